package io.flowpack.io.internal.formats;

import static io.flowpack.io.internal.options.ReadingOptions.FIRST_RULES;
import static io.flowpack.io.internal.options.ReadingOptions.NODE_NAMES;

import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.options.NodeNaming;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.wording.Labels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives one name to the nodes of a table that a person would take for the same, such as 2 and 2.0.
 */
final class Spellings {
  private final Place place;
  private final boolean exact;
  private final Map<String, String> firstByLooseName = new HashMap<>();
  private final Map<String, String> known = new HashMap<>();
  private final List<String> joined = new ArrayList<>();
  private int firstLine;

  /** A link between two spellings shows that the table tells them apart. */
  Spellings(Place place, List<Row> rows, int source, int target, Settings options) {
    this.place = place;
    exact =
        options.has(FIRST_RULES)
            || options.has(NODE_NAMES, NodeNaming.EXACT)
            || rows.stream()
                .anyMatch(
                    row ->
                        !row.get(source).equals(row.get(target))
                            && row.get(source).equalsIgnoreCase(row.get(target)));
  }

  String of(String name, int line) {
    return exact
        ? name
        : known.computeIfAbsent(
            name,
            unseen -> {
              String first = firstByLooseName.computeIfAbsent(Names.loose(name), key -> name);
              if (!first.equals(name)) {
                firstLine = joined.isEmpty() ? line : firstLine;
                joined.add(Place.quote(name) + " as " + Place.quote(first));
              }
              return first;
            });
  }

  void warn() {
    if (!joined.isEmpty()) {
      place.warn(
          firstLine,
          "read "
              + Labels.some(joined, 3)
              + "; if they are different nodes, add --node-names exact");
    }
  }
}
