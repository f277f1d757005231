package io.flowpack.io.internal.matrices;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.io.internal.values.Names;
import io.flowpack.packing.Matrix;
import io.flowpack.packing.RowValues;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads one set on each line, as in "north: Oslo, Bodø". Without commas, blanks separate elements.
 */
final class SetListReader {
  private SetListReader() {}

  /** The first line that counts has a colon, and so have most of the others. */
  static boolean recognizes(Text text) {
    List<String> lines =
        text.opening().lines().map(String::strip).filter(SetListReader::counts).toList();
    return 2 * lines.stream().filter(line -> line.matches("[^:,;\\t]+:.*")).count() > lines.size();
  }

  private static boolean counts(String line) {
    return !line.isEmpty() && !line.startsWith("#");
  }

  static MatrixDraft read(Text text) throws InputException {
    List<String> lines = text.content().lines().map(Names::trim).toList();
    boolean punctuated =
        lines.stream()
            .filter(SetListReader::counts)
            .anyMatch(CharMatcher.anyOf(",;")::matchesAnyOf);
    Splitter separators =
        Splitter.on(punctuated ? CharMatcher.anyOf(",;\t") : CharMatcher.whitespace())
            .trimResults()
            .omitEmptyStrings();
    Map<String, Integer> elements = new LinkedHashMap<>();
    Map<String, RowValues> sets = new LinkedHashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (counts(line)) {
        int colon = line.indexOf(':');
        if (colon <= 0) {
          throw text.place().error(i + 1, "expected a set such as \"name: a, b, c\"");
        }
        int[] members =
            separators
                .splitToStream(line.substring(colon + 1))
                .mapToInt(element -> elements.computeIfAbsent(element, added -> elements.size()))
                .distinct()
                .toArray();
        String name = Names.trim(line.substring(0, colon));
        if (sets.put(name, RowValues.sparse(members, row -> 1)) != null) {
          throw text.place().error(i + 1, "the set " + Place.quote(name) + " is listed twice");
        }
      }
    }
    if (elements.isEmpty()) {
      throw text.place().error(0, "no set has an element");
    }
    return new MatrixDraft(
        Matrix.ofColumns(elements.size(), List.copyOf(sets.values())),
        elements.keySet(),
        sets.keySet(),
        text.place());
  }
}
