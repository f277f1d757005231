package io.flowpack.io.internal.answers;

import static io.flowpack.io.internal.tables.Measure.NEEDED_RATE;
import static io.flowpack.io.internal.tables.Measure.NUMBER;
import static io.flowpack.io.internal.tables.Measure.RATE;
import static io.flowpack.io.internal.tables.Measure.SHARE;
import static io.flowpack.io.internal.tables.Measure.TEXT;
import static io.flowpack.io.internal.tables.ResultTable.FEW;

import com.google.common.base.Suppliers;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.FluentIterable;
import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Flowpack;
import io.flowpack.io.internal.tables.Cell;
import io.flowpack.io.internal.tables.Mark;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.wording.FairPhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Demand;
import io.flowpack.model.FairLevel;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.ClassTraffic;
import io.flowpack.planning.UpgradePlan;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The tables that follow from a solution alone. */
public final class SolutionTables {
  /** A demand with its paths, which a solution spells out anew each time that it is asked. */
  public record Carried(
      int index, Demand demand, List<PathFlow> paths, List<ImmutableIntArray> backups) {}

  private record Route(Carried of, PathFlow path, ImmutableIntArray backup) {}

  private SolutionTables() {}

  public static ResultTable<Integer> links(Solution solution) {
    Network network = solution.problem().network();
    return ResultTable.ofCapacities(network)
        .data("capacity", RATE, e -> network.capacities().get(e).capacity())
        .data("load", RATE, solution.loads()::get)
        .data("utilization", SHARE, solution::utilization)
        .data("length", NUMBER, solution.lengths()::get);
  }

  public static ResultTable<Carried> demands(Solution solution) {
    Problem problem = solution.problem();
    ResultTable<Carried> table =
        new ResultTable<>("demands", problem.network().rateUnit(), carried(solution))
            .ends(problem.network(), row -> row.demand().source(), row -> row.demand().target())
            .data("demand", RATE, row -> row.demand().amount())
            .data("routed", RATE, row -> row.paths().stream().mapToDouble(PathFlow::flow).sum());
    return ClassTraffic.classes(List.of(Period.of(problem))).isEmpty()
        ? table
        : table.data("class", TEXT, row -> problem.traits(row.index()).trafficClass());
  }

  public static Optional<ResultTable<Integer>> resources(Solution solution) {
    return ResultTable.resources(solution.problem().network(), links(solution), "utilization");
  }

  private static Iterable<Carried> carried(Solution solution) {
    List<Demand> demands = solution.problem().demands();
    return Iterables.transform(
        ContiguousSet.closedOpen(0, demands.size()),
        k -> new Carried(k, demands.get(k), solution.paths(k), solution.backups(k)));
  }

  public static ResultTable<?> paths(Solution solution) {
    Network network = solution.problem().network();
    // Every summary declares this table, and few runs write it.
    Supplier<List<String>> names = Suppliers.memoize(() -> Labels.inFiles(network));
    ResultTable<Route> table =
        new ResultTable<>(
                "paths",
                network.rateUnit(),
                FluentIterable.from(carried(solution)).transformAndConcat(SolutionTables::routes))
            .data("demand", NUMBER, route -> route.of().index())
            .ends(
                network,
                route -> route.of().demand().source(),
                route -> route.of().demand().target())
            .data("flow", RATE, route -> route.path().flow())
            .data(
                "nodes",
                TEXT,
                route ->
                    nodes(
                        network,
                        names.get(),
                        route.path().start(route.of().demand()),
                        route.path().links()))
            .data("links", TEXT, route -> route.path().links());
    return solution.problem().protection().isEmpty()
        ? table
        : table
            .data(
                "backup_nodes",
                TEXT,
                route ->
                    route.backup().isEmpty()
                        ? ""
                        : nodes(network, names.get(), route.of().demand().source(), route.backup()))
            .data("backup_links", TEXT, Route::backup);
  }

  private static List<Route> routes(Carried demand) {
    return IntStream.range(0, demand.paths().size())
        .mapToObj(
            p ->
                new Route(
                    demand,
                    demand.paths().get(p),
                    p < demand.backups().size() ? demand.backups().get(p) : ImmutableIntArray.of()))
        .toList();
  }

  private static String nodes(
      Network network, List<String> names, int start, ImmutableIntArray links) {
    int node = start;
    StringJoiner nodes = new StringJoiner(" > ").add(names.get(node));
    for (int link : links.toArray()) {
      node = network.capacities().get(link).opposite(node);
      nodes.add(names.get(node));
    }
    return nodes.toString();
  }

  /** Has a row for each link that gains capacity. */
  public static ResultTable<Integer> upgrades(UpgradePlan plan) {
    Network upgraded = plan.network();
    List<Link> links = upgraded.capacities();
    ImmutableDoubleArray added = plan.added();
    return new ResultTable<>(
            "upgrades",
            upgraded.rateUnit(),
            IntStream.range(0, added.length()).filter(e -> added.get(e) > 0).boxed().toList())
        .link(upgraded, e -> e)
        .shown("capacity", RATE, e -> links.get(e).capacity() - added.get(e))
        .column("added", "add", NEEDED_RATE, added::get)
        .data("new_capacity", RATE, e -> links.get(e).capacity())
        .column(
            "cost",
            "cost",
            NUMBER,
            e -> Cell.ofMoney(added.get(e) * links.get(e).upgradeCost(), upgraded))
        .withTotals(
            Map.of(
                Labels.heading(upgraded, "link"),
                "Total",
                "cost",
                Figures.money(plan.cost(), upgraded)))
        .highestFirst(added::get);
  }

  public static ResultTable<FairLevel> levels(Solution solution) {
    Problem problem = Flowpack.inParts(solution).problem();
    return new ResultTable<>("levels", OptionalDouble.empty(), solution.levels())
        .column("bound", "share", SHARE, FairLevel::bound)
        .data("demands", TEXT, FairLevel::demands)
        .data("links", TEXT, FairLevel::links)
        .data("lengths", TEXT, FairLevel::lengths)
        .shown("demands", NUMBER, level -> level.demands().length())
        .shown("such as", TEXT, level -> Labels.demand(problem, level.demands().get(0)))
        .shown("held back by", TEXT, level -> FairPhrases.links(problem.network(), level))
        .inSummary("Levels", FEW)
        .onPage(
            "Levels",
            "The demands of a level are held to one share by the same links.",
            level ->
                Mark.of(
                    FairPhrases.links(problem.network(), level)
                        + " hold "
                        + Figures.count(level.demands().length(), "demand")
                        + " to "
                        + Figures.percent(level.bound())
                        + ".",
                    level.links()));
  }
}
