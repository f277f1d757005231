package io.flowpack.io.internal.writers;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import de.siegmar.fastcsv.writer.CsvWriter;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.output.PlainText;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Solution;
import io.flowpack.planning.Plan;
import io.flowpack.planning.UpgradePlan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The CSV tables. Nodes go by their labels where those are unique, and else by their ids. */
public final class CsvTables {
  private CsvTables() {}

  public static void links(Network network, Path file) throws IOException {
    List<String> names = names(network);
    Map<String, IntFunction<String>> traits = TraitColumns.of(network, List.of());
    write(
        file,
        row(
            Stream.concat(
                    Stream.of("source", "target", "capacity", "cost", "upgrade_cost", "direction"),
                    traits.keySet().stream())
                .toArray()),
        IntStream.range(0, network.links().size())
            .mapToObj(
                e -> {
                  Link link = network.links().get(e);
                  Stream<Object> own =
                      Stream.of(
                          names.get(link.source()),
                          names.get(link.target()),
                          link.capacity(),
                          link.cost(),
                          link.upgradeCost(),
                          link.shared() ? LinkModel.SHARED : LinkModel.DIRECTED);
                  return row(
                      Stream.concat(own, traits.values().stream().map(column -> column.apply(e)))
                          .toArray());
                }));
  }

  public static void solvedLinks(Solution solution, Path file) throws IOException {
    Network network = solution.problem().network();
    List<String> names = names(network);
    write(
        file,
        "link,source,target,capacity,load,utilization,length",
        IntStream.range(0, network.links().size())
            .mapToObj(
                e -> {
                  Link link = network.links().get(e);
                  return row(
                      e,
                      names.get(link.source()),
                      names.get(link.target()),
                      link.capacity(),
                      solution.loads().get(e),
                      solution.utilization(e),
                      solution.lengths().get(e));
                }));
  }

  public static void paths(Solution solution, Path file) throws IOException {
    List<String> names = names(solution.problem().network());
    write(
        file,
        "demand,source,target,flow,nodes,links"
            + (solution.problem().protection().isPresent() ? ",backup_nodes,backup_links" : ""),
        IntStream.range(0, solution.problem().demands().size())
            .boxed()
            .flatMap(k -> pathRows(solution, k, names).stream()));
  }

  private static List<List<String>> pathRows(Solution solution, int k, List<String> names) {
    Network network = solution.problem().network();
    Demand demand = solution.problem().demands().get(k);
    List<ImmutableIntArray> backups = solution.backups(k);
    List<List<String>> rows = new ArrayList<>();
    for (PathFlow path : solution.paths(k)) {
      List<String> cells =
          new ArrayList<>(
              row(k, names.get(demand.source()), names.get(demand.target()), path.flow()));
      cells.addAll(nodesAndLinks(network, names, demand.source(), path.links()));
      if (solution.problem().protection().isPresent()) {
        cells.addAll(
            backups.isEmpty()
                ? row("", "")
                : nodesAndLinks(network, names, demand.source(), backups.get(rows.size())));
      }
      rows.add(cells);
    }
    return rows;
  }

  private static List<String> nodesAndLinks(
      Network network, List<String> names, int source, ImmutableIntArray links) {
    int node = source;
    StringJoiner nodes = new StringJoiner(" > ").add(names.get(node));
    for (int link : links.toArray()) {
      node = network.links().get(link).opposite(node);
      nodes.add(names.get(node));
    }
    return row(nodes, links.stream().mapToObj(Integer::toString).collect(joining(" ")));
  }

  public static void upgrades(UpgradePlan plan, Path file) throws IOException {
    Network network = plan.network();
    List<String> names = names(network);
    ImmutableDoubleArray added = plan.added();
    write(
        file,
        "link,source,target,added,new_capacity,cost",
        IntStream.range(0, added.length())
            .filter(e -> added.get(e) > 0)
            .mapToObj(
                e -> {
                  Link link = network.links().get(e);
                  return row(
                      e,
                      names.get(link.source()),
                      names.get(link.target()),
                      added.get(e),
                      link.capacity(),
                      added.get(e) * link.upgradeCost());
                }));
  }

  public static void purchases(Plan plan, Path file) throws IOException {
    Network network = plan.study().network();
    List<String> names = names(network);
    write(
        file,
        "links,name,source,target,capacity,added,new_capacity,modules,cost,failure,period,forced",
        plan.purchases().stream()
            .map(
                purchase -> {
                  Link link = network.links().get(purchase.links().get(0));
                  return row(
                      purchase.links().stream().mapToObj(Integer::toString).collect(joining(" ")),
                      network.traits(purchase.links().get(0)).name(),
                      names.get(link.source()),
                      names.get(link.target()),
                      link.capacity(),
                      purchase.added(),
                      link.capacity() + purchase.added(),
                      purchase.modules().entrySet().stream()
                          .map(
                              module ->
                                  module.getValue() + " x " + Figures.exact(module.getKey().size()))
                          .collect(joining(" + ")),
                      purchase.cost() + plan.setupCost(purchase),
                      purchase.reason().map(reason -> reason.failure().name()).orElse(""),
                      purchase
                          .reason()
                          .map(reason -> plan.study().periods().get(reason.period()).name())
                          .orElse(""),
                      purchase.forced());
                }));
  }

  /** Labels must also not be other nodes' ids, which a reader would find first. */
  public static List<String> names(Network network) {
    List<Node> nodes = network.nodes();
    boolean byLabel =
        nodes.stream().map(Node::label).distinct().count() == nodes.size()
            && nodes.stream()
                .allMatch(
                    node ->
                        node.label().equals(node.id()) || network.indexOf(node.label()).isEmpty());
    return Lists.transform(nodes, byLabel ? Node::label : Node::id);
  }

  static List<String> row(Object... cells) {
    return Arrays.stream(cells)
        .map(
            cell ->
                cell instanceof Double number
                    ? Figures.exact(number)
                    : PlainText.guard(cell.toString()))
        .toList();
  }

  static void write(Path file, String headings, Stream<List<String>> rows) throws IOException {
    write(file, Splitter.on(',').splitToList(headings), rows);
  }

  static void write(Path file, List<String> headings, Stream<List<String>> rows)
      throws IOException {
    OutputFile.writeText(
        file,
        out -> {
          CsvWriter csv = CsvWriter.builder().build(out).writeRecord(headings);
          rows.forEach(csv::writeRecord);
          csv.flush();
        });
  }
}
