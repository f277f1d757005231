package io.flowpack.cli;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.FailuresFile;
import io.flowpack.io.result.PlanFile;
import io.flowpack.io.result.SeriesFile;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.ModuleProof;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Draws the features of a plan together, and goes from files to a stored plan and the network that
 * it writes. The property {@code soak} sets the length: there is a study for every four.
 */
class PlanSoakTest {
  private static final double EPSILON = 1e-4;

  @TempDir Path folder;

  private DrawnStudy drawn;
  private WholeProgram program;
  private boolean ecmp;
  private boolean whole;
  private double stretch;

  /** The options that {@code plan} shares with the commands that judge its network. */
  private String inputOptions;

  private final Multiset<String> seen = HashMultiset.create();

  @Test
  void everyPlanVerifiesAgreesWithTheWholeProgramAndHoldsWhenReadBack() throws IOException {
    int first = Integer.getInteger("seed", 0);
    int count = Math.max(60, Integer.getInteger("soak", 1000) / 4);
    for (int seed = first; seed < first + count; seed++) {
      ecmp = seed % 3 == 0;
      drawn = new DrawnStudy(seed, !ecmp, seed % 2 == 0);
      drawn.writeTo(folder);
      planAndCheck(seed);
    }
    assertThat(seen.elementSet())
        .contains(
            "rerouted",
            "modules",
            "ecmp",
            "opened",
            "setup",
            "maintenance",
            "members",
            "throughput",
            "sending",
            "port-out");
  }

  private void planAndCheck(int seed) throws IOException {
    List<CapacityModule> modules =
        drawn.oneIn(3)
            ? List.of(
                    new CapacityModule(10, 1),
                    new CapacityModule(4, 0.5),
                    new CapacityModule(25, 2.2))
                .subList(0, drawn.pick(1, 2, 3))
            : List.of();
    boolean fractional = drawn.oneIn(5);
    program = new WholeProgram(drawn.network, modules, fractional);
    whole = program.offers.stream().anyMatch(WholeProgram.Offer::isWhole);
    stretch = !ecmp && drawn.oneIn(4) ? drawn.pick(1.0, 1.5, 3.0) : 0;
    inputOptions = " --skip-unreachable" + (stretch > 0 ? " --max-stretch " + stretch : "");
    double intact = drawn.pick(1.0, 1.0, 0.8, 0.5);
    double underFailure = drawn.pick(intact, 0.9, 1.0);
    String line =
        "plan links.csv demands.csv -o plan.json --upgraded-network "
            + drawn.written()
            + " --epsilon "
            + EPSILON
            + " --target-utilization "
            + intact
            + " --failure-utilization "
            + underFailure
            + drawn.editOptions
            + drawn.failureOptions
            + inputOptions
            + routing()
            + (fractional ? " --fractional" : "")
            + modules.stream()
                .map(module -> " --module-size " + module.size() + ":" + module.price())
                .collect(joining());
    Outcome outcome = Outcome.of(folder, seed % 4 < 2 ? line : asStudy(line));
    try {
      List<Period> periods = drawn.periods.stream().map(this::asAsked).toList();
      if (periods.stream().allMatch(period -> period.demands().isEmpty())) {
        assertThat(outcome.status()).isEqualTo(3);
        assertThat(outcome.err()).doesNotContain("--skip-unreachable");
      } else {
        check(
            outcome,
            Study.of(drawn.network, periods)
                .withFailures(drawn.failures)
                .withTargets(intact, underFailure));
      }
    } catch (AssertionError failed) {
      throw new AssertionError(
          "seed " + seed + ": " + line + "\n" + drawn + "\n" + outcome + failed.getMessage(),
          failed);
    }
  }

  /** Returns a command that asks the same by a study file, and also writes the tables. */
  private String asStudy(String line) throws IOException {
    List<String> keys =
        Lists.newArrayList(
            "network = 'links.csv'",
            "demands = ['demands.csv']",
            "tables-csv = 'tables'",
            "[plan]");
    ListMultimap<String, String> values = LinkedListMultimap.create();
    for (String option :
        Iterables.skip(Splitter.on(" --").split(line.replace(" -o ", " --output ")), 1)) {
      List<String> words = Splitter.onPattern("[ =]").limit(2).splitToList(option);
      values.put(words.get(0), words.size() == 1 ? "true" : "'" + words.get(1) + "'");
    }
    values
        .asMap()
        .forEach(
            (name, all) ->
                keys.add(name + " = " + (all.size() == 1 ? all.iterator().next() : all)));
    Files.write(folder.resolve("study.toml"), keys);
    return "plan --study study.toml";
  }

  private String routing() {
    return ecmp ? " --routing ecmp" : "";
  }

  /** Applies the stretch, and leaves out what has no path. */
  private Period asAsked(Period period) {
    IntPredicate today = Enumeration.up(drawn.network, period.linksDown());
    IntPredicate onOffer = e -> program.isUsable(e) && !period.linksDown().contains(e);
    List<DemandTraits> traits = new ArrayList<>();
    for (int k = 0; k < period.demands().size(); k++) {
      double base = leastLatency(period, k, today);
      base = Double.isFinite(base) ? base : leastLatency(period, k, onOffer);
      traits.add(period.traits(k).withMaxLatency(stretch > 0 ? stretch * base : POSITIVE_INFINITY));
    }
    return period
        .withTraits(traits)
        .keeping(
            k ->
                !program
                    .allowedPaths(period.demands().get(k), traits.get(k), ecmp ? today : onOffer)
                    .isEmpty());
  }

