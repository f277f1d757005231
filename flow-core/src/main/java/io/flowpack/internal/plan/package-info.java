/** Deciding what capacity to buy. */
@NullMarked
package io.flowpack.internal.plan;

import org.jspecify.annotations.NullMarked;
