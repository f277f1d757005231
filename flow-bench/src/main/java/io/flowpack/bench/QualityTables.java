package io.flowpack.bench;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.Ascii;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.PathChoice;
import io.flowpack.Rounding;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Results against known optima and published records. */
record QualityTables(Instances instances) {
  /** Published optima are rounded to about this. */
  private static final double ROUNDED = 1e-6;

  void optima() {
    Markdown table =
        new Markdown("Known optima", "instance", "objective", "gap asked", "s", "gap proved");
    Set<String> small = instances.suite("small").map(Case::name).collect(Collectors.toSet());
    instances
        .rows("expected/optima.csv")
        .forEach(
            row -> {
              Objective objective =
                  Objective.valueOf(Ascii.toUpperCase(row.get(1)).replace('-', '_'));
              Problem problem =
                  instances.load(row.get(0)).problem(objective, Double.parseDouble(row.get(2)));
              double epsilon = small.contains(row.get(0)) ? 1e-6 : 1e-4;
              long start = System.nanoTime();
              Solution solution =
                  Flowpack.solve(
                      problem, Options.defaults().withEpsilon(epsilon).withPaths(PathChoice.ANY));
              double seconds = (System.nanoTime() - start) * 1e-9;
              boolean feasible = !row.get(3).equals("infeasible");
              Stopwatch.checked(solution, feasible);
              checkState(
                  feasible
                      ? brackets(solution, Double.parseDouble(row.get(3)))
                      : solution.status() == Status.INFEASIBLE,
                  "%s misses %s",
                  solution,
                  row);
              table.row(
                  row.get(0),
                  objective,
                  epsilon,
                  seconds,
                  feasible ? solution.gap() : "infeasible");
            });
  }

  private static boolean brackets(Solution solution, double optimum) {
    return Math.min(solution.value(), solution.bound()) <= optimum * (1 + ROUNDED)
        && Math.max(solution.value(), solution.bound()) >= optimum * (1 - ROUNDED);
  }

  void rounding() {
    Map<String, String> published =
        instances
            .rows("expected/unsplittable.csv")
            .collect(Collectors.toMap(row -> row.get(0), row -> row.get(1)));
    Markdown overflow =
        new Markdown(
            "Unsplittable overflow, as a share of all demand",
            "instance",
            "randomized",
            "oblivious",
            "search",
            "search for 10 s",
            "best published");
    instances
        .suite("unsplittable")
        .forEach(
            each -> {
              double total = each.demands().stream().mapToDouble(Demand::amount).sum();
              List<Solution> results = roundings(each, Objective.UPGRADE);
              overflow.row(
                  Stream.of(
                          Stream.of(each.name()),
                          results.stream().map(result -> result.value() / total),
                          Stream.of(published.getOrDefault(each.name(), "-")))
                      .flatMap(cells -> cells)
                      .toArray());
            });
    Markdown peak =
        new Markdown(
            "Unsplittable congestion",
            "instance",
            "randomized",
            "oblivious",
            "search",
            "search for 10 s, gap 0.001",
            "bound");
    Stream.concat(
            instances.suite("unsplittable"),
            instances.named("cost", "rf1755", "rf3257", "cogentco"))
        .forEach(
            each -> {
              List<Solution> results = roundings(each, Objective.CONGESTION);
              DoubleStream figures =
                  DoubleStream.concat(
                      results.stream().mapToDouble(Solution::value),
                      results.get(results.size() - 1).integralBound().stream());
              peak.row(
                  Stream.concat(
                          Stream.of(each.name()),
                          figures.mapToObj(value -> String.format(Locale.ROOT, "%.4f", value)))
                      .toArray());
            });
  }

  private static List<Solution> roundings(Case each, Objective objective) {
    Problem problem = Problem.of(each.network(), each.demands(), objective, FlowKind.UNSPLITTABLE);
    Options defaults = Options.defaults();
    Options timed =
        defaults
            .withTimeLimit(Duration.ofSeconds(10))
            .withEpsilon(objective == Objective.CONGESTION ? 1e-3 : defaults.epsilon());
    return Stream.of(
            defaults.withRounding(Rounding.RANDOMIZED),
            defaults.withRounding(Rounding.OBLIVIOUS),
            defaults,
            timed)
        .map(options -> Stopwatch.checked(Flowpack.solve(problem, options), false))
        .toList();
  }
}
