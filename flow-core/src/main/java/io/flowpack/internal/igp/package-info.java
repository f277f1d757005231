/** Lowers the peak of ECMP with weights and waypoints, by annealing. */
@NullMarked
package io.flowpack.internal.igp;

import org.jspecify.annotations.NullMarked;
