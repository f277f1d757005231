package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.base.Suppliers;
import com.google.common.collect.Comparators;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.Flowpack;
import io.flowpack.Method;
import io.flowpack.Options;
import io.flowpack.internal.availability.AvailabilitySearch;
import io.flowpack.internal.availability.Causes;
import io.flowpack.internal.availability.Components;
import io.flowpack.internal.availability.StateJudge;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.internal.sweep.ScenarioSolver;
import io.flowpack.model.Component;
import io.flowpack.model.Demand;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.model.Step;
import io.flowpack.model.UnroutableDemandException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The share of time in which every demand has a path and all fit, to a relative 1e-6, if components
 * fail independently. Periods count equally, and so do demands that need no protection.
 *
 * <pre>{@code
 * List<Component> circuits = Lists.transform(Scenarios.circuits(network), circuit -> circuit.asComponent(FailureKind.CIRCUITS, 0.0005));
 * Availability found = Availability.of(study, circuits, Rerouting.OPTIMAL, Options.defaults().withEpsilon(0.1));
 * }</pre>
 *
 * <p>States are settled in order of their chance, each by a routing, a cut or lengths, until the
 * most downtime is within the options' gap of the least. Without a time limit it also ends after a
 * fixed amount of work. The states that are left are sampled for the estimate.
 */
public final class Availability {
  /** The causes that are listed, and whose demands are counted. */
  private static final int MOST_CAUSES = 5_000;

  /**
   * A state in which the traffic does not fit.
   *
   * @param failure what is down in it; nothing if the intact network is overloaded
   * @param cutsOff whether a demand has no path; if not, a link is overloaded
   * @param share the share of time that is put down to it. None is put down to two.
   */
  public record Cause(Scenario failure, boolean cutsOff, double share) {}

  /**
   * How long the demands between two nodes have no path.
   *
   * @param source their source
   * @param target their target
   * @param share at least this share of the time
   */
  public record Disconnection(int source, int target, double share) {}

  private final Study study;
  private final Chances chances;
  private final Rerouting rerouting;
  private final double epsilon;
  private final double leastDown;
  private final double mostDown;
  private final double likelyDown;
  private final long states;
  private final int sampled;
  private final ImmutableList<Cause> causes;
  private final ImmutableDoubleArray byComponent;
  private final Supplier<ImmutableList<Disconnection>> disconnections;

  private Availability(
      Study study,
      Chances chances,
      Rerouting rerouting,
      double epsilon,
      ScenarioSet scenarios,
      AvailabilitySearch search) {
    this.study = study;
    this.chances = chances;
    this.rerouting = rerouting;
    this.epsilon = epsilon;
    leastDown = search.atLeast;
    mostDown = search.atMost;
    likelyDown = Doubles.constrainToRange(search.estimate, leastDown, mostDown);
    states = search.states;
    sampled = search.sampled;
    double[] shares = new double[chances.given.size()];
    search
        .causes
        .all()
        .forEach(
            cause ->
                cause.state.down().forEach(c -> shares[chances.numbered.given[c]] += cause.share));
    byComponent = ImmutableDoubleArray.copyOf(shares);
    causes = overAllPeriods(search.causes);
    List<Causes.Cause> cuts =
        search.causes.all().stream()
            .filter(cause -> cause.cutsOff)
            .collect(
                Comparators.greatest(
                    MOST_CAUSES * scenarios.periods(),
                    Comparator.comparingDouble(cause -> cause.share)));
    disconnections = Suppliers.memoize(() -> disconnections(scenarios, cuts));
  }

  /**
   * Finds the availability of a study that has no failures and no targets. If stopped, it returns
   * the limits so far.
   *
   * @throws UnroutableDemandException if a demand has no path with nothing failed
   * @throws CancellationException if stopped before the intact network was judged
   */
  public static Availability of(
      Study study, List<Component> components, Rerouting rerouting, Options options) {
    checkArgument(
        options.method() == Method.TUNED, "availability is found by the tuned method only");
    checkArgument(
        study.target(false) == 1 && study.target(true) == 1,
        "availability is judged at full capacity, with no target utilization");
    checkArgument(
        !study.hasFastReroute(),
        "availability is judged after convergence, so it does not go with fast reroute");
    Run run = Runs.heard(options, Step.Phase.SWEEPING);
    Chances chances = new Chances(study, components);
    ScenarioSet scenarios = study.scenarios(Objective.CONGESTION);
    rerouting.cutOff(scenarios).checkIntact();
    AvailabilitySearch search =
        new AvailabilitySearch(chances.numbered, scenarios.periods(), Runs.cluster(options), run);
    search.run(judge(scenarios, chances.numbered, rerouting, run));
    return new Availability(study, chances, rerouting, options.epsilon(), scenarios, search);
  }

