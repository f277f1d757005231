package io.flowpack;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.internal.deploy.FewPaths;
import io.flowpack.internal.deploy.ShortPaths;
import io.flowpack.internal.exact.SingleCommodity;
import io.flowpack.internal.fair.FairSolver;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.instance.Mirror;
import io.flowpack.internal.instance.Overshoot;
import io.flowpack.internal.instance.PairRouting;
import io.flowpack.internal.instance.Parts;
import io.flowpack.internal.integral.IntegralSolver;
import io.flowpack.internal.paper.ConcurrentPacking;
import io.flowpack.internal.paper.MaxFlowPacking;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.TunedSolver;
import io.flowpack.internal.tuned.restarts.Renumbering;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Step;
import io.flowpack.model.UnroutableDemandException;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jgrapht.Graph;

/**
 * Solves multicommodity flow problems, each with link lengths that certify the answer.
 *
 * <pre>{@code
 * GraphSolution<String, Cable> plan = Flowpack.on(graph, Cable::gbps)
 *     .demand("Oslo", "Bergen", 40)
 *     .demand("Oslo", "Bodø", 10)
 *     .solve();
 * }</pre>
 *
 * <p>Nothing is printed. If the calling thread is interrupted, or the time limit or the deadline
 * passes, the best result so far is returned with its true gap, and the interrupt flag stays set.
 */
public final class Flowpack {
  private Flowpack() {}

  /** Starts a problem on a JGraphT graph, which is only read, and only when it is solved. */
  public static <V, E> GraphProblem<V, E> on(
      Graph<V, E> graph, ToDoubleFunction<? super E> capacity) {
    return new GraphProblem<>(graph, capacity);
  }

  /** Solves with the default options. */
  public static Solution solve(Problem problem) {
    return solve(problem, Options.defaults());
  }

  /**
   * Solves a problem.
   *
   * @throws UnroutableDemandException if a demand that must be routed has no path
   * @throws IllegalArgumentException if the flow is unbounded, or the options do not suit the
   *     problem
   */
  public static Solution solve(Problem problem, Options options) {
    return solve(problem, options, Optional.empty());
  }

  /**
   * Solves a fractional problem by the tuned method, starting from an earlier solution. Anything
   * may have changed, as through an {@link io.flowpack.model.Editor}: paths and lengths follow
   * their links. Where either has backup paths, it starts afresh; and so it does if links or
   * resources were added or removed on a network that is not {@linkplain
   * io.flowpack.model.Network#isPlain plain}.
   */
  public static Solution solveFrom(Solution earlier, Problem problem, Options options) {
    checkArgument(
        problem.flow() == FlowKind.FRACTIONAL
            && options.method() == Method.TUNED
            && !problem.objective().sharesFairly(),
        "only fractional flow by the tuned method can start from an earlier solution, and not for"
            + " fair shares");
    boolean hasBackups =
        problem.protection().isPresent() || earlier.problem().protection().isPresent();
    return solve(problem, options, hasBackups ? Optional.empty() : Optional.of(earlier));
  }

  /**
   * Returns a solution with each demand that has {@linkplain io.flowpack.model.Resource#withShare
   * shares} in its parts, one for each pair of members that a path joins. The parts are what is
   * routed whole, limited in paths or shared fairly, and fair levels list them.
   */
  public static Solution inParts(Solution solution) {
    return Parts.split(solution);
  }

  private static Solution solve(Problem problem, Options options, Optional<Solution> earlier) {
    checkOptions(problem, options);
    ProgressListener listener = options.listener();
    Run run =
        new Run(
            options.epsilon(),
            options.seed(),
            options.threads(),
            options.deadline(),
            Step.Phase.SOLVING,
            listener::onStep,
            listener::onNotice);
    Parts parts = new Parts(problem);
    Instance instance = new Instance(parts.split);
    if (!instance.prepare(run)) {
      return Solution.builder(problem).epsilon(run.epsilon).stoppedEarly(true).build();
    }
    instance.checkBounded();
    checkArgument(
        !problem.objective().buysCapacity()
            || problem.flow() == FlowKind.FRACTIONAL
            || IntStream.range(0, instance.graph.linkCount)
                .allMatch(
                    e ->
                        Double.isFinite(instance.graph.price[e])
                            || (problem.network().resource(e).isPresent()
                                && !instance.graph.isLimited(e))),
        "whole paths may not fit "
            + (problem.network().resources().isEmpty() ? "links" : "links, nodes or ports")
            + " that cannot be upgraded; give those a high price in place of"
            + " inf");
    Solution solution =
        options.method() == Method.PACKING
            ? byPacking(instance, run)
            : tuned(instance, options, run, earlier.map(Parts::split));
    return parts.joined(
        Overshoot.trimmed(instance, solution).toBuilder()
            .routing(PairRouting.of(instance, solution.routing()))
            .history(run.history())
            .build());
  }

