package io.flowpack.bench;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.Splitter;
import io.flowpack.Options;
import io.flowpack.internal.check.Replay;
import io.flowpack.internal.scenarios.MergedDemands;
import io.flowpack.model.Period;
import io.flowpack.model.Solution;
import io.flowpack.planning.IgpRules;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.Study;
import io.flowpack.planning.WaypointSchedule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Waypoints through planned maintenance, against the best results of the ROADEF/EURO 2026
 * challenge.
 */
record WindowTable(Instances instances) {
  private static final int WAYPOINTS = 5;
  private static final Options OPTIONS =
      Options.defaults().withEpsilon(1e-4).withTimeLimit(Duration.ofSeconds(60));

  void print() {
    Markdown table =
        new Markdown(
            "Five waypoints, a gap of 0.0001 and at most 60 s",
            "instance",
            "nodes",
            "demands",
            "moves",
            "of",
            "peak",
            "over the best known",
            "next four, at worst",
            "proved gap",
            "s");
    instances.rows("expected/windows.csv").forEach(row -> print(table, row));
  }

  private void print(Markdown table, List<String> row) {
    Study study = read("windows/" + row.get(0));
    IgpRules rules = IgpRules.waypoints(WAYPOINTS).withMaxMoves(Integer.parseInt(row.get(1)));
    IgpTuning[] found = new IgpTuning[1];
    double seconds = Stopwatch.once(() -> found[0] = IgpTuning.of(study, rules, OPTIONS));
    IgpTuning tuning = found[0];
    checkState(tuning.verify().holds(), "the verifier rejects the schedule for %s", row.get(0));
    double peak = tuning.claim().congestion();
    List<Double> highest = utilizations(tuning);
    List<String> next = Splitter.on(' ').omitEmptyStrings().splitToList(row.get(4));
    table.row(
        row.get(0),
        study.network().nodes().size(),
        tuning.demands().size(),
        tuning.schedule().orElseThrow().periods().get(1).moves(),
        row.get(1),
        String.format(Locale.ROOT, "%.6f", peak),
        percent(peak / Double.parseDouble(row.get(3)) - 1),
        next.isEmpty()
            ? "-"
            : percent(
                IntStream.range(0, next.size())
                    .mapToDouble(i -> highest.get(i + 1) / Double.parseDouble(next.get(i)) - 1)
                    .max()
                    .orElseThrow()),
        percent(Solution.gap(peak, tuning.sharpestBound())),
        seconds);
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.3f%%", 100 * share);
  }

  private Study read(String stem) {
    try {
      return instances.read(stem).withEdits(instances.path(stem + ".edits.csv")).study();
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  /** Returns those of all links in all periods, the highest first. */
  private static List<Double> utilizations(IgpTuning tuning) {
    Study study = tuning.study();
    MergedDemands merged = new MergedDemands(study.periods());
    List<Double> all = new ArrayList<>();
    for (int p = 0; p < study.periods().size(); p++) {
      Period period = study.periods().get(p);
      WaypointSchedule.InPeriod own = tuning.schedule().orElseThrow().periods().get(p);
      Replay replay = new Replay(period.available(study.network()), e -> true);
      int[] index = merged.indicesOf(period);
      replay.forward(Replay.steered(period, k -> own.via().get(index[k])));
      IntStream.range(0, replay.load.length)
          .forEach(e -> all.add(study.network().links().get(e).utilization(replay.load[e])));
    }
    all.sort(Comparator.reverseOrder());
    return all;
  }
}
