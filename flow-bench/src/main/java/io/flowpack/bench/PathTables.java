package io.flowpack.bench;

import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.PathChoice;
import io.flowpack.internal.instance.Instance;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** What it costs to make paths short, limited, few or fair. */
record PathTables(Instances instances, double capSeconds) {
  private static final Options ANY = Options.defaults().withPaths(PathChoice.ANY);

  void deployable() {
    Markdown table =
        new Markdown(
            "Paths that can be deployed, concurrent flow",
            "instance",
            "certificate s",
            "shortening s",
            "ratio",
            "latency gap",
            "stretch 1.5 s",
            "two paths, gap");
    List<Double> limited = new ArrayList<>();
    for (String suite : List.of("lp", "large")) {
      instances
          .suite(suite)
          .forEach(
              each -> {
                Problem problem = each.problem(Objective.CONCURRENT, 1);
                boolean small = suite.equals("lp");
                Solution[] found = new Solution[1];
                double both =
                    small
                        ? Stopwatch.median(() -> found[0] = Flowpack.solve(problem))
                        : Stopwatch.once(() -> found[0] = Flowpack.solve(problem));
                double shortening = Stopwatch.checked(found[0], true).shorteningSeconds();
                double own = small ? Stopwatch.solve(problem, ANY) : both - shortening;
                shortening = both - own;
                if (small) {
                  limited.add(Stopwatch.solve(withinStretch(problem), ANY) / own);
                }
                table.row(
                    each.name(),
                    own,
                    shortening,
                    table.ratio(shortening / own),
                    Markdown.percent(found[0].latencyGap().orElseThrow()),
                    small ? own * limited.get(limited.size() - 1) : Double.NaN,
                    small
                        ? Markdown.percent(
                            Stopwatch.checked(Flowpack.solve(problem.withMaxPaths(2), ANY), false)
                                .gap())
                        : "-");
              });
    }
    table.finish();
    System.out.println(
        "A stretch of 1.5 takes "
            + Markdown.figure(Markdown.geometricMean(limited))
            + "× the time of no limit.");
  }

  private static Problem withinStretch(Problem problem) {
    return problem.withTraits(
        Arrays.stream(new Instance(problem).leastLatencies(1))
            .mapToObj(least -> DemandTraits.NONE.withMaxLatency(1.5 * least))
            .toList());
  }

  void fair() {
    Markdown table =
        new Markdown(
            "Fair shares at demand scale 4, against a series of LPs",
            "instance",
            "levels",
            "Flowpack s",
            "fastest peer",
            "its s",
            "ratio");
    Stream.concat(instances.suite("small"), instances.suite("lp"))
        .forEach(
            each -> {
              Problem problem = each.problem(Objective.FAIR, 4);
              Solution[] found = new Solution[1];
              double own = Stopwatch.median(() -> found[0] = Flowpack.solve(problem));
              // Each of these uses one core, and most run to the cap, so they run side by side.
              PeerRun peer =
                  FairLps.ENGINES.parallelStream()
                      .map(engine -> new FairLps(problem).solve(engine, capSeconds))
                      .filter(PeerRun::finished)
                      .min(Comparator.comparingDouble(PeerRun::seconds))
                      .orElse(PeerRun.capped(capSeconds));
              table.row(
                  each.name(),
                  Stopwatch.checked(found[0], true).levels().size(),
                  own,
                  peer.name(),
                  peer.seconds(),
                  (peer.finished() ? "" : "≥ ") + table.ratio(peer.seconds() / own));
            });
    table.finish();
  }
}
