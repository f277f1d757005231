package io.flowpack.planning;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.flowpack.Options;
import io.flowpack.RandomForwarding;
import io.flowpack.RandomProblems;
import io.flowpack.RandomResources;
import io.flowpack.cluster.Cluster;
import io.flowpack.internal.plan.Planner;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Threads;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PlanTest {
  private static final Options SHARP = Options.defaults().withEpsilon(1e-4);

  @Test
  void enclosesTheOptimumOfTheWholeLinearProgram() {
    for (int seed = 0; seed < 100; seed++) {
      Study study = RandomStudies.of(seed, true);
      Plan plan = Plan.cheapest(study, Catalog.asListed(), SHARP);
      assertThat(plan.verify(SHARP).faults()).as("seed %s", seed).isEmpty();
      double optimum = PlanProgram.optimum(study, 0);
      assertThat(plan.claim().status())
          .as("seed %s", seed)
          .isEqualTo(Double.isNaN(optimum) ? Status.INFEASIBLE : Status.CERTIFIED);
      if (!Double.isNaN(optimum)) {
        assertThat(optimum)
            .as("seed %s", seed)
            .isBetween(plan.claim().bound() - 1e-6, plan.claim().value() * (1 + 1e-5) + 1e-4);
      }
    }
  }

  /** Plans as for a mesh, which no network small enough for the program would be taken for. */
  private static Plan asAMesh(Study study, Catalog catalog) {
    Run run = Planning.start(Options.defaults());
    Cluster alone = new Threads(1);
    Planning planning = new Planning(study, catalog, alone, run);
    CutOff cutOff = new CutOff(planning.scenarios);
    Planner planner = new Planner(planning.scenarios, cutOff, planning.circuits, alone, run);
    planner.solve(true);
    return planning.plan(planner, Outage.all(study, planning.scenarios, cutOff, () -> false));
  }

  @Test
  void theMethodForMeshesEnclosesTheOptimumTooAlsoInModules() {
    for (int seed = 0; seed < 80; seed++) {
      Study study = RandomStudies.of(seed, true);
      double size = seed % 7 == 1 ? 5 : 0;
      double optimum = PlanProgram.optimum(study, size);
      if (!Double.isNaN(optimum)) {
        Plan plan =
            asAMesh(
                study,
                size > 0
                    ? Catalog.of(List.of(new CapacityModule(size, size)))
                    : Catalog.asListed());
        assertThat(plan.verify(SHARP).faults()).as("seed %s", seed).isEmpty();
        assertThat(plan.claim().bound()).as("seed %s", seed).isLessThan(optimum + 1e-6);
        assertThat(plan.claim().value())
            .as("seed %s", seed)
            .isBetween(optimum - 1e-3, 1.01 * optimum + 1e-6);
      }
    }
  }

  @Test
  void bundlesAreBoughtInMembersAndSurviveTheLossOfOne() {
    for (int seed = 0; seed < 40; seed++) {
      Study drawn = RandomStudies.of(seed, true);
      Network network = RandomForwarding.withBundles(drawn.network(), seed);
      Study study = drawn.withNetwork(network).withFailures(Scenarios.members(network));
      double optimum = PlanProgram.optimum(study, 0);
      for (Plan plan :
          List.of(
              Plan.cheapest(study, Catalog.asListed(), SHARP),
              asAMesh(study, Catalog.asListed()))) {
        assertThat(plan.verify(SHARP).faults()).as("seed %s", seed).isEmpty();
        assertThat(plan.claim().value())
            .as("seed %s", seed)
            .isCloseTo(optimum, within(Double.isNaN(optimum) ? 0 : 0.0101 * optimum + 1e-4));
      }
    }
  }

  @Test
  void onResourcesItAgreesWithTheCuttingPlanes() {
    int compared = 0;
    for (int seed = 0; seed < 40; seed++) {
      Problem problem =
          RandomResources.on(
              RandomProblems.scaled(RandomProblems.connected(seed, Objective.UPGRADE, 6, 1), 3),
              seed);
      if (Connectivity.unreachableDemands(problem).isEmpty()) {
        Study study = Study.of(problem).withFailures(Scenarios.circuits(problem.network()));
        Plan sharp = Plan.cheapest(study, Catalog.asListed(), SHARP);
        Plan plan = asAMesh(study, Catalog.asListed());
        assertThat(plan.verify(SHARP).faults()).as("seed %s", seed).isEmpty();
        assertThat(plan.claim().status()).as("seed %s", seed).isEqualTo(sharp.claim().status());
        if (plan.claim().status() == Status.CERTIFIED) {
          compared++;
          assertThat(sharp.claim().value())
              .as("seed %s", seed)
              .isBetween(plan.claim().bound() - 1e-6, 1.001 * plan.claim().value() + 1e-6);
        }
      }
    }
    assertThat(compared).isGreaterThan(15);
  }

  @Test
  void fixedLinksAreJudgedByEachScenariosOwnDemands() {
    // Each has a link that cannot grow, and a period or a target that is unlike the mean demands.
    Options sharper = SHARP.withEpsilon(1e-5);
    for (int seed : new int[] {43, 295, 331}) {
      Plan plan = Plan.cheapest(RandomStudies.of(seed, true), Catalog.asListed(), sharper);
      assertThat(plan.verify(sharper).faults()).as("seed %s", seed).isEmpty();
    }
  }

  @Test
  void modulesReachTheOptimumOfTheWholeIntegerProgram() {
    for (int seed = 0; seed < 20; seed++) {
      Study study = RandomStudies.of(seed, true);
      Plan plan = Plan.cheapest(study, Catalog.of(List.of(new CapacityModule(5, 5))), SHARP);
      assertThat(plan.verify(SHARP).faults()).as("seed %s", seed).isEmpty();
      assertThat(plan.claim().value())
          .as("seed %s", seed)
          .isCloseTo(PlanProgram.optimum(study, 5), within(1e-4));
    }
  }

  /** Every pair of some points is a candidate, priced by its distance. */
  private static Study greenfield(int nodes, double setupPerPrice) {
    SplittableRandom random = new SplittableRandom(nodes);
    double[] x = random.doubles(nodes).toArray();
    double[] y = random.doubles(nodes).toArray();
    List<Link> links = new ArrayList<>();
    List<Demand> demands = new ArrayList<>();
    for (int a = 0; a < nodes; a++) {
      for (int b = 0; b < a; b++) {
        links.add(Link.shared(a, b, 0).withUpgradeCost(Math.hypot(x[a] - x[b], y[a] - y[b])));
        demands.add(new Demand(a, b, 1 + random.nextInt(9)));
      }
    }
    Network network =
        Network.of(nodes, links)
            .withTraits(
                Lists.transform(
                    links,
                    link -> LinkTraits.NONE.withSetupCost(setupPerPrice * link.upgradeCost())));
    return Study.of(network, List.of(Period.of("", demands)))
        .withFailures(Scenarios.circuits(network));
  }

  @Test
  void aNewNetworkIsCertifiedOnFewerCircuitsWhereTheGapAllows() {
    Study study = greenfield(10, 0);
    Options loose = Options.defaults().withEpsilon(0.05);
    Plan plan = Plan.cheapest(study, Catalog.asListed(), loose.withThreads(1));
    Plan sharp = Plan.cheapest(study, Catalog.asListed(), loose.withEpsilon(0.002));
    assertThat(List.of(plan, sharp))
        .allSatisfy(each -> assertThat(each.verify(loose).faults()).isEmpty())
        .allMatch(each -> each.claim().status() == Status.CERTIFIED);
    assertThat(plan.purchases())
        .hasSizeLessThan(sharp.purchases().size())
        .allMatch(purchase -> purchase.cost() > 1e-3 * plan.claim().value())
        .isEqualTo(Plan.cheapest(study, Catalog.asListed(), loose.withThreads(4)).purchases());
  }

  @Test
  void setupCostsLeadToFewerCircuits() {
    Study study = greenfield(5, 20);
    Plan plan = Plan.cheapest(study, Catalog.asListed(), Options.defaults());
    Plan regardless =
        Plan.cheapest(study, Catalog.asListed().withoutSetupCosts(), Options.defaults());
    assertThat(plan.verify(SHARP).faults()).isEmpty();
    assertThat(Solution.gap(plan.claim().value(), plan.moduleProof().orElseThrow().bound()))
        .isLessThanOrEqualTo(0.01);
    assertThat(plan.purchases()).hasSizeLessThan(regardless.purchases().size());
    assertThat(regardless.moduleProof()).isEmpty();
  }

  @Test
  void provesThatNothingOnSaleSuffices() {
    Network network =
        Network.of(
            2,
            List.of(
                Link.directed(0, 1, 1).withUpgradeCost(POSITIVE_INFINITY), Link.directed(0, 1, 1)));
    Study study =
        Study.of(Problem.of(network, List.of(new Demand(0, 1, 2)), Objective.UPGRADE))
            .withFailures(Scenarios.circuits(network));
    Plan plan = Plan.cheapest(study, Catalog.asListed(), SHARP);
    assertThat(plan.claim().status()).isEqualTo(Status.INFEASIBLE);
    assertThat(plan.verify(SHARP).faults()).isEmpty();
  }

  @Test
  void threadsNeverChangeThePlan() {
    Problem problem =
        RandomProblems.scaled(RandomProblems.connected(3, Objective.UPGRADE, 40, 1), 4);
    Study study = Study.of(problem).withFailures(Scenarios.circuits(problem.network()));
    Plan alone = Plan.cheapest(study, Catalog.asListed(), SHARP.withThreads(1));
    assertThat(alone.purchases())
        .isNotEmpty()
        .isEqualTo(Plan.cheapest(study, Catalog.asListed(), SHARP.withThreads(5)).purchases());
  }

  @Test
  void ecmpNeedsAtLeastWhatReroutingNeedsAndThenFits() {
    for (int seed = 0; seed < 20; seed++) {
      Problem problem =
          RandomProblems.scaled(RandomProblems.connected(seed, Objective.UPGRADE, 8, 1), 3);
      Study study = Study.of(problem).withFailures(Scenarios.circuits(problem.network()));
      Plan plan = Plan.forEcmp(study, Catalog.asListed(), SHARP);
      assertThat(plan.verify(SHARP).faults()).as("seed %s", seed).isEmpty();
      assertThat(plan.claim().value()).isGreaterThanOrEqualTo(plan.claim().bound() * (1 - 1e-9));
    }
  }

  @Test
  void forgedPlansAreRejected() {
    Plan plan = Plan.cheapest(RandomStudies.of(4, true), Catalog.asListed(), SHARP);
    Plan.Claim claim = plan.claim();
    List<Purchase> halved =
        Lists.transform(
            plan.circuits(),
            c ->
                new Purchase(
                    c.links(), c.price(), c.added() / 2, c.modules(), c.reason(), c.forced()));
    List<Plan.Lengths> twice = ImmutableList.copyOf(Iterables.concat(plan.proof(), plan.proof()));
    assertThat(faults(plan, claim.value() / 2, claim.bound(), halved, plan.proof()))
        .anyMatch(fault -> fault.contains("peaks at"));
    assertThat(faults(plan, claim.value(), 2 * claim.bound(), plan.circuits(), twice))
        .anyMatch(fault -> fault.contains("their price"));
    assertThat(faults(plan, claim.value(), claim.bound(), plan.circuits(), List.of()))
        .anyMatch(fault -> fault.contains("the bound is stated"));
    assertThat(faults(plan, claim.value() / 2, claim.bound(), plan.circuits(), plan.proof()))
        .anyMatch(fault -> fault.contains("the cost is stated"));
  }

  private static List<String> faults(
      Plan plan, double value, double bound, List<Purchase> circuits, List<Plan.Lengths> proof) {
    Plan.Claim claim =
        new Plan.Claim(Status.FEASIBLE, 0.01, value, bound, OptionalDouble.empty(), false);
    return Plan.stated(plan.study(), plan.catalog(), plan.rerouting(), claim, circuits, proof)
        .verify(SHARP)
        .faults();
  }
}
