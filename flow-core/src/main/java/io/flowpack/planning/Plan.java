package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Options;
import io.flowpack.certificate.Verdict;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Bundle;
import io.flowpack.model.Component;
import io.flowpack.model.CounterLengths;
import io.flowpack.model.Counters;
import io.flowpack.model.Link;
import io.flowpack.model.ModuleProof;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Progress;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.model.UnroutableDemandException;
import io.flowpack.model.Uptime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The capacity to buy so that every scenario of a study fits, with lengths that prove how little
 * any plan can cost. In each scenario, the demands that still have a path fit to a relative 1e-6.
 *
 * <p>The method is cutting planes over the purchases, with the tuned solver as the oracle for each
 * scenario, and branch and cut for whole modules. It takes a few sweeps of the scenarios. A plan
 * states figures; {@link #verify} checks them.
 */
public final class Plan {
  /**
   * Lengths for one scenario. Over all of a plan's, those on a circuit add up to at most its price.
   *
   * @param period the period's index
   * @param failedLinks the links that have failed
   * @param failedMembers the links that have lost a member, once for each
   * @param links the links that have a length
   * @param lengths their lengths
   */
  public record Lengths(
      int period,
      ImmutableIntArray failedLinks,
      ImmutableIntArray failedMembers,
      ImmutableIntArray links,
      ImmutableDoubleArray lengths) {
    /** For a scenario in which no member fails. */
    public Lengths(
        int period,
        ImmutableIntArray failedLinks,
        ImmutableIntArray links,
        ImmutableDoubleArray lengths) {
      this(period, failedLinks, ImmutableIntArray.of(), links, lengths);
    }

    /** Returns the scenario, whose failure has no name. */
    public Contingency scenario() {
      return new Contingency(period, new Scenario("", failedLinks, failedMembers));
    }
  }

  /**
   * What a plan states of itself.
   *
   * @param status infeasible if nothing on sale suffices, and unknown if no plan was found in time
   * @param epsilon the gap that was asked for
   * @param value the cost, or NaN if there is no plan
   * @param bound the cost that no plan can beat, even one that buys fractions and reroutes at best
   * @param integralBound with modules or setup costs, the better of the bound and that of the
   *     {@linkplain Plan#moduleProof module proof}
   * @param stoppedEarly whether a time limit, an interruption or a stall cut the search short
   */
  public record Claim(
      Status status,
      double epsilon,
      double value,
      double bound,
      OptionalDouble integralBound,
      boolean stoppedEarly) {
    /** Returns the gap between value and bound. */
    public double gap() {
      return Solution.gap(value, bound);
    }
  }

  /**
   * What a plan states that one failure cuts off.
   *
   * @param scenario the failure, in the period in which it cuts off most
   * @param lostDemand how much that is, or NaN if that is not stated
   */
  public record Loss(Contingency scenario, double lostDemand) {}

  /**
   * What a plan states beyond its study's demands: that all traffic within some counters fits.
   *
   * @param counters the limits on that traffic
   * @param proof lengths that limit the loads, as for {@link WorstPossible}
   */
  public record Coverage(Counters counters, ImmutableList<CounterLengths> proof) {}

  private final Study study;
  private final Catalog catalog;
  private final Rerouting rerouting;

  private final ImmutableList<Purchase> circuits;
  private final ImmutableList<Lengths> proof;

  // These are set only on a copy that no one else has yet.
  private Claim claim;
  private Supplier<ImmutableList<Outage>> outages = Suppliers.memoize(this::findOutages);
  private Optional<List<Loss>> losses = Optional.empty();
  private ImmutableList<Progress> history = ImmutableList.of();
  private Optional<Plan> withBestRerouting = Optional.empty();
  private Optional<Coverage> coverage = Optional.empty();
  private Optional<ModuleProof> moduleProof = Optional.empty();
  private Optional<Uptime> uptime = Optional.empty();

  private Plan(
      Study study,
      Catalog catalog,
      Rerouting rerouting,
      Claim claim,
      List<Purchase> circuits,
      List<Lengths> proof) {
    this.study = study;
    this.catalog = catalog;
    this.rerouting = rerouting;
    this.claim = claim;
    this.circuits = ImmutableList.copyOf(circuits);
    this.proof = ImmutableList.copyOf(proof);
  }

  /**
   * Finds the cheapest plan if traffic is rerouted at best, or if it keeps to the {@linkplain
   * Study#withBackups backup paths} that the study asks for. If stopped, it returns the best so
   * far.
   *
   * @throws UnroutableDemandException if a demand has no path with nothing failed, even over links
   *     that can be built
   */
  public static Plan cheapest(Study study, Catalog catalog, Options options) {
    checkArgument(
        !study.hasFastReroute(), "fast reroute is a matter of ECMP, and not of the best rerouting");
    Run run = Planning.start(options);
    return study.protection().isPresent()
        ? BackupPlanning.cheapest(study, catalog, Runs.cluster(options), run)
        : new Planning(study, catalog, Runs.cluster(options), run).cheapest();
  }

  /**
   * Finds what to buy if traffic follows today's IGP weights. It builds no new circuit. A purchase
   * does open the links of its circuit that have no capacity, and the plan is for the network as it
   * will be. The bound is for the same traffic: the demands that keep a path on that network.
   *
   * @throws IllegalArgumentException if ECMP overloads a link that cannot be upgraded
   * @throws CancellationException if stopped before there is a plan
   */
  public static Plan forEcmp(Study study, Catalog catalog, Options options) {
    return new EcmpPlanning(study, catalog, options).plan();
  }

  /**
   * The same for the study's demands and also any traffic that exceeds no counter. Each circuit
   * gets what its worst possible load needs, to the options' gap. The bound is for the study's
   * demands.
   *
   * @throws IllegalArgumentException also if no counter sees some pair of nodes, or if a circuit
   *     has capacity on only some of its links
   */
  public static Plan forWorstPossible(
      Study study, Counters counters, Catalog catalog, Options options) {
    return new EcmpPlanning(study, catalog, options).planWithin(counters);
  }

  /**
   * Finds the cheapest plan that survives the likeliest states of these components, until they make
   * up the target share of the time. States that cut traffic off in every period are passed over.
   * The bound is for those states; a plan that reaches the target by others may cost less.
   *
   * @throws NoPlanException if those that cut traffic off alone rule the target out
   * @throws IllegalArgumentException if it takes more than 200,000 states, if the study has
   *     failures, or if a demand needs no protection
   * @throws CancellationException if stopped before the states are known, or under ECMP before
   *     there is a plan
   */
  public static Plan forAvailability(
      Study study,
      List<Component> components,
      double target,
      Catalog catalog,
      Rerouting rerouting,
      Options options) {
    return AvailabilityPlanning.plan(study, components, target, catalog, rerouting, options);
  }

  /** Returns this plan, stating an availability, for {@link #verify} to judge. */
  public Plan withUptime(Uptime stated) {
    return with(copy -> copy.uptime = Optional.of(stated));
  }

  /**
   * Returns the states that it survives and their share of the time, if the plan is for an
   * availability.
   */
  public Optional<Uptime> uptime() {
    return uptime;
  }

  /** Returns this plan, stating that more traffic fits, for {@link #verify} to judge. */
  public Plan withCoverage(Coverage stated) {
    return with(
        copy -> {
          copy.coverage = Optional.of(stated);
          copy.withBestRerouting = Optional.empty();
        });
  }

  /** Returns the counters within which all traffic fits, if the plan is for the worst possible. */
  public Optional<Coverage> coverage() {
    return coverage;
  }

  /**
   * Returns this plan, stating a bound for whole modules and setup costs, for {@link #verify} to
   * judge.
   */
  public Plan withModuleProof(ModuleProof stated) {
    return with(copy -> copy.moduleProof = Optional.of(stated));
  }

  /**
   * Returns the proof of what no plan in whole modules, or with setup costs, can beat. A plan has
   * one if it has either, and traffic is rerouted at best.
   */
  public Optional<ModuleProof> moduleProof() {
    return moduleProof;
  }

  /**
   * Returns what is paid for building a circuit at all, beside the {@linkplain Purchase#cost cost}
   * of its capacity.
   */
  public double setupCost(Purchase purchase) {
    return purchase.added() > 0
        ? catalog.setupCost(study.network(), purchase.links().toArray())
        : 0;
  }

  /** Assembles a plan, such as one from a file, without judging it. */
  public static Plan stated(
      Study study,
      Catalog catalog,
      Rerouting rerouting,
      Claim claim,
      List<Purchase> circuits,
      List<Lengths> proof) {
    return new Plan(study, catalog, rerouting, claim, circuits, proof);
  }

  /**
   * Returns this plan, stating that these failures cut traffic off and no others do, for {@link
   * #verify} to judge.
   */
  public Plan withLosses(List<Loss> stated) {
    return with(copy -> copy.losses = Optional.of(ImmutableList.copyOf(stated)));
  }

  Plan comparedWith(Plan rerouted) {
    return with(copy -> copy.withBestRerouting = Optional.of(rerouted));
  }

  Optional<List<Loss>> losses() {
    return losses;
  }

  private ImmutableList<Outage> findOutages() {
    ScenarioSet scenarios =
        claim.status().hasRouting()
            ? study.withNetwork(network()).scenarios(Objective.CONGESTION)
            : study.withNetwork(catalog.priced(study.network())).scenarios(Objective.UPGRADE);
    return Outage.all(study, scenarios, rerouting.cutOff(scenarios), () -> false);
  }

  Plan explained(ImmutableList<Outage> found, List<Progress> progress, Optional<Plan> rerouted) {
    return with(
        copy -> {
          copy.outages = () -> found;
          copy.losses =
              Optional.of(
                  Lists.transform(
                      found, outage -> new Loss(outage.scenario(), outage.lostDemand())));
          copy.history = ImmutableList.copyOf(progress);
          copy.withBestRerouting = rerouted;
        });
  }

  private Plan with(Consumer<Plan> change) {
    Plan copy = new Plan(study, catalog, rerouting, claim, circuits, proof);
    copy.outages = outages;
    copy.losses = losses;
    copy.history = history;
    copy.withBestRerouting = withBestRerouting;
    copy.coverage = coverage;
    copy.moduleProof = moduleProof;
    copy.uptime = uptime;
    change.accept(copy);
    return copy;
  }

  /**
   * Checks the cost from the purchases, each bound from its proof alone, a routing for every
   * scenario, what the failures cut off, and each purchase that is stated to be forced. It asks the
   * solver for routings and lengths, and judges them itself. Of an integral bound with no module
   * proof it checks only that it lies between the bound and the cost.
   *
   * @throws CancellationException if the options' time runs out first
   */
  public Verdict verify(Options options) {
    return Verification.of(this, options);
  }

  /** Returns what is planned for. */
  public Study study() {
    return study;
  }

  /** Returns how capacity is sold. */
  public Catalog catalog() {
    return catalog;
  }

  /** Returns how traffic is taken to find its way. */
  public Rerouting rerouting() {
    return rerouting;
  }

  /** Returns the cost, the bound and the status. */
  public Claim claim() {
    return claim;
  }

  /** Returns one entry for each circuit, also where nothing is bought. */
  public ImmutableList<Purchase> circuits() {
    return circuits;
  }

  /** Returns the circuits on which something is bought, dearest first. */
  public ImmutableList<Purchase> purchases() {
    return circuits.stream()
        .filter(circuit -> circuit.added() > 0)
        .sorted(Comparator.comparingDouble(circuit -> -circuit.cost() - setupCost(circuit)))
        .collect(toImmutableList());
  }

  /** Returns the lengths that prove the bound, or that no plan exists. */
  public ImmutableList<Lengths> proof() {
    return proof;
  }

  /**
   * Returns the failures that cut traffic off, the worst first. A search that stopped with no plan
   * may lack some.
   */
  public ImmutableList<Outage> outages() {
    return outages.get();
  }

  /** Returns how cost and bound converged. */
  public ImmutableList<Progress> history() {
    return history;
  }

  /**
   * For a plan under ECMP or with backup paths, returns the plan that perfect rerouting would need.
   */
  public Optional<Plan> withBestRerouting() {
    return withBestRerouting;
  }

  /**
   * Returns the network with the capacity added. A bundle that needed all its members to be up
   * still does.
   */
  public Network network() {
    return upgraded(study.network(), circuits);
  }

  static Network upgraded(Network today, List<Purchase> purchases) {
    List<Link> links = new ArrayList<>(today.capacities());
    for (Purchase purchase : purchases) {
      purchase
          .links()
          .forEach(
              e ->
                  links.set(
                      e, links.get(e).withCapacity(links.get(e).capacity() + purchase.added())));
    }
    Network larger = today.withCapacities(links);
    return larger.withTraits(
        IntStream.range(0, today.links().size())
            .mapToObj(
                e ->
                    today
                        .traits(e)
                        .bundle()
                        .filter(
                            bundle ->
                                bundle.minLinks() > 1 && bundle.minLinks() == today.members(e))
                        .map(
                            bundle ->
                                today
                                    .traits(e)
                                    .withBundle(
                                        new Bundle(bundle.memberCapacity(), larger.members(e))))
                        .orElse(today.traits(e)))
            .toList());
  }

  /** Returns this plan with other figures, such as those that a check has proved. */
  public Plan withClaim(Claim other) {
    return with(copy -> copy.claim = other);
  }

  /**
   * Returns its purchases and proofs as a plan for other failures or targets. What it stated of its
   * own failures, and any availability, no longer holds and is left out.
   */
  public Plan heldTo(Study other) {
    Plan plan =
        new Plan(
            other,
            catalog,
            rerouting,
            claim,
            Lists.transform(
                circuits,
                bought ->
                    new Purchase(
                        bought.links(),
                        bought.price(),
                        bought.added(),
                        bought.modules(),
                        Optional.empty(),
                        false)),
            proof);
    plan.coverage = coverage;
    plan.moduleProof = moduleProof;
    return plan;
  }
}
