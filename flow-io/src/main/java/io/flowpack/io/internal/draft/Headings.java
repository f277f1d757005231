package io.flowpack.io.internal.draft;

import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import com.google.common.collect.EnumMultiset;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.primitives.Ints;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.values.Flags;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.io.internal.values.Times;
import io.flowpack.io.internal.wording.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table whose heading row has been found, below any title. It notes the rows that are no data.
 */
public final class Headings {
  public static final int MOST_TITLE_ROWS = 30;
  private static final String COLUMN = "column";

  private static final List<String> ERRORS =
      List.of(
          "#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#NV",
          "#(");

  private final Row row;
  private final Table body;
  private final List<Row> above;
  private final List<Row> notes;
  private final Roles roles;
  private final ImmutableList<String> names;
  private @Nullable Uses uses;
  private boolean hasTextBeyond;
  private final Multiset<Skipped> skipped = EnumMultiset.create(Skipped.class);

  /** The kinds of row that are no data. */
  private enum Skipped {
    COMMENT("comment"),
    TOTAL("total"),
    REPEATED_HEADINGS("repeated heading");

    final String noun;

    Skipped(String noun) {
      this.noun = noun;
    }
  }

  private Headings(Table table, int index, Roles roles) {
    this.roles = roles;
    Optional<Row> withUnits =
        Margins.withUnits(table.rows().get(index), table.from(index + 1).rows());
    row = withUnits.orElse(table.rows().get(index));
    List<Row> below = table.from(index + (withUnits.isPresent() ? 2 : 1)).rows();
    int end = Margins.firstNote(row, below);
    body = table.with(below.subList(0, end));
    notes = below.subList(end, below.size());
    above = table.rows().subList(0, index);
    names = distinctNames(row);
  }

  private static ImmutableList<String> distinctNames(Row row) {
    Multiset<String> seen = HashMultiset.create();
    ImmutableList.Builder<String> names = ImmutableList.builder();
    for (String heading : row.cells()) {
      int earlier = seen.add(heading, 1);
      names.add(
          heading.isEmpty()
              ? "(column " + seen.size() + ")"
              : earlier == 0 ? heading : heading + " #" + (earlier + 1));
    }
    return names.build();
  }

  public static Headings at(Table table, int row, Roles roles) {
    return new Headings(table, row, roles);
  }

  public Row row() {
    return row;
  }

  /** Returns the rows under the headings. */
  public Table body() {
    return body;
  }

  public Roles roles() {
    return roles;
  }

  /** Returns the text of the rows above the headings, the notes, and the table's caption. */
  public String title() {
    return Stream.concat(above.stream(), notes.stream())
        .flatMap(line -> line.cells().stream())
        .collect(joining(" ", body.caption() + " ", ""))
        .strip();
  }

  /** Returns the unit that the title names, in bit/s. */
  public OptionalDouble unitOfTitle() {
    return Rates.inText(Rates.spelling(roles.options.has(EARLIER_RULES)).apply(title()));
  }

  /** Returns a name of its own for each column, also for one with no heading or with another's. */
  public List<String> names() {
    return names;
  }

  /** Returns a row's cells by those names. */
  public UnaryOperator<String> cellsOf(Row data) {
    return name -> data.get(names.indexOf(name));
  }

  /** The same, less the columns with neither a heading nor a cell. */
  public List<String> namesInUse() {
    return IntStream.range(0, names.size())
        .filter(
            column ->
                !row.get(column).isEmpty()
                    || body.rows().stream().anyMatch(data -> !data.get(column).isEmpty()))
        .mapToObj(names::get)
        .toList();
  }

  public boolean has(Role role) {
    return roles.first(role, row.cells()).isPresent();
  }

  public int column(Role role) throws InputException {
    List<String> given = roles.given(role, names());
    if (given.size() == 1) {
      return names().indexOf(given.get(0));
    }
    List<String> candidates = row.cells();
    if ((role == Role.SOURCE || role == Role.TARGET) && !body.rows().isEmpty()) {
      // Beside src and dst, start and end are times.
      List<String> timeless =
          IntStream.range(0, row.size())
              .filter(column -> !Times.isMoment(body.rows().get(0).get(column)))
              .mapToObj(row::get)
              .toList();
      candidates = roles.first(role, timeless).isPresent() ? timeless : candidates;
    }
    return row.cells().indexOf(roles.needed(role, candidates, body.place(), row.line()));
  }

  /** Returns a role's column, or −1. */
  public int columnIfAny(Role role) throws InputException {
    return has(role) ? column(role) : -1;
  }

  /** Takes one row of data. */
  @FunctionalInterface
  public interface RowReader {
    void read(Row data) throws InputException;
  }

  /** Returns the rows that {@link #readRows} would read, for a first look at them. */
  public Stream<Row> data(int[] ends, Predicate<String> isName) {
    return body.rows().stream().filter(data -> whySkipped(data, ends, isName).isEmpty());
  }

  private Optional<Skipped> whySkipped(Row data, int[] ends, Predicate<String> isName) {
    String first = data.get(0);
    if (!first.isEmpty()
        && first.charAt(0) == '#'
        && !isError(first)
        && !isName.test(first)
        && !(first.length() > 1
            && Ints.indexOf(ends, 0) < 0
            && startsAsNumber(first.substring(1)))) {
      return Optional.of(Skipped.COMMENT);
    }
    return isTotal(data, ends)
        ? Optional.of(Skipped.TOTAL)
        : first.equals(row.get(0)) && data.cells().equals(row.cells())
            ? Optional.of(Skipped.REPEATED_HEADINGS)
            : Optional.empty();
  }

