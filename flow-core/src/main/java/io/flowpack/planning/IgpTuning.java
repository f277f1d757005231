package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Options;
import io.flowpack.certificate.Verdict;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.Progress;
import io.flowpack.model.UnroutableDemandException;
import java.util.List;
import java.util.concurrent.CancellationException;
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
 * <p>Where a failure cuts a demand off from one of its waypoints, it goes direct.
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
   * @param via the nodes that it passes, in turn
   */
  public record Steering(Demand demand, ImmutableIntArray via) {}

  private final Study study;
  private final boolean keepsWeights;
  private final Claim claim;
  private final ImmutableList<LinkSetting> links;
  private final ImmutableList<Steering> demands;
  private final ImmutableList<Progress> history;

  IgpTuning(
      Study study,
      boolean keepsWeights,
      Claim claim,
      List<LinkSetting> links,
      List<Steering> demands,
      List<Progress> history) {
    checkArgument(
        links.size() == study.network().links().size() && claim.lengths().length() == links.size(),
        "the result is for another input, which has another number of links");
    this.study = study;
    this.keepsWeights = keepsWeights;
    this.claim = claim;
    this.links = ImmutableList.copyOf(links);
    this.demands = ImmutableList.copyOf(demands);
    this.history = ImmutableList.copyOf(history);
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
    return new IgpTuning(study, false, claim, links, demands, List.of());
  }

  /** Returns this tuning, stating that it {@linkplain #keepsWeights keeps today's weights}. */
  public IgpTuning keepingWeights() {
    return new IgpTuning(study, true, claim, links, demands, history);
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

  /** Returns all links, in index order. */
  public ImmutableList<LinkSetting> links() {
    return links;
  }

  /** Returns all demands, in input order. */
  public ImmutableList<Steering> demands() {
    return demands;
  }

  /** Returns the links whose weight is not their start weight. */
  public ImmutableIntArray changedLinks() {
    return ImmutableIntArray.copyOf(
        IntStream.range(0, links.size())
            .filter(e -> links.get(e).weight() != links.get(e).startWeight()));
  }

  /** Returns the demands that have waypoints. */
  public ImmutableList<Steering> steered() {
    return demands.stream()
        .filter(demand -> !demand.via().isEmpty())
        .collect(ImmutableList.toImmutableList());
  }

  /** Returns the network with its new weights. */
  public Network network() {
    Network today = study.network();
    return keepsWeights
        ? today
        : today.withTraits(
            IntStream.range(0, links.size())
                .mapToObj(e -> today.traits(e).withWeight(links.get(e).weight()))
                .toList());
  }

  /** Returns how the peak fell. */
  public ImmutableList<Progress> history() {
    return history;
  }
}
