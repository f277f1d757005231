/** Max-min fair shares. */
@NullMarked
package io.flowpack.internal.fair;

import org.jspecify.annotations.NullMarked;