  private static void checkOptions(Problem problem, Options options) {
    boolean fractional = problem.flow() == FlowKind.FRACTIONAL;
    checkArgument(
        options.rounding() == Rounding.SEARCH || (!fractional && options.method() == Method.TUNED),
        "%s rounding applies only to integral or unsplittable flow by the tuned method",
        options.rounding());
    if (options.method() == Method.PACKING) {
      Objective objective = problem.objective();
      checkArgument(problem.protection().isEmpty(), "backup paths need the tuned method");
      checkArgument(
          !objective.sharesFairly() && problem.maxPaths() == Integer.MAX_VALUE,
          "fair shares and a limit on the number of paths need the tuned method");
      checkArgument(
          !objective.isCost(),
          "the packing method has no notion of cost, so it cannot solve %s; use the tuned method",
          objective);
      checkArgument(
          fractional || (problem.flow() == FlowKind.INTEGRAL && objective.capsDemands()),
          "the packing method gives whole paths for integral max-flow only; for the paper's"
              + " approach to %s %s, use oblivious rounding",
          problem.flow(),
          objective);
    }
  }

  private static Solution byPacking(Instance instance, Run run) {
    if (instance.problem.flow() == FlowKind.INTEGRAL) {
      return new IntegralSolver(instance, run).pack();
    }
    return instance.problem.objective().capsDemands()
        ? new MaxFlowPacking(instance, run).fractional()
        : ConcurrentPacking.solve(instance, run);
  }

  private static Solution tuned(
      Instance instance, Options options, Run run, Optional<Solution> earlier) {
    Problem problem = instance.problem;
    boolean shorten = options.paths() != PathChoice.ANY;
    if (problem.objective().sharesFairly()) {
      return new FairSolver(instance, run).solve();
    }
    if (problem.flow() == FlowKind.FRACTIONAL
        && problem.maxPaths() == 1
        && IntegralSolver.givesSinglePaths(instance)) {
      return IntegralSolver.onSinglePaths(instance, shorten, run);
    }
    if (SingleCommodity.appliesTo(problem)
        && problem.flow() != FlowKind.UNSPLITTABLE
        && options.rounding() == Rounding.SEARCH) {
      Solution exact = SingleCommodity.solve(instance, run);
      return shorten
          ? timed(exact, run, () -> SingleCommodity.shortened(instance, exact, run))
          : exact;
    }
    if (problem.flow() == FlowKind.FRACTIONAL) {
      return earlier.isEmpty() && instance.quickerMirror().isPresent()
          ? Mirror.solve(instance, mirror -> fractional(mirror, options.paths(), run, earlier))
          : fractional(instance, options.paths(), run, earlier);
    }
    IntegralSolver solver = new IntegralSolver(instance, run);
    return switch (options.rounding()) {
      case SEARCH -> solver.roundAndSearch(shorten);
      case RANDOMIZED -> solver.roundAtRandom();
      case OBLIVIOUS -> solver.roundObliviously();
    };
  }

  private static Solution fractional(
      Instance instance, PathChoice paths, Run run, Optional<Solution> earlier) {
    TunedSolver solver = new TunedSolver(instance, run);
    earlier.ifPresent(start -> solver.startingFrom(Renumbering.onto(instance, start)));
    Solution few = FewPaths.of(instance, solver.solve(), run);
    return paths == PathChoice.ANY
        ? few
        : timed(few, run, () -> ShortPaths.of(instance, few, paths == PathChoice.SHORTEST, run));
  }

  private static Solution timed(Solution solution, Run run, Supplier<Solution> shortening) {
    double start = run.seconds();
    boolean applies =
        solution.status().hasRouting()
            && !solution.stoppedEarly()
            && !solution.problem().objective().paysLinkCosts();
    return applies
        ? shortening.get().toBuilder().shorteningSeconds(run.seconds() - start).build()
        : solution;
  }
}
