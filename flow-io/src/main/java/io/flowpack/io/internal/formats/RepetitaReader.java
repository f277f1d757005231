package io.flowpack.io.internal.formats;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Limits;
import io.flowpack.io.internal.decode.LineChecks;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.io.internal.draft.DemandList;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.NodeAttributes;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Node;
import java.util.List;
import java.util.Set;

/**
 * Reads REPETITA's graph and demand files, whose sections name nodes by their place in the list.
 */
final class RepetitaReader {
  private RepetitaReader() {}

  static Draft readGraph(Text text) throws InputException {
    Draft draft = new Draft(text.place(), "REPETITA");
    for (Row row : section(text, "NODES", "label x y")) {
      draft.addNode(
          row.line(),
          NodeAttributes.placed(
              Node.of(Integer.toString(draft.nodes.size())).withLabel(row.get(0)),
              row.get(1),
              row.get(2)));
    }
    for (Row row : section(text, "EDGES", "label src dest weight bw delay")) {
      draft.addLink(
          row.line(),
          row.get(1),
          row.get(2),
          LinkModel.DIRECTED,
          ImmutableMap.of("weight", row.get(3), "bw", row.get(4), "delay", row.get(5)));
    }
    return draft;
  }

  static DemandList readDemands(Text text) throws InputException {
    DemandList demands = new DemandList(text.place());
    demands.origin = "a REPETITA demand file";
    demands.namesIds = true;
    NumberReader numbers = new NumberReader(text.place());
    for (Row row : section(text, "DEMANDS", "label src dest bw")) {
      demands.add(
          row.line(), row.get(1), row.get(2), numbers.cost(row.get(3), row.line(), "demand"));
    }
    return demands;
  }

  /** Returns the rows of a section, which has a count, then the names of its columns. */
  private static List<Row> section(Text text, String title, String columns) throws InputException {
    Place place = text.place();
    List<Row> all = Lists.newArrayList(text.words());
    int start = Iterables.indexOf(all, row -> row.size() == 2 && row.get(0).equals(title));
    if (start < 0 || start + 1 == all.size()) {
      throw place.error(0, "has no " + title + " section; the file may be cut off");
    }
    Row headings = all.get(start + 1);
    if (!Ascii.equalsIgnoreCase(String.join(" ", headings.cells()), columns)) {
      throw place.error(headings.line(), "expected the columns " + Place.quote(columns));
    }
    List<Row> rows =
        all.stream()
            .skip(start + 2L)
            .takeWhile(row -> !Set.of("NODES", "EDGES", "DEMANDS").contains(row.get(0)))
            .toList();
    for (Row row : rows) {
      LineChecks.checkWords(place, row, headings.size(), headings.size(), columns);
    }
    Row count = all.get(start);
    LineChecks.checkCount(
        place,
        count.line(),
        Ascii.toLowerCase(title),
        new NumberReader(place).whole(count.get(1), count.line(), "count", Limits.MOST_DEMANDS),
        rows.size());
    return rows;
  }
}
