package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Options;
import io.flowpack.certificate.Verdict;
import io.flowpack.internal.scenarios.MergedDemands;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.model.Progress;
import io.flowpack.model.Tunnel;
import io.flowpack.model.UnroutableDemandException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * IGP weights and waypoints that lower the peak of ECMP in the worst scenario, beside a bound that
 * no routing of any kind can beat.
 *
 * <pre>{@code
 * IgpTuning tuning = IgpTuning.of(Study.of(problem), IgpRules.weights(), Options.defaults());
 * Network retuned = tuning.network();
 * }</pre>
 *
 * <p>Where a failure cuts a demand off from one of its waypoints, it goes direct. A demand with a
 * {@link Tunnel} of its own keeps it, and is given no waypoints.
 */
public final class IgpTuning {
  /**
   * The figures that a tuning states.
   *
   * @param before the highest utilization in any scenario under today's weights
   * @param congestion the same under the new weights and waypoints
   * @param bound a peak that no routing can beat; 0 if there was no time to find one
   * @param boundScenario the scenario in which that is so
   * @param lengths the length of each link that proves it
   */
  public record Claim(
      double before,
      double congestion,
      double bound,
      Contingency boundScenario,
      ImmutableDoubleArray lengths) {}

  /**
   * What a link is told, and what it then carries.
   *
   * @param startWeight today's weight; where today's break the rules, as scaled and rounded to keep
   *     them
   * @param weight the new weight
   * @param loadBefore its highest load in any scenario today
   * @param load the same afterwards
   */
  public record LinkSetting(int startWeight, int weight, double loadBefore, double load) {}

  /**
   * What a demand is told.
   *
   * @param demand the demand; in a series, all between the same nodes as one, with their mean
   *     amount
   * @param via the nodes that it passes, in turn; with a {@link #schedule}, in the first period
   */
  public record Steering(Demand demand, ImmutableIntArray via) {}

  /**
   * A peak that no choice of waypoints can beat under today's weights. A demand goes whole, so to
   * stay under it, a demand may use only segments on which it alone does. On those, these demands
   * together fill one link as much, or one of them has no route at all.
   *
   * @param value that peak
   * @param waypoints how many each demand may have
   * @param scenario where that is so
   * @param demands their indices in {@link IgpTuning#demands}
   * @param link the one that they fill; none if one has no route
   */
  public record WaypointBound(
      double value,
      int waypoints,
      Contingency scenario,
      ImmutableIntArray demands,
      OptionalInt link) {}

  private final Study study;
  private final boolean keepsWeights;
  private final Claim claim;
  private final ImmutableList<LinkSetting> links;
  private final ImmutableList<Steering> demands;
  private final ImmutableList<Progress> history;
  private final Optional<WaypointSchedule> schedule;
  private final Optional<WaypointBound> waypointBound;

  IgpTuning(
      Study study,
      boolean keepsWeights,
      Claim claim,
      List<LinkSetting> links,
      List<Steering> demands,
      List<Progress> history,
      Optional<WaypointSchedule> schedule,
      Optional<WaypointBound> waypointBound) {
    checkArgument(
        links.size() == study.network().capacities().size()
            && claim.lengths().length() == links.size(),
        "the result is for another input, which has another number of links");
    this.study = study;
    this.keepsWeights = keepsWeights;
    this.claim = claim;
    this.links = ImmutableList.copyOf(links);
    this.demands = ImmutableList.copyOf(demands);
    this.history = ImmutableList.copyOf(history);
    this.schedule = schedule;
    this.waypointBound = waypointBound;
  }

  /**
   * Searches until the peak is within the options' gap of the bound. With no time limit it also
   * ends once it gains no more, and repeats from its seed. If interrupted, it returns the best so
   * far.
   *
   * @throws UnroutableDemandException if a demand has no path with nothing failed
   * @throws CancellationException if stopped before today's loads are known in every scenario
   */
  public static IgpTuning of(Study study, IgpRules rules, Options options) {
    return new IgpTuner(study, rules, options).tune();
  }

  /** Returns a tuning that comes from elsewhere, such as a file, for {@link #verify} to judge. */
  public static IgpTuning stated(
      Study study, Claim claim, List<LinkSetting> links, List<Steering> demands) {
    return new IgpTuning(
        study, false, claim, links, demands, List.of(), Optional.empty(), Optional.empty());
  }

  /** Returns this tuning, stating that it {@linkplain #keepsWeights keeps today's weights}. */
  public IgpTuning keepingWeights() {
    return new IgpTuning(study, true, claim, links, demands, history, schedule, waypointBound);
  }

  /** Returns this tuning, stating that its waypoints follow a schedule. */
  public IgpTuning withSchedule(WaypointSchedule stated) {
    checkArgument(
        stated.periods().size() == study.periods().size()
            && stated.periods().stream().allMatch(period -> period.via().size() == demands.size()),
        "the schedule does not give waypoints for each demand in each period");
    return new IgpTuning(
        study, keepsWeights, claim, links, demands, history, Optional.of(stated), waypointBound);
  }

