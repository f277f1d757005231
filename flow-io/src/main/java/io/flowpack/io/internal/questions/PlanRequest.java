package io.flowpack.io.internal.questions;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Sets;
import io.flowpack.Options;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.assembly.Reachable;
import io.flowpack.io.internal.assembly.Topics;
import io.flowpack.io.internal.page.PageContent;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.PlanFile;
import io.flowpack.io.result.Provenance;
import io.flowpack.model.Component;
import io.flowpack.model.Counters;
import io.flowpack.model.Objective;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the cheapest capacity under which every scenario fits. */
public final class PlanRequest implements Request<PlanRequest.Planned> {
  private final Input input;
  private final Study periods;
  private final FailureChoice failing;
  private final Catalog catalog;
  private final Rerouting rerouting;
  private final Optional<Double> availability;
  private final List<Component> components;
  private final CaveatLog log;

  /**
   * Takes an input that was read with candidates.
   *
   * @param target the utilization to stay under
   * @param failureTarget the same when something fails, if it is another
   * @param availability the share of time to survive, if chances choose the failures
   */
  public PlanRequest(
      Input input,
      FailureChoice failing,
      Catalog catalog,
      Rerouting rerouting,
      double target,
      Optional<Double> failureTarget,
      Optional<Double> availability,
      CaveatLog log)
      throws InputException {
    this.input = input;
    this.failing = failing;
    this.catalog = catalog;
    this.rerouting = rerouting;
    this.log = log;
    if (input.options().protection().isPresent()) {
      checkArgument(
          !failing.circuits()
              && !failing.nodes()
              && !failing.pairs()
              && failing.sample().isEmpty()
              && failureTarget.isEmpty(),
          "--protect reserves backup paths and reroutes nothing, so it goes with none of"
              + " --circuits, --nodes, --pairs, --sample and --failure-utilization");
      checkArgument(
          rerouting == Rerouting.OPTIMAL,
          "--protect does not go with --routing ecmp, which cannot keep to chosen paths");
    }
    Set<Topic> topics = Topics.ofPlan(catalog, rerouting, input.options());
    log.admit(
        input,
        availability.isPresent()
            ? Sets.union(
                topics, Sets.union(Topics.ofChances(input.options()), Set.of(Topic.PROTECTION)))
            : input.options().protection().isPresent() ? topics : failing.and(topics),
        Set.of());
    periods =
        Demands.noteSkipped(input, input.study(catalog, rerouting), log)
            .withTargets(target, failureTarget.orElse(target));
    this.availability = availability;
    components = availability.isPresent() ? input.components(log::assume) : List.of();
    if (availability.isPresent()) {
      checkArgument(
          !Demands.hasUnprotected(periods),
          "--availability counts every demand, so it does not go with demands that are marked as"
              + " unprotected; --ignore-column HEADING leaves that column out");
      Demands.noteGroupsThatNeverFail(input, log);
    }
  }

  @Override
  public Planned answer(Options options) throws InputException {
    if (availability.isPresent()) {
      return planned(
          Plan.forAvailability(
              periods, components, availability.get(), catalog, rerouting, options));
    }
    Study study =
        input.options().protection().isPresent()
            ? periods
            : periods.withFailures(failing.toSurvive(input, options));
    return planned(
        rerouting == Rerouting.OPTIMAL
            ? Plan.cheapest(study, catalog, options)
            : Plan.forEcmp(study, catalog, options));
  }

  /** Returns the request to buy for any traffic within the input's counters and totals. */
  public Request<Planned> forWorstPossible() {
    checkArgument(rerouting == Rerouting.ECMP, "--worst-possible needs --routing ecmp");
    Counters counters =
        input
            .counters()
            .orElseThrow(
                () ->
                    new IllegalArgumentException("--worst-possible needs --counters or --totals"));
    Optional<String> beyond = Demands.beyondCounters(input);
    checkArgument(beyond.isEmpty(), "--worst-possible cannot be used, as %s", beyond.orElse(""));
    Demands.noteSuspectLimits(input, log);
    return options ->
        new Planned(
            Plan.forWorstPossible(
                periods.withFailures(failing.toSurvive(input, options)),
                counters,
                catalog,
                options));
  }

  private Planned planned(Plan plan) {
    if (rerouting == Rerouting.ECMP && input.options().skipUnreachable()) {
      noteReconnected(plan);
    }
    return new Planned(plan);
  }

  /** A purchase may open the link for want of which a demand was left out. */
  private void noteReconnected(Plan plan) {
    Study reachable = Reachable.of(Study.of(plan.network(), input.periods()), Objective.CONGESTION);
    int reconnected = Demands.countIn(reachable) - Demands.countIn(plan.study());
    if (reconnected > 0) {
      log.leaveOpen(
          "the plan gives a path to "
              + Figures.count(reconnected, "demand")
              + " that it left out, and buys nothing for that traffic");
    }
  }

  public record Planned(Plan plan) implements Result.Storable {
    @Override
    public Claim claim() {
      Plan.Claim own = plan.claim();
      return new Claim(own.status(), own.value(), own.bound(), own.stoppedEarly());
    }

    @Override
    public void write(Provenance provenance, OutputStream out) throws IOException {
      PlanFile.write(plan, provenance, out);
    }

    @Override
    public Optional<PageContent> page() {
      return Optional.of(PageContent.of(plan));
    }
  }
}
