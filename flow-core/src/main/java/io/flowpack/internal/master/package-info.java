/** A small LP for the capacity to buy, which is solved again after each new row or bound. */
@NullMarked
package io.flowpack.internal.master;

import org.jspecify.annotations.NullMarked;