  /**
   * Reads the rows of a list, less repeats of the headings, comments and totals.
   *
   * @param ends the columns that name nodes
   * @param isName tells a name that starts with # from a comment
   */
  public void readRows(int[] ends, Predicate<String> isName, RowReader reader)
      throws InputException {
    List<Integer> commented = new ArrayList<>();
    for (Row data : body.rows()) {
      Optional<Skipped> why = whySkipped(data, ends, isName);
      if (why.isEmpty()) {
        noteTextBeyond(data);
        reader.read(data);
      } else {
        skipped.add(why.get());
        if (why.get() == Skipped.COMMENT && looksLikeData(data, row.size())) {
          commented.add(data.line());
        }
      }
    }
    Place place = body.place();
    if (!commented.isEmpty()) {
      place.warn(
          commented.get(0),
          "left out "
              + Figures.count(commented.size(), "row")
              + " commented out with #, first on this line");
    }
    accountForRows();
  }

  /** Says which rows were no data, once all have been read. */
  public void accountForRows() {
    uses().leftOut(above.size(), "row", "above the headings");
    skipped.forEachEntry((kind, count) -> uses().leftOut(count, kind.noun + " row", ""));
    notes.stream()
        .limit(1)
        .forEach(
            note -> uses().leftOut("the note " + Place.quote(String.join(" ", note.filled()))));
    if (hasTextBeyond) {
      uses().leftOut("text to the right of the last heading");
    }
    // What stands above the headings is a title, unless it has numbers just where the data has.

    above.stream()
        .filter(
            line ->
                !line.get(0).startsWith("#") && line.size() > 2 && looksLikeData(line, row.size()))
        .filter(
            line -> body.rows().stream().limit(1).anyMatch(data -> shape(data).equals(shape(line))))
        .findFirst()
        .ifPresent(
            line ->
                body.place()
                    .doubt(
                        line.line(),
                        "this row looks like data, but stands above the headings on line "
                            + row.line()
                            + "; move it below them, or put # before it"));
  }

  static List<Boolean> shape(Row line) {
    return Lists.transform(line.cells(), Headings::startsAsNumber);
  }

  private static boolean looksLikeData(Row line, int width) {
    return line.size() == width && line.cells().stream().anyMatch(Headings::startsAsNumber);
  }

  /** Whether the headings come again below, as where tables were joined. */
  public boolean areRepeated() {
    return skipped.contains(Skipped.REPEATED_HEADINGS);
  }

  /** Returns the account of its columns, and of the rows that {@link #readRows} has left out. */
  public Uses uses() {
    if (uses == null) {
      uses = new Uses();
      uses.found(COLUMN, namesInUse());
    }
    return uses;
  }

  /** Notes what a column is for, unless it is −1, and returns it. */
  public int use(int column, String use, Topic... topics) {
    if (column >= 0) {
      uses().use(COLUMN, names.get(column), use, topics);
    }
    return column;
  }

  /** The same for a role's column, if there is one. */
  public int use(Role role) throws InputException {
    return use(columnIfAny(role), role.toString());
  }

  /** Returns the columns that have no use yet, and that the user does not ignore. */
  public IntStream spareColumns() {
    return IntStream.range(0, names.size())
        .filter(
            column ->
                !uses().isUsed(COLUMN, names.get(column)) && !roles.isIgnored(names.get(column)));
  }

  /** A number beyond the headings is more likely the rest of one that the separator has split. */
  public void noteTextBeyond(Row data) throws InputException {
    if (data.size() <= row.size()) {
      return;
    }
    String text = data.get(row.size());
    if (startsAsNumber(text)) {
      throw body.place()
          .error(
              data.line(),
              "this row has "
                  + data.size()
                  + " cells, but there are "
                  + row.size()
                  + " headings; a name or number that contains the separator needs quotes");
    }
    if (!Flags.isInService(text).orElse(true)) {
      body.place()
          .doubt(
              data.line(),
              Place.quote(text)
                  + " has no heading, and may mean that the row is out of service; head its column"
                  + " status, or else note");
    }
    hasTextBeyond = true;
  }

  private boolean isTotal(Row data, int[] ends) {
    for (int end : ends) {
      String cell = data.get(end);
      boolean namesNoNode =
          end != ends[0]
              && (cell.equals("-") || Ascii.equalsIgnoreCase(cell, "all"))
              && Summaries.meansTotal(data.get(ends[0]))
              && !roles.options.has(EARLIER_RULES);
      if (cell.isEmpty() || namesNoNode) {
        return data.cells().stream().anyMatch(Summaries::meansTotal)
            || Summaries.meansSummary(data.filled().get(0));
      }
    }
    return false;
  }

  public static boolean startsAsNumber(String cell) {
    return !cell.isEmpty() && Character.isDigit(cell.charAt(0));
  }

  private static boolean isError(String cell) {
    return ERRORS.stream().anyMatch(cell::startsWith);
  }

  /** Returns a cell that names a node. */
  public String name(Row data, int column) throws InputException {
    String name = data.get(column);
    if (name.isEmpty() && data.filled().size() == 1) {
      throw body.place()
          .error(
              data.line(),
              "this row holds only "
                  + Place.quote(data.filled().get(0))
                  + ", and the cell under "
                  + Place.quote(row.get(column))
                  + " is empty; if it is a note or a title, put # before it");
    }
    if (name.isEmpty() || (name.charAt(0) == '#' && isError(name))) {
      throw body.place()
          .error(
              data.line(),
              "the cell under "
                  + Place.quote(row.get(column))
                  + (name.isEmpty() ? " is empty" : " holds " + name + ", and not a name"));
    }
    return name;
  }
}
