package io.flowpack.planning;

import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.certificate.Verdict;
import io.flowpack.internal.check.Findings;
import io.flowpack.internal.check.StatedStudy;
import io.flowpack.internal.check.Tasks;
import io.flowpack.internal.check.counters.WorstPossibleCheck;
import io.flowpack.internal.check.plans.PlanCheck;
import io.flowpack.internal.check.plans.StatedPlan;
import io.flowpack.internal.check.plans.Witness;
import io.flowpack.internal.check.tunings.StatedTuning;
import io.flowpack.internal.check.tunings.TuningCheck;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Workers;
import io.flowpack.model.Network;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import io.flowpack.model.Step;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * Hands what a result states to the verifier, and lends it threads and, as a witness, the solver.
 */
final class Verification implements Tasks, Witness {
  /** Whether a scenario fits is always decided, so any gap will do. */
  private static final double ROUGH_GAP = 0.1;

  private final Study study;
  private final Run run;

  private Verification(Study study, Options options) {
    this.study = study;
    run = Runs.heard(options, Step.Phase.CHECKING);
  }

  static Verdict of(Plan plan, Options options) {
    Plan.Claim claim = plan.claim();
    StatedPlan stated =
        new StatedPlan(
            stated(plan.study()),
            plan.catalog().modules(),
            plan.catalog().isWhole(),
            plan.catalog().chargesSetupCosts(),
            plan.rerouting() == Rerouting.ECMP,
            new StatedPlan.Claim(
                claim.status(),
                claim.epsilon(),
                claim.value(),
                claim.bound(),
                claim.integralBound()),
            each(plan.circuits(), Verification::stated),
            each(plan.proof(), Verification::stated),
            plan.losses().map(losses -> each(losses, Verification::stated)),
            plan.coverage().map(all -> new StatedPlan.Coverage(all.counters(), all.proof())),
            plan.moduleProof(),
            plan.uptime());
    Verification helper = new Verification(plan.study(), options);
    return verdict(new PlanCheck(stated, helper, helper).findings());
  }

  static Verdict of(IgpTuning tuning, Options options) {
    IgpTuning.Claim claim = tuning.claim();
    StatedTuning stated =
        new StatedTuning(
            stated(tuning.study()),
            tuning.keepsWeights(),
            new StatedTuning.Claim(
                claim.before(),
                claim.congestion(),
                claim.bound(),
                stated(claim.boundScenario()),
                claim.lengths()),
            each(tuning.links(), Verification::stated),
            each(
                tuning.demands(),
                demand -> new StatedTuning.Steering(demand.demand(), demand.via())),
            tuning.schedule().map(Verification::stated),
            tuning.waypointBound().map(Verification::stated));
    return verdict(new TuningCheck(stated, new Verification(tuning.study(), options)).findings());
  }

  static Verdict of(WorstPossible worst, Options options) {
    return verdict(
        new WorstPossibleCheck(
                stated(worst.study()),
                worst.counters(),
                worst.congestion(),
                worst.bound(),
                stated(worst.failure()),
                worst.traffic(),
                worst.proof())
            .findings(new Verification(worst.study(), options)));
  }

  private static Verdict verdict(Findings found) {
    return new Verdict(found.faults(), found.value(), found.bound());
  }

  private static <A, B> List<B> each(List<A> list, Function<A, B> translation) {
    return list.stream().map(translation).toList();
  }

  private static StatedStudy stated(Study study) {
    return new StatedStudy(
        study.network(),
        study.periods(),
        each(study.failures(), Verification::stated),
        study.target(false),
        study.target(true));
  }

  private static StatedStudy.Failure stated(Scenario failure) {
    return new StatedStudy.Failure(failure.name(), failure.failedLinks());
  }

  private static StatedStudy.Scenario stated(Contingency scenario) {
    return new StatedStudy.Scenario(scenario.period(), stated(scenario.failure()));
  }

  private static StatedPlan.Purchase stated(Purchase bought) {
    return new StatedPlan.Purchase(
        bought.links(),
        bought.price(),
        bought.added(),
        bought.modules(),
        bought.reason().map(Verification::stated),
        bought.forced());
  }

  private static StatedPlan.Lengths stated(Plan.Lengths entry) {
    return new StatedPlan.Lengths(
        entry.period(), entry.failedLinks(), entry.links(), entry.lengths());
  }

  private static StatedPlan.Loss stated(Plan.Loss loss) {
    return new StatedPlan.Loss(stated(loss.scenario()), loss.lostDemand());
  }

  private static StatedTuning.LinkSetting stated(IgpTuning.LinkSetting link) {
    return new StatedTuning.LinkSetting(
        link.startWeight(), link.weight(), link.loadBefore(), link.load());
  }

  private static StatedTuning.Schedule stated(WaypointSchedule schedule) {
    return new StatedTuning.Schedule(
        schedule.maxMoves(),
        each(
            schedule.periods(),
            period ->
                new StatedTuning.InPeriod(period.congestion(), period.moves(), period.via())));
  }

  private static StatedTuning.WaypointBound stated(IgpTuning.WaypointBound bound) {
    return new StatedTuning.WaypointBound(
        bound.value(), bound.waypoints(), stated(bound.scenario()), bound.demands(), bound.link());
  }

  @Override
  public void forEach(int count, String what, IntConsumer task) {
    AtomicInteger done = new AtomicInteger();
    Workers.forEach(
        run.threads,
        count,
        (worker, index) -> {
          run.checkGoing("all " + what + " were checked");
          task.accept(index);
          synchronized (run) {
            run.count(done.incrementAndGet(), count);
          }
        });
  }

  @Override
  public IntFunction<Routing> routingsOn(Network upgraded) {
    FailureAnalysis solver =
        FailureAnalysis.withAnyBackups(
            study.withNetwork(upgraded),
            Rerouting.OPTIMAL,
            Runs.options(run).withEpsilon(ROUGH_GAP));
    return scenario -> solver.routing(study.get(scenario), run);
  }

  @Override
  public Solution improve(Solution earlier, double gap) {
    Solution found =
        Flowpack.solveFrom(
            earlier, earlier.problem(), Runs.options(run).withThreads(1).withEpsilon(gap));
    run.checkGoing("all reasons were checked");
    return found;
  }
}