  private static StateJudge judge(
      ScenarioSet scenarios, Components components, Rerouting rerouting, Run run) {
    Problem problem = scenarios.instance.problem;
    if (rerouting == Rerouting.ECMP) {
      checkArgument(!problem.limitsPaths(), "ECMP cannot keep to limits on paths");
      return StateJudge.underEcmp(scenarios, components, run);
    }
    Options rough = Runs.options(run).withEpsilon(StateJudge.ROUGH_GAP);
    Solution intact = Flowpack.solve(problem, rough);
    if (!intact.status().hasRouting()) {
      throw new CancellationException("stopped before the intact network was routed");
    }
    return StateJudge.rerouting(
        scenarios,
        components,
        new ScenarioSolver(scenarios, intact, false, Runs.unlimited(rough)),
        run);
  }

  /**
   * The members of a bundle are alike, and so are the states that differ only in which of them are
   * down.
   */
  private ImmutableList<Cause> overAllPeriods(Causes found) {
    record Kind(Scenario failure, boolean cutsOff) {}
    Map<Kind, Double> shares = new LinkedHashMap<>();
    found
        .all()
        .forEach(
            cause ->
                shares.merge(
                    new Kind(chances.failure(cause.state.down()), cause.cutsOff),
                    cause.share,
                    Double::sum));
    return shares.entrySet().stream()
        .sorted(Map.Entry.<Kind, Double>comparingByValue().reversed())
        .limit(MOST_CAUSES)
        .map(each -> new Cause(each.getKey().failure(), each.getKey().cutsOff(), each.getValue()))
        .collect(toImmutableList());
  }

  private ImmutableList<Disconnection> disconnections(
      ScenarioSet scenarios, List<Causes.Cause> cuts) {
    CutOff cutOff = rerouting.cutOff(scenarios);
    List<Demand> demands =
        Lists.transform(
            ContiguousSet.closedOpen(0, scenarios.instance.problem.demands().size()).asList(),
            part -> scenarios.parts.whole.demands().get(scenarios.parts.demandOf(part)));
    double[] share = new double[demands.size()];
    Multimaps.index(
            cuts,
            cause ->
                scenarios
                    .conditions(cause.state.period(), chances.numbered.failure(cause.state.down()))
                    .down())
        .asMap()
        .forEach(
            (down, inPeriods) -> {
              for (int k : cutOff.without(down)) {
                for (Causes.Cause cause : inPeriods) {
                  share[k] +=
                      scenarios.amount(cause.state.period(), false, k) > 0 ? cause.share : 0;
                }
              }
            });

    Set<List<Integer>> listed = new HashSet<>();
    return IntStream.range(0, share.length)
        .filter(k -> share[k] > 0)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(k -> -share[k])
                .thenComparingDouble(k -> -demands.get(k).amount()))
        .map(k -> new Disconnection(demands.get(k).source(), demands.get(k).target(), share[k]))
        .filter(each -> listed.add(List.of(each.source(), each.target())))
        .collect(toImmutableList());
  }

  /** Returns the network and its periods. */
  public Study study() {
    return study;
  }

  /** Returns what may fail. */
  public ImmutableList<Component> components() {
    return chances.given;
  }

  /** Returns how traffic finds its way. */
  public Rerouting rerouting() {
    return rerouting;
  }

  /** Returns a share of time that the availability is proved to reach. */
  public double atLeast() {
    return mostDown == 0 ? 1 : Math.max(0, Math.nextDown(1 - mostDown));
  }

  /** Returns one that it is proved not to pass. */
  public double atMost() {
    return Math.min(1, Math.nextUp(1 - leastDown));
  }

  /**
   * Returns the likeliest availability. With nothing {@link #sampled}, it is the middle of the
   * limits.
   */
  public double estimate() {
    return 1 - likelyDown;
  }

  /** Returns the most downtime over the least, minus 1. */
  public double gap() {
    return Solution.gap(mostDown, leastDown);
  }

  /** Returns the gap that was asked for. */
  public double epsilon() {
    return epsilon;
  }

  /** Returns certified if the gap is within that, and else feasible. */
  public Status status() {
    return gap() <= epsilon ? Status.CERTIFIED : Status.FEASIBLE;
  }

  /** Returns how many states were settled one by one. Each may stand for many more. */
  public long states() {
    return states;
  }

  /** Returns how many more were drawn for the estimate. */
  public int sampled() {
    return sampled;
  }

  /** Returns up to 5,000 states that the proved downtime is put down to, the dearest first. */
  public ImmutableList<Cause> causes() {
    return causes;
  }

  /**
   * Returns, for each of the components, the share of time that is put down to the states in which
   * it is down.
   */
  public ImmutableDoubleArray downtimeByComponent() {
    return byComponent;
  }

  /** Returns the pairs of nodes whose demands those states cut off, the longest first. */
  public ImmutableList<Disconnection> disconnections() {
    return disconnections.get();
  }
}
