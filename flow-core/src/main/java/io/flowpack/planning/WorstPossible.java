package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import io.flowpack.Options;
import io.flowpack.certificate.Verdict;
import io.flowpack.internal.counters.CountedPairs;
import io.flowpack.internal.counters.WorstLoads;
import io.flowpack.internal.ecmp.Forwarding;
import io.flowpack.internal.ecmp.IgpWeights;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.model.CounterLengths;
import io.flowpack.model.Counters;
import io.flowpack.model.Demand;
import io.flowpack.model.Period;
import io.flowpack.model.Step;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/**
 * The highest ECMP peak, in any scenario of a study, of any traffic that exceeds no counter. It is
 * enclosed by such traffic and by lengths on the counters. With totals alone, this is the hose
 * model. The study's own demands play no part, and its network may be an edited one.
 *
 * <pre>{@code
 * WorstPossible worst = WorstPossible.of(study, counters, Options.defaults());
 * }</pre>
 *
 * @param study the network and its failures; peaks are divided by its targets
 * @param counters the limits on traffic
 * @param congestion the peak that {@code traffic} reaches
 * @param bound a peak that no such traffic exceeds; both are infinite if no counter sees some pair
 * @param failure the scenario in which the traffic reaches its peak
 * @param traffic demands within the counters; or one unlimited demand that no counter sees
 * @param proof lengths for the links and scenarios that the verifier's own rule does not settle
 */
public record WorstPossible(
    Study study,
    Counters counters,
    double congestion,
    double bound,
    Scenario failure,
    ImmutableList<Demand> traffic,
    ImmutableList<CounterLengths> proof) {

  /**
   * Encloses the peak to the options' gap; more widely if it is stopped.
   *
   * @throws CancellationException if stopped before there is a bound
   */
  public static WorstPossible of(Study study, Counters counters, Options options) {
    checkApplies(study);
    CountedPairs counted = new CountedPairs(counters, study.network());
    Optional<Demand> unseen = counted.unseen();
    if (unseen.isPresent()) {
      return new WorstPossible(
          study,
          counters,
          POSITIVE_INFINITY,
          POSITIVE_INFINITY,
          Study.INTACT,
          ImmutableList.of(unseen.get()),
          ImmutableList.of());
    }
    WorstLoads loads =
        loads(study, counted, WorstLoads.Aim.PEAK, Runs.heard(options, Step.Phase.SWEEPING));
    Scenario failure = study.get(loads.peakFailure).failure();
    // The traffic was chosen for one link, and may fill another still more.
    ArcGraph graph = new ArcGraph(study.network());
    Conditions conditions = study.conditions(study.get(loads.peakFailure));
    double[] weight = conditions.weights(IgpWeights.of(study.network()));
    double reached =
        conditions
                .reduced(graph)
                .peakUtilization(
                    new Forwarding(graph, weight, Period.of("", loads.peakTraffic), 1).load)
            / study.target(!failure.isIntact());
    return new WorstPossible(
        study,
        counters,
        reached,
        Math.max(reached, graph.peakUtilization(loads.bound)),
        failure,
        ImmutableList.copyOf(loads.peakTraffic),
        ImmutableList.copyOf(loads.proof));
  }

  static void checkApplies(Study study) {
    checkArgument(
        !study.hasFastReroute(),
        "the worst possible traffic is judged after convergence, so it does not go with fast"
            + " reroute");
    checkArgument(
        !study.hasMaintenance(),
        "the worst possible traffic is for one set of links, so none may be down in some periods");
  }

  static WorstLoads loads(Study study, CountedPairs counted, WorstLoads.Aim aim, Run run) {
    List<Conditions> failures =
        IntStream.rangeClosed(0, study.failures().size())
            .mapToObj(f -> study.conditions(study.get(f)))
            .toList();
    return new WorstLoads(
        study.network(),
        counted,
        failures,
        f -> study.target(failures.get(f).underFailure()),
        aim,
        run);
  }

  /**
   * Replays the traffic, and recomputes the bound for every link in every scenario, with no code in
   * common with the search.
   *
   * @throws CancellationException if the options' time runs out first
   */
  public Verdict verify(Options options) {
    return Verification.of(this, options);
  }
}
