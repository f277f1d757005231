package io.flowpack.io.internal.draft;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import com.google.common.primitives.Ints;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.wording.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A table whose heading row has been found, below any title.
 *
 * @param row the heading row
 * @param body the rows under it
 * @param title the text of the rows above it, and the table's caption
 */
public record Headings(Row row, Table body, String title) {
  public static final int MOST_TITLE_ROWS = 30;

  private static final List<String> ERRORS =
      List.of(
          "#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#NV",
          "#(");

  /**
   * Finds the first row that has a column for each of the roles, and prefers one that is no
   * comment.
   */
  public static Optional<Headings> find(Table table, Role... roles) {
    Predicate<Row> fits =
        row -> Arrays.stream(roles).allMatch(role -> role.first(row.cells()).isPresent());
    Predicate<Row> usual = row -> row.cells().stream().anyMatch(roles[0]::isUsual);
    Predicate<Row> wordy =
        row -> row.cells().stream().noneMatch(Headings::startsAsNumber) || roles.length > 2;
    return find(table, fits.and(usual).and(row -> !row.get(0).startsWith("#")))
        .or(() -> find(table, fits.and(usual)))
        .or(
            () ->
                find(
                    table,
                    fits.and(wordy.or(Headings::namesYears))
                        .and(row -> !row.get(0).isEmpty() || !row.get(1).equals("a"))));
  }

  private static boolean namesYears(Row row) {
    return row.cells().stream()
            .filter(Headings::startsAsNumber)
            .allMatch(cell -> cell.matches("20\\d\\d\\b.*|\\d\\d?:\\d\\d"))
        && row.size() > 3;
  }

  public static Optional<Headings> find(Table table, Predicate<Row> isHeading) {
    return IntStream.range(0, Math.min(MOST_TITLE_ROWS, table.rows().size()))
        .filter(i -> isHeading.test(table.rows().get(i)))
        .mapToObj(i -> at(table, i))
        .findFirst();
  }

  public static Headings at(Table table, int row) {
    String title =
        table.rows().subList(0, row).stream()
            .flatMap(above -> above.cells().stream())
            .collect(joining(" ", table.caption() + " ", ""));
    return new Headings(table.rows().get(row), table.from(row + 1), title.strip());
  }

  public boolean has(Role role) {
    return role.first(row.cells()).isPresent();
  }

  public int column(Role role) throws InputException {
    String name =
        role.only(row.cells(), body.place(), row.line(), "rename one of them")
            .orElseThrow(
                () ->
                    body.place()
                        .error(
                            row.line(),
                            "there is no "
                                + Ascii.toLowerCase(role.name())
                                + " column among "
                                + String.join(", ", row.cells())));
    return row.cells().indexOf(name);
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

  /**
   * Reads the rows of a list, less repeats of the headings, comments and totals.
   *
   * @param ends the columns that name nodes
   * @param isName tells a name that starts with # from a comment
   */
  public void readRows(int[] ends, Predicate<String> isName, RowReader reader)
      throws InputException {
    List<Integer> commented = new ArrayList<>();
    boolean remarks = false;
    for (Row data : body.rows()) {
      String first = data.get(0);
      if (first.startsWith("#")
          && !isError(first)
          && !isName.test(first)
          && !(first.length() > 1
              && Ints.indexOf(ends, 0) < 0
              && startsAsNumber(first.substring(1)))) {
        if (data.size() == row.size() && data.cells().stream().anyMatch(Headings::startsAsNumber)) {
          commented.add(data.line());
        }
      } else if (!isTotal(data, ends) && !data.cells().equals(row.cells())) {
        remarks |= hasRemark(data);
        reader.read(data);
      }
    }
    if (!commented.isEmpty()) {
      body.place()
          .warn(
              commented.get(0),
              "left out "
                  + Figures.count(commented.size(), "row")
                  + " commented out with #, first on this line");
    }
    if (remarks) {
      body.place().warn(row.line(), "text to the right of the last heading was ignored");
    }
  }

  /** A number beyond the headings is more likely the rest of one that the separator has split. */
  private boolean hasRemark(Row data) throws InputException {
    if (data.size() > row.size() && startsAsNumber(data.get(row.size()))) {
      throw body.place()
          .error(
              data.line(),
              "this row has "
                  + data.size()
                  + " cells, but there are "
                  + row.size()
                  + " headings; a name or number that contains the separator needs quotes");
    }
    return data.size() > row.size();
  }

  private static boolean isTotal(Row data, int[] ends) {
    for (int end : ends) {
      if (data.get(end).isEmpty()) {
        return data.cells().stream().anyMatch(Headings::meansTotal);
      }
    }
    return false;
  }

  public static boolean meansTotal(String cell) {
    return cell.matches("(?i)(.* )?(sub)?totals?\\b.*|sum:?|summe|gesamt.*|all|σ|Σ");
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
