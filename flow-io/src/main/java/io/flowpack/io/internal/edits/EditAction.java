package io.flowpack.io.internal.edits;

import com.google.common.base.Ascii;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** What an edit does. */
public enum EditAction {
  REMOVE,
  ADD,
  CAPACITY,
  WEIGHT,
  MEMBERS,
  DEMAND,
  SCALE;

  static Optional<EditAction> named(String name) {
    return Arrays.stream(values())
        .filter(action -> Ascii.equalsIgnoreCase(action.name(), name))
        .findFirst();
  }

  /** Returns the cells that must be filled in. */
  Set<Column> needs() {
    return switch (this) {
      case REMOVE -> EnumSet.of(Column.SOURCE);
      case SCALE -> EnumSet.of(Column.VALUE);
      case CAPACITY -> EnumSet.of(Column.SOURCE, Column.VALUE);
      case ADD, WEIGHT, MEMBERS, DEMAND -> EnumSet.of(Column.SOURCE, Column.TARGET, Column.VALUE);
    };
  }

  /** Whether it has a use for a cell. Any other would be dropped in silence, and is refused. */
  boolean reads(Column column) {
    return switch (column) {
      case ACTION, SOURCE, TARGET, ONE_WAY -> true;
      case VALUE -> this != REMOVE;
      case LINK -> !changesDemands();
      case PERIOD -> this == REMOVE || changesDemands();
      case WEIGHT, COST, LATENCY, UPGRADE_COST, AREA -> this == ADD;
    };
  }

  public boolean changesDemands() {
    return this == DEMAND || this == SCALE;
  }

  @Override
  public String toString() {
    return Ascii.toLowerCase(name());
  }
}
