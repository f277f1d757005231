package io.flowpack.io.internal.formats;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Names;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Uses;
import io.flowpack.model.DemandTraits;

/** The columns of a list that say more about each demand than its ends and its amount. */
final class DemandColumns {
  private final int protection;
  private final int priority;
  private final int maxHops;
  private final int maxLatency;

  DemandColumns(Headings headings, Uses uses) throws InputException {
    protection = find(headings, Role.PROTECTION, uses, "whether it must survive failures");
    priority = find(headings, Role.PRIORITY, uses, "priority");
    maxHops = find(headings, Role.MAX_HOPS, uses, "most hops");
    maxLatency = find(headings, Role.MAX_LATENCY, uses, "most latency");
  }

  private static int find(Headings headings, Role role, Uses uses, String use)
      throws InputException {
    uses.use("column", role.first(headings.row().cells()), use);
    return headings.columnIfAny(role);
  }

  boolean isDecimal(int column) {
    return column == maxLatency;
  }

  /** An empty cell leaves the default. */
  DemandTraits traits(Row row, NumberReader numbers) throws InputException {
    DemandTraits traits = DemandTraits.NONE;
    if (!row.get(protection).isEmpty()) {
      traits = traits.withProtection(needsProtection(row, numbers.place()));
    }
    if (!row.get(priority).isEmpty()) {
      traits = traits.withPriority(priority(row, numbers));
    }
    if (isLimit(row.get(maxHops))) {
      int hops = numbers.whole(row.get(maxHops), row.line(), "most hops", Integer.MAX_VALUE);
      if (hops == 0) {
        throw numbers
            .place()
            .error(row.line(), "no path has 0 hops; leave the cell empty for no limit");
      }
      traits = traits.withMaxHops(hops);
    }
    return isLimit(row.get(maxLatency))
        ? traits.withMaxLatency(numbers.latency(row.get(maxLatency), row.line()))
        : traits;
  }

  private static boolean isLimit(String cell) {
    return !cell.isEmpty() && !cell.matches("(?i)-|inf.*|unlimited|none|nan");
  }

  private int priority(Row row, NumberReader numbers) throws InputException {
    return switch (Names.key(row.get(priority))) {
      case "high", "gold" -> 1;
      case "medium", "normal", "silver" -> 2;
      case "low", "bronze" -> 3;
      default -> numbers.whole(row.get(priority), row.line(), "priority", Integer.MAX_VALUE);
    };
  }

  private boolean needsProtection(Row row, Place place) throws InputException {
    return switch (Names.key(row.get(protection))) {
      case "yes", "y", "true", "1", "11", "protected" -> true;
      case "no", "n", "false", "0", "10", "none", "unprotected" -> false;
      default ->
          throw place.error(
              row.line(),
              "the protection " + Place.quote(row.get(protection)) + " is neither yes nor no");
    };
  }
}
