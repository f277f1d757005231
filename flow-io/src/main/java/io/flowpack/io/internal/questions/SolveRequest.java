package io.flowpack.io.internal.questions;

import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.model.Problem;
import java.util.OptionalDouble;

/**
 * Solves one problem.
 *
 * @param moduleSize for the objective upgrade, the size in which capacity is bought, if any
 */
public record SolveRequest(Problem problem, OptionalDouble moduleSize)
    implements Request<SolveResult> {
  @Override
  public SolveResult answer(Options options) {
    return new SolveResult(Flowpack.solve(problem, options), moduleSize, options);
  }
}
