package io.flowpack.io.internal.draft;

import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.values.Flags;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The columns that say whether a link or a demand is in service. It is if all of them say so. */
public final class StatusColumns {
  public final List<String> names = new ArrayList<>();

  private final Roles roles;
  private final Place place;
  private final boolean ofDemands;

  /** The columns that mark some rows with a yes and leave the others blank. */
  private final Set<String> ticked = new HashSet<>();

  private final Set<String> doubted = new HashSet<>();

  private StatusColumns(
      Collection<String> all,
      Function<String, Stream<String>> cells,
      Roles roles,
      Place place,
      boolean ofDemands) {
    this.roles = roles;
    this.place = place;
    this.ofDemands = ofDemands;
    for (String name : roles.matches(Role.STATUS, all)) {
      List<String> words =
          cells
              .apply(name)
              .distinct()
              .filter(cell -> !NameLists.meansNothing(cell) && !cell.equals(name))
              .toList();
      if (roles.confirms(Role.STATUS, name) || holdsStatuses(name, words)) {
        names.add(name);
        if (!words.isEmpty() && words.stream().allMatch(word -> Flags.parse(word).orElse(false))) {
          ticked.add(name);
        }
      }
    }
  }

  /** Takes the names of all attributes, and the cells of each. */
  public static StatusColumns ofLinks(
      Collection<String> all, Function<String, Stream<String>> cells, Roles roles, Place place) {
    return new StatusColumns(all, cells, roles, place, false);
  }

  /** The same for a table, whose rows may be demands. */
  public static StatusColumns of(Headings table, int[] ends, boolean ofDemands) {
    List<String> all = table.names();
    return new StatusColumns(
        all,
        name -> {
          int column = all.indexOf(name);
          return table.data(ends, cell -> false).map(row -> row.get(column));
        },
        table.roles(),
        table.body().place(),
        ofDemands);
  }

  /** A "state" may be Texas, and one unknown word on every row tells no rows apart. */
  private static boolean holdsStatuses(String heading, List<String> words) {
    if (Names.key(heading).equals("state")) {
      long known = words.stream().filter(word -> Flags.isInService(word).isPresent()).count();
      // OK is also Oklahoma.
      return known > (words.contains("OK") ? 1 : 0);
    }
    return words.size() > 1 || words.stream().anyMatch(word -> read(word).isPresent());
  }

  private static Optional<Boolean> read(String cell) {
    return Flags.isInService(cell).or(() -> Flags.parse(cell));
  }

  /** Takes a row's cells by heading. */
  public boolean inService(int line, UnaryOperator<String> cells) throws InputException {
    boolean up = true;
    for (String name : names) {
      up &= inService(line, name, cells.apply(name));
    }
    return up;
  }

  private boolean inService(int line, String name, String cell) throws InputException {
    boolean confirmed = roles.confirms(Role.STATUS, name);
    if (NameLists.meansNothing(cell)) {
      if (ticked.contains(name) && !roles.options.has(EARLIER_RULES)) {
        doubt(line, name, "is blank, which may mean no; fill it in");
      }
      return true;
    }
    Optional<Boolean> stated = read(cell);
    if (stated.isEmpty()) {
      String cause =
          "holds "
              + Place.quote(cell)
              + ", which is none of up, down, active, planned, yes, no and the like";
      if (confirmed) {
        throw place.error(line, "the status " + Place.quote(name) + " " + cause);
      }
      doubt(line, name, cause + "; write one of those");
    } else if (ofDemands && !confirmed && Flags.isPlanned(cell)) {
      // Leaving out a planned link is the careful reading, but leaving out a planned demand is not.
      doubt(
          line,
          name,
          "holds "
              + Place.quote(cell)
              + ", and such a demand may or may not count; "
              + Roles.choosing(Role.STATUS, name)
              + " leaves it out");
    }
    return stated.orElse(true);
  }

  private void doubt(int line, String name, String cause) {
    if (doubted.add(name)) {
      place.doubt(
          line,
          "the status "
              + Place.quote(name)
              + " "
              + cause
              + ", or "
              + Roles.ignoring(name)
              + " counts every row as in service");
    }
  }
}
