package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowpack.internal.scenarios.MergedDemands;
import io.flowpack.io.InputOptions;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.IgpFile;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import io.flowpack.planning.WaypointSchedule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Draws the rules of a tuning together with the features of a study. There is one for every ten of
 * the property {@code soak}.
 */
class IgpSoakTest {
  @TempDir Path folder;

  private DrawnStudy drawn;
  private boolean weights;
  private boolean symmetric;
  private int waypoints;
  private int maxChanges;
  private int maxWeight;
  private int maxMoves;
  private int checked;

  @Test
  void everyTuningVerifiesKeepsToItsRulesAndHoldsWhenReadBack() throws IOException {
    int first = Integer.getInteger("seed", 0);
    int count = Integer.getInteger("soak", 1000) / 10;
    for (int seed = first; seed < first + count; seed++) {
      drawn = new DrawnStudy(seed, false);
      drawn.writeTo(folder);
      String line =
          "igp links.csv demands.csv --skip-unreachable -o igp.json --tuned-network "
              + drawn.written()
              + drawn.editOptions
              + drawn.failureOptions
              + drawRules();
      Outcome outcome = Outcome.of(folder, line);
      try {
        check(outcome);
      } catch (AssertionError failed) {
        throw new AssertionError(
            "seed " + seed + ": " + line + "\n" + drawn + "\n" + outcome + failed.getMessage(),
            failed);
      }
    }
    assertThat(checked).isGreaterThan(count / 3);
  }

  private String drawRules() {
    waypoints = drawn.resources.areNone() ? drawn.pick(0, 0, 1, 2) : 0;
    weights = waypoints == 0 || drawn.oneIn(2);
    symmetric = weights && drawn.oneIn(3);
    maxWeight = weights && drawn.oneIn(4) ? drawn.pick(2, 20) : 0;
    maxChanges = drawn.oneIn(2) ? drawn.pick(1, 2, 4) : Integer.MAX_VALUE;
    maxMoves = waypoints > 0 && drawn.oneIn(2) ? drawn.pick(0, 3, 7) : -1;
    return (maxMoves < 0 ? "" : " --max-moves " + maxMoves)
        + drawn.pick("", "", " --fullest 3")
        + (weights ? " --weights" : "")
        + (symmetric ? " --symmetric" : "")
        + (maxWeight > 0 ? " --max-weight " + maxWeight : "")
        + " --waypoints "
        + waypoints
        + " --max-changes "
        + maxChanges;
  }

  private void check(Outcome outcome) throws IOException {
    if (drawn.periods.stream()
        .allMatch(
            period ->
                IntStream.range(0, period.demands().size())
                    .allMatch(
                        k ->
                            Enumeration.routes(
                                    drawn.network,
                                    period,
                                    k,
                                    Enumeration.up(drawn.network, period.linksDown()))
                                .isEmpty()))) {
      assertThat(outcome.status()).isEqualTo(3);
      return;
    }
    if (outcome.status() == 2 && (symmetric || maxWeight > 0)) {
      assertThat(outcome.err())
          .containsAnyOf("more than --max-changes " + maxChanges, "segments keep their weights");
      return;
    }
    assertThat(outcome.status()).isZero();
    Outcome verified = Outcome.of(folder, "verify links.csv demands.csv --solution igp.json");
    assertThat(verified.status()).as("%s", verified).isZero();
    IgpFile stored = IgpFile.read(folder.resolve("igp.json"));
    // The written network has the edits and the resources in it already.
    Input written =
        Input.read(
            folder.resolve(drawn.written()),
            folder.resolve("demands.csv"),
            InputOptions.of(
                stored.inputOptions().values().stream()
                    .filter(
                        option ->
                            !option.getKey().matches("edit|node-table|endpoints|class-links")
                                || option.getValue().contains("period="))
                    .toList()));
    IgpTuning tuning = stored.toTuning(written.study());
    checkRules(tuning, written.network());
    assertThat(tuning.sharpestBound())
        .isLessThanOrEqualTo(tuning.claim().congestion() * (1 + 1e-9));
    assertThat(tuning.claim().before()).isCloseTo(peak(drawn.network), within(1e-9));
    assertThat(tuning.claim().congestion())
        .isCloseTo(steeredPeak(tuning, written.network()), within(1e-9));
    assertThat(tuning.schedule().map(WaypointSchedule::maxMoves).orElse(-1)).isEqualTo(maxMoves);
    tuning
        .schedule()
        .ifPresent(
            schedule ->
                assertThat(schedule.changes())
                    .allMatch(change -> change.to().length() <= waypoints));

    checked++;
  }

  private void checkRules(IgpTuning tuning, Network tuned) {
    Network today = drawn.network;
    int[] links = IntStream.range(0, today.links().size()).toArray();
    boolean wholeToday =
        Arrays.stream(links).allMatch(e -> today.weight(e) == Math.rint(today.weight(e)));
    assertThat(Arrays.stream(links).filter(e -> tuned.weight(e) != today.weight(e)).count())
        .isLessThanOrEqualTo(!weights ? 0 : wholeToday ? maxChanges : links.length);
    assertThat(Arrays.stream(links))
        .allMatch(
            e ->
                !wholeToday
                    || today.traits(e).segment().isEmpty()
                    || tuned.weight(e) == today.weight(e));
    assertThat(tuning.steered())
        .hasSizeLessThanOrEqualTo(maxChanges)
        .allMatch(steering -> steering.via().length() <= waypoints);
    assertThat(Arrays.stream(links)).allMatch(e -> maxWeight == 0 || tuned.weight(e) <= maxWeight);
    assertThat(Scenarios.circuits(today))
        .allMatch(
            circuit ->
                !symmetric
                    || !today.traits(circuit.failedLinks().get(0)).segment().isEmpty()
                    || circuit.failedLinks().stream().mapToDouble(tuned::weight).distinct().count()
                        == 1);
    if (!weights || (wholeToday && !symmetric && maxWeight == 0)) {
      assertThat(tuning.claim().congestion())
          .isLessThanOrEqualTo(tuning.claim().before() * (1 + 1e-9));
    }
  }

  /** Sends each demand through its waypoints of the period, or direct if one is out of reach. */
  private static double steeredPeak(IgpTuning tuning, Network network) {
    Study study = tuning.study();
    MergedDemands merged = new MergedDemands(study.periods());
    double peak = 0;
    for (int s = 0; s < study.size(); s++) {
      int p = study.get(s).period();
      Period period = study.periods().get(p);
      IntPredicate up = Enumeration.up(network, Enumeration.down(study, s));
      double[] load = new double[network.capacities().size()];
      for (int k = 0; k < period.demands().size(); k++) {
        int listed = merged.indicesOf(period)[k];
        if (study.get(s).failure().isIntact() || period.traits(k).needsProtection()) {
          Enumeration.forward(
              network,
              up,
              period.demands().get(k),
              period.traits(k).trafficClass(),
              tuning
                  .schedule()
                  .map(all -> all.periods().get(p).via().get(listed))
                  .orElse(tuning.demands().get(listed).via()),
              load);
        }
      }
      for (int e = 0; e < load.length; e++) {
        peak = Math.max(peak, network.capacities().get(e).utilization(load[e]));
      }
    }
    return peak;
  }

  private double peak(Network network) {
    double[] load =
        Enumeration.highestEcmpLoads(
            Study.of(drawn.network, drawn.periods).withFailures(drawn.failures), network);
    return IntStream.range(0, load.length)
        .mapToDouble(e -> network.capacities().get(e).utilization(load[e]))
        .max()
        .orElseThrow();
  }
}
