package io.flowpack.io.internal.tables;

import com.google.common.base.Suppliers;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Network;
import io.flowpack.model.Resource;
import io.flowpack.planning.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One table of an answer, declared once for every output. Programs get the columns that have a key,
 * with every row in its order and exact values. People get those that have a heading, ranked and
 * rounded. Cells are worked out only when they are drawn.
 *
 * <p>The methods that declare it change it, and return it.
 *
 * @param <R> what a row is about
 */
public final class ResultTable<R> {
  /** How many rows a summary shows, unless it chooses otherwise. */
  public static final int FEW = 10;

  record Column<R>(
      String key, String heading, Measure measure, Function<R, Object> value, boolean onPage) {}

  /** Its part in the summary: the rows that it picks from the ranked ones. */
  record Excerpt<R>(String title, UnaryOperator<List<R>> pick) {}

  /** Its part in the page. */
  record Section<R>(String title, String note, Function<R, Mark> mark) {}

  /** The name of its CSV file. */
  public final String name;

  public final Iterable<R> rows;
  final OptionalDouble rateUnit;
  final List<Column<R>> columns = new ArrayList<>();
  List<String> remarks = List.of();
  Optional<Excerpt<R>> excerpt = Optional.empty();
  Optional<Section<R>> section = Optional.empty();
  boolean namesFullestLink;

  /** The texts of its last row on the page, by their headings. */
  Map<String, String> totals = Map.of();

  private Optional<Iterable<R>> resourceRows = Optional.empty();
  private Predicate<R> isShown = row -> true;
  private Optional<Comparator<R>> order = Optional.empty();

  /** Takes the size in bit/s of the unit of its rates, if that is known. */
  public ResultTable(String name, OptionalDouble rateUnit, Iterable<R> rows) {
    this.name = name;
    this.rateUnit = rateUnit;
    this.rows = rows;
  }

  /** Starts a table whose rows are the indices from 0 to count − 1. */
  public static ResultTable<Integer> ofIndices(String name, OptionalDouble rateUnit, int count) {
    return new ResultTable<>(name, rateUnit, ContiguousSet.closedOpen(0, count));
  }

  /**
   * Adds a column for programs and people. An empty {@code Optional} is a value that a row lacks.
   */
  public ResultTable<R> column(
      String key, String heading, Measure measure, Function<R, Object> value) {
    columns.add(new Column<>(key, heading, measure, value, /* onPage= */ true));
    return this;
  }

  /** Adds a column for programs alone. */
  public ResultTable<R> data(String key, Measure measure, Function<R, Object> value) {
    return column(key, "", measure, value);
  }

  /** Adds the members of bundles that fail, unless none does in any of these failures. */
  public ResultTable<R> failedMembers(List<Scenario> all, Function<R, Scenario> failure) {
    return all.stream().allMatch(each -> each.failedMembers().isEmpty())
        ? this
        : data("failed_members", Measure.TEXT, row -> failure.apply(row).failedMembers());
  }

  /** Adds a column for people alone. */
  public ResultTable<R> shown(String heading, Measure measure, Function<R, Object> value) {
    return column("", heading, measure, value);
  }

  /** Adds a text that takes too long to work out for more rows than a summary has. */
  public ResultTable<R> shownInSummary(String heading, Function<R, Object> text) {
    columns.add(new Column<>("", heading, Measure.TEXT, text, /* onPage= */ false));
    return this;
  }

  /** Adds the columns source and target for programs. JSON names a node by its id. */
  public ResultTable<R> ends(Network network, ToIntFunction<R> source, ToIntFunction<R> target) {
    Supplier<List<String>> names = Suppliers.memoize(() -> Labels.inFiles(network));
    IntFunction<Cell> node =
        v -> new Cell(Labels.label(network, v), names.get().get(v), network.ends().get(v).id());
    return data("source", Measure.TEXT, row -> node.apply(source.applyAsInt(row)))
        .data("target", Measure.TEXT, row -> node.apply(target.applyAsInt(row)));
  }

  /**
   * Adds the link or the resource that a row is about: its index and its ends for programs, and its
   * name for people.
   */
  public ResultTable<R> link(Network network, ToIntFunction<R> link) {
    data("link", Measure.NUMBER, link::applyAsInt)
        .ends(
            network,
            row -> network.capacities().get(link.applyAsInt(row)).source(),
            row -> network.capacities().get(link.applyAsInt(row)).target())
        .shown(
            Labels.heading(network, "link"),
            Measure.TEXT,
            row -> Labels.link(network, link.applyAsInt(row)));
    return resource(network, link);
  }

  /**
   * Adds for programs the name of the resource that a row is about, if the network has any and they
   * are not apart.
   */
  public ResultTable<R> resource(Network network, ToIntFunction<R> index) {
    return network.resources().isEmpty() || resourceRows.isPresent()
        ? this
        : data(
            "resource",
            Measure.TEXT,
            row ->
                network.resource(index.applyAsInt(row)).isPresent()
                    ? Labels.link(network, index.applyAsInt(row))
                    : "");
  }

