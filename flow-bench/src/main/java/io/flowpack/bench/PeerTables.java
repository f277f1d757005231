package io.flowpack.bench;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.Lists;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Flowpack against LP solvers and column generation. */
record PeerTables(Instances instances, double capSeconds) {
  private static final int EXACT_PEER_COLUMNS = 3;

  void concurrent() {
    Map<String, PeerRun> exact = new HashMap<>();
    againstArcLp(Objective.CONCURRENT, 1, 1e-2, exact);
    againstArcLp(Objective.CONCURRENT, 1, 1e-4, exact);
  }

  void maxFlow() {
    againstArcLp(Objective.MAX_FLOW, 4, 1e-2, new HashMap<>());
  }

  private void againstArcLp(
      Objective objective, double scale, double epsilon, Map<String, PeerRun> exactRuns) {
    List<String> headings =
        List.of(
            "instance",
            "Flowpack s",
            "fastest peer",
            "its s",
            "its error",
            "ratio",
            "fastest exact peer",
            "its s",
            "ratio");
    // The exact peers run once for all gaps, so only the first table lists them.
    int columns = headings.size() - (exactRuns.isEmpty() ? 0 : EXACT_PEER_COLUMNS);
    Markdown table =
        new Markdown(
            "lp suite, " + objective + ", gap " + epsilon + ", against the arc LP",
            headings.subList(0, columns).toArray(String[]::new));
    List<Double> exactRatios = new ArrayList<>();
    instances
        .suite("lp")
        .forEach(
            each -> {
              Problem problem = each.problem(objective, scale);
              ArcLp lp = new ArcLp(problem);
              double own = Stopwatch.solve(problem, Options.defaults().withEpsilon(epsilon));
              double optimum =
                  Flowpack.solve(problem, Options.defaults().withEpsilon(1e-4)).value();
              PeerRun exact =
                  exactRuns.computeIfAbsent(
                      each.name(),
                      name -> race(PeerRun.capped(capSeconds), lp, ArcLp.Engine.exact()));
              checkAgrees(exact, optimum, 2e-4);
              PeerRun best = race(exact, lp, ArcLp.Engine.stoppingAt(epsilon));
              exactRatios.add(exact.seconds() / own);
              Object[] cells = {
                each.name(),
                own,
                best.name(),
                best.seconds(),
                Double.isNaN(best.value())
                    ? "-"
                    : String.format(
                        Locale.ROOT, "%.2f%%", 100 * Math.abs(best.value() / optimum - 1)),
                best.atLeast() + table.ratio(best.seconds() / own),
                exact.name(),
                exact.seconds(),
                exact.atLeast() + Markdown.figure(exact.seconds() / own) + "×"
              };
              table.row(Arrays.copyOf(cells, columns));
            });
    table.finish();
    System.out.println(
        "Against the exact peers alone, "
            + Markdown.figure(Markdown.geometricMean(exactRatios))
            + "×.");
  }

  private static PeerRun race(PeerRun best, ArcLp lp, List<ArcLp.Engine> engines) {
    return PeerRun.race(best, Lists.transform(engines, engine -> cap -> lp.solve(engine, cap)));
  }

  void columnGeneration() {
    Markdown table =
        new Markdown(
            "Gap 0.001, against path column generation",
            "instance",
            "objective",
            "Flowpack s",
            "fastest form",
            "its s",
            "ratio");
    instances.suite("lp").forEach(each -> againstColumns(table, each, Objective.CONCURRENT));
    instances.suite("cost").forEach(each -> againstColumns(table, each, Objective.MIN_COST));
    table.finish();
  }

  private void againstColumns(Markdown table, Case each, Objective objective) {
    Problem problem = each.problem(objective, 1);
    Options options = Options.defaults().withEpsilon(1e-3);
    double own = Stopwatch.solve(problem, options);
    PeerRun best = ColumnGeneration.fastest(problem, options.epsilon(), capSeconds);
    checkAgrees(best, Flowpack.solve(problem, options).value(), 2e-3);
    table.row(
        each.name(),
        objective,
        own,
        best.name(),
        best.seconds(),
        best.atLeast() + table.ratio(best.seconds() / own));
  }

  /** A peer that solves another problem would make the ratio worthless. */
  private static void checkAgrees(PeerRun peer, double value, double tolerance) {
    checkState(
        !peer.finished() || Math.abs(peer.value() / value - 1) < tolerance,
        "%s disagrees with %s",
        peer,
        value);
  }
}
