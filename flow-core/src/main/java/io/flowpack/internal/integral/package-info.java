/** Integral and unsplittable routing: round a fractional flow, then improve it by local search. */
@NullMarked
package io.flowpack.internal.integral;

import org.jspecify.annotations.NullMarked;
