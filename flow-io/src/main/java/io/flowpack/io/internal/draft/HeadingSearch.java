package io.flowpack.io.internal.draft;

import static java.util.stream.Collectors.joining;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds a table's heading row, below any title. */
public final class HeadingSearch {
  private HeadingSearch() {}

  /**
   * Finds the first row that has a column for each of the roles, and prefers one that is no
   * comment.
   */
  public static Optional<Headings> find(Table table, Roles roles, Role... wanted) {
    Predicate<Row> fits =
        row -> Arrays.stream(wanted).allMatch(role -> roles.first(role, row.cells()).isPresent());
    Predicate<Row> usual =
        row ->
            row.cells().stream().anyMatch(wanted[0]::isUsual)
                || !roles.given(wanted[0], row.cells()).isEmpty();
    Predicate<Row> wordy =
        row -> row.cells().stream().noneMatch(Headings::startsAsNumber) || wanted.length > 2;
    return find(table, roles, fits.and(usual).and(row -> !row.get(0).startsWith("#")))
        .or(() -> find(table, roles, fits.and(usual)))
        .or(
            () ->
                find(
                    table,
                    roles,
                    fits.and(wordy.or(HeadingSearch::namesYears))
                        .and(row -> !row.get(0).isEmpty() || !row.get(1).equals("a"))));
  }

  private static boolean namesYears(Row row) {
    return row.cells().stream()
            .filter(Headings::startsAsNumber)
            .allMatch(cell -> cell.matches("20\\d\\d\\b.*|\\d\\d?:\\d\\d"))
        && row.size() > 3;
  }

  public static Optional<Headings> find(Table table, Roles roles, Predicate<Row> isHeading) {
    return IntStream.range(0, Math.min(Headings.MOST_TITLE_ROWS, table.rows().size()))
        .filter(i -> isHeading.test(table.rows().get(i)))
        .mapToObj(i -> Headings.at(table, i, roles))
        .findFirst();
  }

  /** Finds the first row that fits, or else says what is needed. */
  public static Headings required(
      Table table, Roles roles, Predicate<Row> isHeading, String need, Role... wanted)
      throws InputException {
    return find(table, roles, isHeading).orElseThrow(() -> missing(table, roles, need, wanted));
  }

  /** The same for a row that has all these roles. */
  public static Headings required(Table table, Roles roles, String need, Role... wanted)
      throws InputException {
    return find(table, roles, wanted).orElseThrow(() -> missing(table, roles, need, wanted));
  }

  /**
   * Returns the error for a table with no such row, which lists what is most likely its headings.
   */
  public static InputException missing(Table table, Roles roles, String need, Role... wanted) {
    Optional<Row> widest =
        table.rows().stream()
            .limit(Headings.MOST_TITLE_ROWS)
            .max(Comparator.comparingLong(row -> row.filled().size()));
    List<String> names = widest.map(Row::cells).orElse(List.of());
    List<Role> unfilled =
        Arrays.stream(wanted).filter(role -> roles.first(role, names).isEmpty()).toList();
    Optional<String> pair =
        table.rows().stream()
            .skip(1)
            .limit(1)
            .flatMap(row -> row.cells().stream())
            .filter(
                cell ->
                    unfilled.contains(Role.SOURCE) && cell.matches(".*\\S ?(<?-+>|→|↔| - ) ?\\S.*"))
            .findFirst();
    return table
        .place()
        .error(
            widest.map(Row::line).orElse(0),
            need
                + pair.map(cell -> "; " + Place.quote(cell) + " needs a column for each end")
                    .orElse("")
                + "; if the headings are "
                + Roles.listed(names)
                + ", say which is which with "
                + (unfilled.isEmpty() ? List.of(wanted) : unfilled)
                    .stream().map(role -> "--column " + role + "=HEADING").collect(joining(" ")));
  }
}
