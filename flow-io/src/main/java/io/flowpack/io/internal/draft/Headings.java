package io.flowpack.io.internal.draft;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A table whose heading row has been found, below any title.
 *
 * @param row the heading row
 * @param body the rows under it
 */
public record Headings(Row row, Table body) {
  private static final int MOST_TITLE_ROWS = 30;

  /** Finds the first row that has a column for each of the roles. */
  public static Optional<Headings> find(Table table, Role... roles) {
    return find(
        table, row -> Arrays.stream(roles).allMatch(role -> role.first(row.cells()).isPresent()));
  }

  public static Optional<Headings> find(Table table, Predicate<Row> isHeading) {
    return IntStream.range(0, Math.min(MOST_TITLE_ROWS, table.rows().size()))
        .filter(i -> isHeading.test(table.rows().get(i)))
        .mapToObj(i -> new Headings(table.rows().get(i), table.from(i + 1)))
        .findFirst();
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

  /** Returns the rows under the headings, less repeats of them, having checked that each fits. */
  public Iterable<Row> rows() throws InputException {
    for (Row data : body.rows()) {
      if (data.size() > row.size()) {
        throw body.place()
            .error(
                data.line(),
                "this row has "
                    + data.size()
                    + " cells, but there are "
                    + row.size()
                    + " headings; a name or number that contains the separator needs quotes");
      }
    }
    return Iterables.filter(body.rows(), data -> !data.cells().equals(row.cells()));
  }

  /** Returns a cell that names a node. */
  public String name(Row data, int column) throws InputException {
    if (data.get(column).isEmpty()) {
      throw body.place()
          .error(data.line(), "the cell under " + Place.quote(row.get(column)) + " is empty");
    }
    return data.get(column);
  }
}