  /** Returns this tuning, stating a sharper bound. */
  public IgpTuning withWaypointBound(WaypointBound stated) {
    return new IgpTuning(
        study, keepsWeights, claim, links, demands, history, schedule, Optional.of(stated));
  }

  /**
   * Returns the waypoints of each period, if the rules {@linkplain IgpRules#withMaxMoves let them
   * differ}.
   */
  public Optional<WaypointSchedule> schedule() {
    return schedule;
  }

  /** Returns the bound for demands that go whole, if the weights stay and it beats the claim's. */
  public Optional<WaypointBound> waypointBound() {
    return waypointBound;
  }

  /** Returns the higher of the two bounds: a peak that nothing within the rules can beat. */
  public double sharpestBound() {
    return Math.max(claim.bound(), waypointBound.map(WaypointBound::value).orElse(0.0));
  }

  /**
   * Returns whether traffic follows today's weights, whole or not. Those in {@link #links} then
   * only restate them as whole numbers.
   */
  public boolean keepsWeights() {
    return keepsWeights;
  }

  /** Replays every scenario and recomputes the bound, with no code in common with the search. */
  public Verdict verify() {
    return verify(Options.defaults());
  }

  /**
   * The same, with the deadline, the listener and the threads of these options.
   *
   * @throws CancellationException if stopped first
   */
  public Verdict verify(Options options) {
    return Verification.of(this, options);
  }

  /** Returns what was tuned. */
  public Study study() {
    return study;
  }

  /** Returns its figures. */
  public Claim claim() {
    return claim;
  }

  /**
   * Returns all links in index order, and then the {@linkplain Network#capacities resources}, whose
   * weights mean nothing.
   */
  public ImmutableList<LinkSetting> links() {
    return links;
  }

  /** Returns all demands, in input order. */
  public ImmutableList<Steering> demands() {
    return demands;
  }

  /** Returns the tunnel that each of the {@link #demands} of a study's tuning has of its own. */
  public static List<Optional<Tunnel>> tunnels(Study study) {
    Period all = new MergedDemands(study.periods()).mean;
    return Lists.transform(
        ContiguousSet.closedOpen(0, all.demands().size()).asList(), k -> all.traits(k).tunnel());
  }

  /** Returns the links whose weight is not their start weight. */
  public ImmutableIntArray changedLinks() {
    return ImmutableIntArray.copyOf(
        IntStream.range(0, links.size())
            .filter(e -> links.get(e).weight() != links.get(e).startWeight()));
  }

  /** Returns the demands that have waypoints, in any period. */
  public ImmutableList<Steering> steered() {
    List<WaypointSchedule.InPeriod> periods =
        schedule.map(WaypointSchedule::periods).orElse(ImmutableList.of());
    return IntStream.range(0, demands.size())
        .filter(
            k ->
                !demands.get(k).via().isEmpty()
                    || periods.stream().anyMatch(period -> !period.via().get(k).isEmpty()))
        .mapToObj(demands::get)
        .collect(ImmutableList.toImmutableList());
  }

  /** Returns the network with its new weights. */
  public Network network() {
    Network today = study.network();
    return keepsWeights
        ? today
        : today.withTraits(
            IntStream.range(0, today.links().size())
                .mapToObj(e -> today.traits(e).withWeight(links.get(e).weight()))
                .toList());
  }

  /**
   * Returns what works out the load on each link in a period, with nothing failed, under the new
   * weights and that period's waypoints.
   */
  public IntFunction<ImmutableDoubleArray> loadsByPeriod() {
    Network tuned = network();
    List<Period> periods = periods();
    return index -> Ecmp.of(tuned, periods.get(index)).loads();
  }

  /**
   * Returns a view of the study's periods, in which each demand that is steered has its waypoints
   * as a {@link Tunnel}.
   */
  public List<Period> periods() {
    MergedDemands merged = new MergedDemands(study.periods());
    return Lists.transform(
        ContiguousSet.closedOpen(0, study.periods().size()).asList(),
        index -> {
          Period period = study.periods().get(index);
          List<ImmutableIntArray> via =
              schedule.isPresent()
                  ? schedule.get().periods().get(index).via()
                  : Lists.transform(demands, Steering::via);
          int[] steering = merged.indicesOf(period);
          return period.withTraits(
              IntStream.range(0, steering.length)
                  .mapToObj(
                      k ->
                          via.get(steering[k]).isEmpty()
                              ? period.traits(k)
                              : period
                                  .traits(k)
                                  .withTunnel(Tunnel.via(via.get(steering[k]).toArray())))
                  .toList());
        });
  }

  /** Returns how the peak fell. */
  public ImmutableList<Progress> history() {
    return history;
  }
}
