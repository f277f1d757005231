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
import java.util.concurrent.atomic.AtomicInteger;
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

    StatedPlan stated =
        new StatedPlan(
            stated(plan.study()),
            plan.catalog().modules(),
            plan.catalog().isWhole(),
            plan.catalog().chargesSetupCosts(),
            plan.rerouting() == Rerouting.ECMP,
            plan.claim(),
            plan.circuits(),
            plan.proof(),
            plan.losses(),
            plan.coverage(),
            plan.moduleProof(),
            plan.uptime());
    Verification helper = new Verification(plan.study(), options);
    return verdict(new PlanCheck(stated, helper, helper).findings());
  }

  static Verdict of(IgpTuning tuning, Options options) {

    StatedTuning stated =
        new StatedTuning(
            stated(tuning.study()),
            tuning.keepsWeights(),
            tuning.claim(),
            tuning.links(),
            tuning.demands(),
            tuning.schedule(),
            tuning.waypointBound());
    return verdict(new TuningCheck(stated, new Verification(tuning.study(), options)).findings());
  }

  static Verdict of(WorstPossible worst, Options options) {
    return verdict(
        new WorstPossibleCheck(
                stated(worst.study()),
                worst.counters(),
                worst.congestion(),
                worst.bound(),
                worst.failure(),
                worst.traffic(),
                worst.proof())
            .findings(new Verification(worst.study(), options)));
  }

  private static Verdict verdict(Findings found) {
    return new Verdict(found.faults(), found.value(), found.bound());
  }

  private static StatedStudy stated(Study study) {
    return new StatedStudy(
        study.network(),
        study.periods(),
        study.failures(),
        study.target(false),
        study.target(true),
        study.hasFastReroute());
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
