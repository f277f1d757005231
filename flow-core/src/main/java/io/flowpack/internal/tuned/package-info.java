/**
 * The default solver: the exponential method of multipliers over a few paths for each demand.
 * {@link io.flowpack.internal.tuned.TunedSolver} is the way in, and docs/method.md the overview.
 */
@NullMarked
package io.flowpack.internal.tuned;

import org.jspecify.annotations.NullMarked;
