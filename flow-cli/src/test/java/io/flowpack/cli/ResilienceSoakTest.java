package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.result.AvailabilityFile;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.Test;

/**
 * Draws availability and backup paths together with all else that a study may have, from files to
 * stored results.
 */
class ResilienceSoakTest extends CommandTestBase {
  private static final int COUNT = Math.max(60, Integer.getInteger("soak", 1000) / 8);
  private static final String FILES = " links.csv demands.csv";

  private final Multiset<String> seen = HashMultiset.create();

  private void forEachStudy(boolean limitsHops, ThrowingConsumer<DrawnStudy> check)
      throws IOException {
    int first = Integer.getInteger("seed", 0);
    for (int seed = first; seed < first + COUNT; seed++) {
      DrawnStudy drawn = new DrawnStudy(seed, limitsHops);
      drawn.writeTo(folder);
      try {
        check.accept(drawn);
      } catch (AssertionError failed) {
        throw new AssertionError("seed " + seed + "\n" + drawn + failed.getMessage(), failed);
      }
    }
  }

  private static String purchases(DrawnStudy drawn) {
    return " -o plan.json --upgraded-network "
        + drawn.written()
        + drawn.editOptions
        + drawn.pick("", " --module-size 4:1", " --fractional", " --target-utilization 0.8");
  }

  /** Returns whether there is a plan. A stored result must verify in either case. */
  private boolean plans(String options) {
    Outcome outcome = Outcome.of(folder, "plan" + FILES + options);
    assertThat(outcome.status()).as("%s: %s", options, outcome).isIn(0, 3);
    if (!outcome.out().isEmpty()) {
      assertThat(outcome.out()).doesNotContain("unknown", "NaN");
      run("verify" + FILES + " --solution plan.json", 0);
    }
    return outcome.status() == 0;
  }

  @Test
  void anAvailabilityUnderEcmpEnclosesTheEnumeration() throws IOException {
    forEachStudy(
        false,
        drawn -> {
          Outcome outcome =
              Outcome.of(
                  folder,
                  "availability"
                      + FILES
                      + " --routing ecmp --unavailability 5% --demand-scale 0.25 -o found.json"
                      + drawn.editOptions);
          assertThat(outcome.status()).as("%s", outcome).isIn(0, 3);
          if (outcome.status() == 0) {
            AvailabilityFile found = AvailabilityFile.read(folder.resolve("found.json"));
            assertThat(enumerated(drawn))
                .isBetween(found.atLeast() - 1e-13, found.atMost() + 1e-13);
            seen.add("enclosed");
          }
        });
    assertThat(seen.size()).isGreaterThan(COUNT / 4);
  }

  private static double enumerated(DrawnStudy drawn) {
    List<Scenario> circuits = Scenarios.circuits(drawn.network);
    double share = 0;
    for (Set<Scenario> down : Sets.powerSet(Set.copyOf(circuits))) {
      ImmutableIntArray failed =
          ImmutableIntArray.copyOf(
              down.stream().flatMapToInt(circuit -> circuit.failedLinks().stream()));
      double chance = Math.pow(0.05, down.size()) * Math.pow(0.95, circuits.size() - down.size());
      share +=
          chance
              * drawn.periods.stream()
                  .filter(
                      period ->
                          fits(
                              drawn.network,
                              period.dividedBy(4),
                              Enumeration.up(drawn.network, Enumeration.down(period, failed))))
                  .count();
    }
    return share / drawn.periods.size();
  }

  private static boolean fits(Network network, Period period, IntPredicate up) {
    double[] load = new double[network.capacities().size()];
    for (int k = 0; k < period.demands().size(); k++) {
      List<Enumeration.Route> routes = Enumeration.routes(network, period, k, up);
      if (routes.isEmpty()) {
        return false;
      }
      Enumeration.forward(network, routes, period.demands().get(k).amount(), load);
    }
    return IntStream.range(0, load.length)
        .allMatch(e -> load[e] <= network.capacities().get(e).capacity() * (1 + 1e-6));
  }

  @Test
  void aPlanForAnAvailabilityVerifiesAndItsNetworkReachesIt() throws IOException {
    forEachStudy(
        true,
        drawn -> {
          boolean ecmp = drawn.oneIn(3);
          String chances =
              " --unavailability 1% --ignore-column protected"
                  + drawn.pick("", " --node-unavailability 0.0001")
                  + (ecmp ? " --routing ecmp --ignore-limits" : "");
          double target = drawn.pick(0.9, 0.97, 0.995);
          if (plans(" --availability " + target + chances + purchases(drawn))) {
            Outcome outcome =
                Outcome.of(
                    folder,
                    "availability"
                        + drawn.readBack()
                        + " -o found.json --epsilon 1e-6"
                        + chances
                        + drawn.maintenanceOptions);
            assertThat(outcome.status()).as("%s", outcome).isZero();
            assertThat(AvailabilityFile.read(folder.resolve("found.json")).atMost())
                .isGreaterThanOrEqualTo(target);
            seen.add(ecmp ? "ecmp" : "rerouted");
          }
        });
    assertThat(seen.elementSet()).hasSize(2);
  }

  @Test
  void aPlanWithBackupsVerifiesAndItsNetworkCarriesThem() throws IOException {
    forEachStudy(
        false,
        drawn -> {
          boolean grouped =
              drawn
                  .toString()
                  .replaceAll("(?m)^(spare|0,1,duplex,99,|.*,down$).*", "")
                  .matches("(?s).*(duct|bridge).*");
          String kind =
              drawn.pick("circuits", "nodes", grouped ? "groups --groups-attr srlg" : "circuits");
          String protection =
              " --protect "
                  + kind
                  + (drawn.maintenanceOptions.isEmpty() && !drawn.resources.restrictsClasses
                      ? drawn.pick("", " --partial-protection", " --partial-protection")
                      : "");
          if (!drawn.resources.hasEndpoint && plans(protection + purchases(drawn))) {
            for (String flow : List.of("fractional", "unsplittable")) {
              run(
                  "solve"
                      + drawn.readBack()
                      + " --period p0 --objective congestion -o paths.json"
                      + " --flow "
                      + flow
                      + protection,
                  0);
              run("verify " + drawn.written() + " demands.csv --solution paths.json", 0);
              assertThat(read("paths.json"))
                  .containsPattern("\"bound\": ?(0\\.|1\\.0{6}|1\\.0,|\\d\\.\\d+E-)");
            }
            seen.add(kind);
          }
        });
    assertThat(seen.elementSet()).hasSize(3);
  }
}
