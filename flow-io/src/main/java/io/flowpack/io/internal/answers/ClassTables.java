package io.flowpack.io.internal.answers;

import static io.flowpack.io.internal.tables.Measure.RATE;
import static io.flowpack.io.internal.tables.Measure.TEXT;
import static io.flowpack.io.internal.tables.ResultTable.FEW;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.io.internal.tables.Cell;
import io.flowpack.io.internal.tables.Mark;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.ClassTraffic;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The tables of traffic by class. There are none unless some demand has a class. */
public final class ClassTables {
  /** What a class asks for and gets. */
  public record Total(String name, double demand, double routed) {}

  /** What a class puts on a link or a resource. */
  public record Load(String name, int link, double load) {}

  private ClassTables() {}

  private static Cell name(String name) {
    return new Cell(Labels.trafficClass(name), name, name);
  }

  public static Optional<ResultTable<Total>> totals(Solution solution) {
    Problem problem = solution.problem();
    if (ClassTraffic.classes(List.of(Period.of(problem))).isEmpty()
        || !solution.status().hasRouting()) {
      return Optional.empty();
    }
    Map<String, Total> totals = new LinkedHashMap<>();
    for (int k = 0; k < problem.demands().size(); k++) {
      String name = problem.traits(k).trafficClass();
      totals.merge(
          name,
          new Total(name, problem.demands().get(k).amount(), solution.routed(k)),
          (a, b) -> new Total(name, a.demand() + b.demand(), a.routed() + b.routed()));
    }
    ResultTable<Total> table =
        new ResultTable<>("classes", problem.network().rateUnit(), totals.values())
            .column("class", "class", TEXT, total -> name(total.name()))
            .column("demand", "demand", RATE, Total::demand)
            .data("routed", RATE, Total::routed);
    // Under any other objective, every class gets the same share of its demand.
    return Optional.of(
        !problem.objective().capsDemands() && !problem.objective().sharesFairly()
            ? table
            : table
                .shown("carried", RATE, Total::routed)
                .shown(
                    "not carried",
                    RATE,
                    total ->
                        total.routed() < total.demand() * (1 - Link.CAPACITY_TOLERANCE)
                            ? total.demand() - total.routed()
                            : 0)
                .inSummary("Traffic by class", FEW)
                .onPage("Classes", "", total -> Mark.ofCaption("")));
  }

  public static Optional<ResultTable<Load>> loads(Solution solution, double scaleShown) {
    return solution.status().hasRouting()
        ? loads(() -> ClassTraffic.loads(solution), scaleShown, solution.problem())
        : Optional.empty();
  }

  /**
   * The loads take a pass over all paths, so they are found only if the table is drawn. People see
   * them times a scale.
   */
  static Optional<ResultTable<Load>> loads(
      Supplier<Map<String, ImmutableDoubleArray>> byClass, double scaleShown, Problem problem) {
    Network network = problem.network();
    Supplier<List<Load>> rows =
        Suppliers.memoize(
            () ->
                byClass.get().entrySet().stream()
                    .flatMap(
                        each ->
                            IntStream.range(0, each.getValue().length())
                                .filter(
                                    e ->
                                        each.getValue().get(e) > 0
                                            && network
                                                .resource(e)
                                                .filter(resource -> resource.kind().isOnLink())
                                                .isEmpty())
                                .mapToObj(e -> new Load(each.getKey(), e, each.getValue().get(e))))
                    .toList());
    Iterable<Load> found = () -> rows.get().iterator();
    return ClassTraffic.classes(List.of(Period.of(problem))).isEmpty()
        ? Optional.empty()
        : Optional.of(
            new ResultTable<>("class_loads", network.rateUnit(), found)
                .column("class", "class", TEXT, row -> name(row.name()))
                .link(network, Load::link)
                .data("load", RATE, Load::load)
                .shown("load", RATE, row -> scaleShown * row.load())
                .highestFirst(Load::load)
                .onPage("Loads by class", "", row -> Mark.ofLink("", row.link())));
  }

  /** Adds what each class loses in a row's scenario, given what all lose there. */
  static <R> ResultTable<R> withLost(
      ResultTable<R> table,
      Study study,
      Rerouting rerouting,
      Function<R, Contingency> scenario,
      ToDoubleFunction<R> lostByAll) {
    if (ClassTraffic.classes(study.periods()).isEmpty()) {
      return table;
    }
    Supplier<Function<Contingency, ImmutableMap<String, Double>>> finder =
        Suppliers.memoize(() -> ClassTraffic.lost(study, rerouting));
    return table.column(
        "lost_by_class",
        "cut off, by class",
        TEXT,
        row -> {
          Map<String, Double> lost =
              lostByAll.applyAsDouble(row) > 0 ? finder.get().apply(scenario.apply(row)) : Map.of();
          return new Cell(
              listed(lost, Labels::trafficClass, amount -> Figures.rate(amount, study.network())),
              listed(lost, name -> name, Figures::exact),
              lost);
        });
  }

  private static String listed(
      Map<String, Double> amounts, UnaryOperator<String> name, DoubleFunction<String> figure) {
    return amounts.entrySet().stream()
        .map(each -> name.apply(each.getKey()) + " " + figure.apply(each.getValue()))
        .collect(joining("; "));
  }
}
