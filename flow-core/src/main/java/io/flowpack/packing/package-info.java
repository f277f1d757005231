/**
 * The algorithms of N. E. Young, "Randomized Rounding without Solving the Linear Program" (SODA
 * 1995). Give {@link io.flowpack.packing.PackingSolver} an oracle of your own, or give {@link
 * io.flowpack.packing.MatrixSolver} a matrix.
 */
@NullMarked
package io.flowpack.packing;

import org.jspecify.annotations.NullMarked;