  /**
   * Starts the table "links". People also get a row for each resource that has a limit, and
   * programs find those in {@link #resources}.
   */
  public static ResultTable<Integer> ofCapacities(Network network) {
    ResultTable<Integer> table = ofIndices("links", network.rateUnit(), network.links().size());
    table.resourceRows =
        Optional.of(
            Iterables.filter(
                ContiguousSet.closedOpen(network.links().size(), network.capacities().size()),
                e -> Double.isFinite(network.capacities().get(e).capacity())));
    return table.link(network, e -> e);
  }

  /**
   * Returns for programs the table "resources", with the figures of a table {@linkplain
   * #ofCapacities of capacities} but these.
   */
  public static Optional<ResultTable<Integer>> resources(
      Network network, ResultTable<Integer> links, String... leftOut) {
    IntFunction<Resource> resource = e -> network.resource(e).orElseThrow();
    ResultTable<Integer> table =
        new ResultTable<>(
                "resources",
                network.rateUnit(),
                ContiguousSet.closedOpen(network.links().size(), network.capacities().size()))
            .data("index", Measure.NUMBER, e -> e)
            .data("kind", Measure.TEXT, e -> resource.apply(e).kind())
            .data("name", Measure.TEXT, e -> resource.apply(e).name())
            .data(
                "node",
                Measure.TEXT,
                e ->
                    Optional.of(resource.apply(e))
                        .filter(each -> !each.kind().isOnLink())
                        .map(each -> network.nodes().get(each.place()).id()))
            .data(
                "link",
                Measure.NUMBER,
                e ->
                    Optional.of(resource.apply(e))
                        .filter(each -> each.kind().isOnLink())
                        .map(Resource::place));
    links.forPrograms().stream()
        .filter(column -> !List.of("link", "source", "target").contains(column.key()))
        .filter(column -> !List.of(leftOut).contains(column.key()))
        .forEach(column -> table.data(column.key(), column.measure(), column.value()));
    return Optional.of(table).filter(any -> !network.resources().isEmpty());
  }

  /** Shows people the rows with the highest of this figure first. */
  public ResultTable<R> highestFirst(ToDoubleFunction<R> figure) {
    order = Optional.of(Comparator.comparingDouble(figure).reversed());
    return this;
  }

  /** The same, and none where it is 0. */
  public ResultTable<R> positiveFirst(ToDoubleFunction<R> figure) {
    isShown = row -> figure.applyAsDouble(row) > 0;
    return highestFirst(figure);
  }

  /** Puts its first rows in the summary. */
  public ResultTable<R> inSummary(String title, int most) {
    return inSummary(title, ranked -> ranked.subList(0, Math.min(most, ranked.size())));
  }

  public ResultTable<R> inSummary(String title, UnaryOperator<List<R>> pick) {
    excerpt = Optional.of(new Excerpt<>(title, pick));
    return this;
  }

  /** Puts it on the page. */
  public ResultTable<R> onPage(String title, String note, Function<R, Mark> mark) {
    section = Optional.of(new Section<>(title, note, mark));
    return this;
  }

  /** Gives it a column on the page for the fullest link in each row's scenario. */
  public ResultTable<R> withFullestLink() {
    namesFullestLink = true;
    return this;
  }

  /** Gives it a last row on the page, with these texts under their headings. */
  public ResultTable<R> withTotals(Map<String, String> byHeading) {
    totals = byHeading;
    return this;
  }

  /** Sets the sentences that people see with it. */
  public ResultTable<R> withRemarks(List<String> sentences) {
    remarks = sentences;
    return this;
  }

  List<R> ranked() {
    Stream<R> shown =
        Streams.stream(Iterables.concat(rows, resourceRows.orElse(List.of()))).filter(isShown);
    return order.map(shown::sorted).orElse(shown).toList();
  }

  List<Column<R>> forPeople() {
    return columns.stream().filter(column -> !column.heading().isEmpty()).toList();
  }

  List<Column<R>> forPrograms() {
    return columns.stream().filter(column -> !column.key().isEmpty()).toList();
  }

  String show(Column<R> column, Object value) {
    return value instanceof Cell cell
        ? cell.shown()
        : value instanceof Number number
            ? column.measure().show(number.doubleValue(), rateUnit)
            : value.toString();
  }

  /** Returns its rows as JSON objects, without the columns that have these keys. */
  public Iterable<JsonObject> json(String... leftOut) {
    return Iterables.transform(rows, jsonRow(leftOut)::apply);
  }

  /** Returns what makes one such object. */
  public Function<R, JsonObject> jsonRow(String... leftOut) {
    List<Column<R>> written =
        forPrograms().stream().filter(column -> !List.of(leftOut).contains(column.key())).toList();
    return row -> {
      JsonObject object = new JsonObject();
      for (Column<R> column : written) {
        Object value = column.value().apply(row);
        object.and(column.key(), value instanceof Cell cell ? cell.json() : value);
      }
      return object;
    };
  }
}