  private double leastLatency(Period period, int demand, IntPredicate usable) {
    return Enumeration.least(
        Enumeration.routes(drawn.network, period, demand, usable), drawn.network::latency);
  }

  private void check(Outcome outcome, Study study) throws IOException {
    if (ecmp && outcome.status() == 3) {
      assertThat(outcome.err()).contains("which cannot be upgraded");
      assertThat(IntStream.range(0, drawn.network.capacities().size()))
          .anyMatch(e -> !program.isForSale(e));
      return;
    }
    double optimum = ecmp ? 0 : program.optimum(study, whole, true, program::isUsable);
    assertThat(outcome.status()).isEqualTo(Double.isNaN(optimum) ? 3 : 0);
    assertThat(outcome.out()).doesNotContain("unknown", "NaN", "e-1", "when  intact");
    Outcome verified = Outcome.of(folder, "verify links.csv demands.csv --solution plan.json");
    assertThat(verified.status()).as("%s", verified).isZero();
    if (outcome.status() == 0) {
      PlanFile stored = PlanFile.read(folder.resolve("plan.json"));
      Plan plan =
          stored.toPlan(
              Input.read(
                  folder.resolve("links.csv"),
                  folder.resolve("demands.csv"),
                  stored.inputOptions()));
      assertThat(plan.claim().bound()).isLessThanOrEqualTo(plan.claim().value());
      study.failures().stream()
          .filter(failure -> !failure.failedMembers().isEmpty())
          .forEach(failure -> seen.add("members"));
      seen.add(study.hasMaintenance() ? "maintenance" : "plain");
      plan.purchases()
          .forEach(
              purchase ->
                  purchase
                      .links()
                      .forEach(
                          e ->
                              plan.network()
                                  .resource(e)
                                  .ifPresent(bought -> seen.add(bought.kind().toString()))));
      if (ecmp) {
        checkEcmp(plan, study);
      } else {
        checkRerouted(plan, study, optimum);
      }
      if (!outcome.out().contains("that it left out")) {
        checkReadBack(plan, study);
      }
    }
  }

  private void checkRerouted(Plan plan, Study study, double optimum) {
    seen.add(whole ? "modules" : "rerouted");
    assertIsAbout(plan.claim().value(), optimum);
    assertIsAbout(plan.moduleProof().map(ModuleProof::bound).orElse(plan.claim().bound()), optimum);
    double fractional =
        plan.moduleProof().isPresent()
            ? program.optimum(study, false, false, program::isUsable)
            : optimum;
    assertIsAbout(plan.claim().bound(), fractional);
    if (plan.purchases().stream().anyMatch(purchase -> plan.setupCost(purchase) > 0)) {
      seen.add(whole ? "setup with modules" : "setup");
    }
  }

  private static void assertIsAbout(double found, double right) {
    assertThat(found).isCloseTo(right, within(1.1 * EPSILON * right + 1e-5));
  }

  private void checkEcmp(Plan plan, Study study) {
    seen.add("ecmp");
    Network upgraded = plan.network();
    double[] load = Enumeration.highestEcmpLoads(study, upgraded);
    double cost = 0;
    for (WholeProgram.Offer offer : program.offers) {
      double needed =
          offer.links().stream()
              .mapToDouble(e -> load[e] - drawn.network.capacities().get(e).capacity())
              .max()
              .orElseThrow();
      cost +=
          offer.isWhole() || needed <= 1e-9
              ? Enumeration.cheapestCover(offer.modules(), needed)
              : needed
                  * offer.modules().stream()
                      .mapToDouble(module -> module.price() / module.size())
                      .min()
                      .orElseThrow();
    }
    assertThat(plan.claim().value()).isCloseTo(cost, within(1e-6));
    assertIsAbout(
        plan.claim().bound(),
        program.optimum(study, false, false, Enumeration.up(upgraded, ImmutableIntArray.of())));
    if (buildsALink(plan)) {
      seen.add("opened");
    }
  }

  private boolean buildsALink(Plan plan) {
    return plan.purchases().stream()
        .flatMapToInt(purchase -> purchase.links().stream())
        .anyMatch(e -> drawn.network.capacities().get(e).capacity() == 0);
  }

  private void checkReadBack(Plan plan, Study study) throws IOException {
    // A stretch is measured on the network that is read, where a new link may be a shortcut.
    if (stretch > 0 && buildsALink(plan)) {
      return;
    }
    String judged =
        drawn.readBack()
            + " -o judged.json --epsilon "
            + EPSILON
            + inputOptions
            + drawn.maintenanceOptions;
    assertThat(Outcome.of(folder, "series" + judged).status()).isZero();
    assertThat(SeriesFile.read(folder.resolve("judged.json")))
        .allSatisfy(
            period ->
                assertFits(
                    ecmp ? period.ecmpCongestion() : period.congestion(), study.target(false)));
    if (!drawn.failures.isEmpty()) {
      String singles =
          drawn.failureOptions.contains("--pairs") && !drawn.failureOptions.contains("--circuits")
              ? " --circuits"
              : "";
      assertThat(
              Outcome.of(folder, "failures" + judged + drawn.failureOptions + singles + routing())
                  .status())
          .isZero();
      assertThat(FailuresFile.read(folder.resolve("judged.json")))
          .allSatisfy(
              result ->
                  assertFits(result.congestion(), study.target(!result.scenario().isIntact())));
    }
  }

  private void assertFits(double peak, double target) {
    assertThat(peak).isLessThanOrEqualTo(target * (1 + (ecmp ? 0 : EPSILON) + 1e-6));
  }
}
