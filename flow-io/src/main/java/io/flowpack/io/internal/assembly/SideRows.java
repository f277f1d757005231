package io.flowpack.io.internal.assembly;

import static io.flowpack.io.internal.options.ReadingOptions.DECIMAL;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.draft.Doubts;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Summaries;
import io.flowpack.io.internal.draft.Terms;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;

/** Reads the rows of a table of nodes, endpoints or classes. */
final class SideRows {
  private static final ImmutableSet<Role> NUMBERS =
      Sets.immutableEnumSet(
          Role.THROUGHPUT,
          Role.HANDLING_COST,
          Role.UPGRADE_COST,
          Role.CAPACITY,
          Role.COST,
          Role.SHARE,
          Role.X,
          Role.Y);

  private final Headings table;
  private final Map<Role, String> headings = new EnumMap<>(Role.class);

  SideRows(Headings table) {
    this.table = table;
  }

  /** Reads the column of a role, if there is one. With topics, only some questions use it. */
  SideRows with(Role role, String use, Topic... topics) throws InputException {
    // Of several names for a node or a link, the likeliest counts.
    int column =
        role == Role.NODE || role == Role.LINK_NAME
            ? table.roles().first(role, table.names()).map(table.names()::indexOf).orElse(-1)
            : table.columnIfAny(role);
    if (table.use(column, use, topics) >= 0) {
      headings.put(role, table.names().get(column));
    }
    return this;
  }

  SideRows with(Map<Role, String> found) {
    headings.putAll(found);
    return this;
  }

  /**
   * Takes the role of a cell that no row may lack, and raises the doubts about the columns that
   * nothing reads.
   */
  List<Terms> read(Role key, Predicate<String> isName) throws InputException {
    if (headings.containsKey(Role.THROUGHPUT) || headings.containsKey(Role.CAPACITY)) {
      with(Role.UNIT, "unit");
    }
    OptionalDouble unitOfTitle = table.unitOfTitle();
    Set<String> numeric = Set.copyOf(Maps.filterKeys(headings, NUMBERS::contains).values());
    NumberReader numbers =
        table
            .body()
            .numbers(
                column ->
                    column < table.names().size() && numeric.contains(table.names().get(column)),
                table.roles().options.find(DECIMAL));
    int name = table.names().indexOf(headings.get(key));
    List<Terms> rows = new ArrayList<>();
    table.readRows(
        new int[] {name},
        isName,
        row -> {
          table.name(row, name);
          Terms terms = new Terms(numbers, row.line(), headings, table.cellsOf(row), unitOfTitle);
          if (Summaries.meansTotal(row.get(name))
              && !isName.test(row.get(name))
              && Sets.difference(headings.keySet(), NUMBERS).stream()
                  .noneMatch(role -> role != key && terms.has(role))) {
            table.uses().leftOut(1, "total row", "");
          } else {
            rows.add(terms);
          }
        });
    Doubts.raiseAboutNodes(table, name, table.uses(), "column");
    return rows;
  }
}
