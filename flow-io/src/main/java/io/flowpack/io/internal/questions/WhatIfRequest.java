package io.flowpack.io.internal.questions;

import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.PathChoice;
import io.flowpack.io.InputException;
import io.flowpack.io.read.Input;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.UnroutableDemandException;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * Finds what is cut off in one period, and the least peak of the rest.
 *
 * @param input one that skips unreachable demands
 * @param start the answer before some edits, whose routing is mended; with none, it is found anew
 */
public record WhatIfRequest(Input input, Optional<WhatIf> start) implements Request<WhatIf> {
  @Override
  public WhatIf answer(Options options) throws InputException {
    Optional<Solution> best = routable().map(problem -> solve(problem, options));
    if (best.isPresent() && !best.get().status().hasRouting()) {
      throw new CancellationException("stopped before there was a routing");
    }
    return new WhatIf(input, best);
  }

  private Optional<Problem> routable() throws InputException {
    try {
      return input.demands().isEmpty()
          ? Optional.empty()
          : Optional.of(input.problem(Objective.CONGESTION, FlowKind.FRACTIONAL));
    } catch (UnroutableDemandException allCutOff) {
      return Optional.empty();
    }
  }

  private Solution solve(Problem problem, Options options) {
    return start
        .flatMap(WhatIf::best)
        .map(earlier -> Flowpack.solveFrom(earlier, problem, options.withPaths(PathChoice.ANY)))
        .orElseGet(() -> Flowpack.solve(problem, options));
  }
}
