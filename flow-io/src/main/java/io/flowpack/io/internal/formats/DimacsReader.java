package io.flowpack.io.internal.formats;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableMap;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Limits;
import io.flowpack.io.internal.decode.LineChecks;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.model.Objective;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the DIMACS problems max, min, sp and edge. */
final class DimacsReader {
  private final Place place;
  private final Row header;
  private final String kind;
  private final Draft draft;

  private DimacsReader(Place place, Row header) throws InputException {
    this.place = place;
    this.header = header;
    LineChecks.checkWords(place, header, 4, 4, "p KIND NODES ARCS");
    kind = header.get(1).equals("col") ? "edge" : header.get(1);
    if (!Set.of("max", "min", "sp", "edge").contains(kind)) {
      throw place.error(
          header.line(),
          "the DIMACS problem " + Place.quote(kind) + " is none of max, min, sp and edge");
    }
    draft = new Draft(place, "DIMACS " + kind);
    draft.objective =
        Optional.ofNullable(Map.of("max", Objective.MAX_FLOW, "min", Objective.MIN_COST).get(kind));
    int nodes =
        draft.numbers.whole(header.get(2), header.line(), "number of nodes", Limits.MOST_NODES);
    Limits.checkHeap(place, header.line(), (double) nodes * Limits.BYTES_PER_NODE);
    for (int node = 1; node <= nodes; node++) {
      draft.ensureNode(header.line(), Integer.toString(node));
    }
  }

  static Draft read(Text text) throws InputException {
    DimacsReader reader = null;
    for (Row row : text.words()) {
      if (row.get(0).startsWith("c") || row.get(0).startsWith("#")) {
        continue;
      }
      if (reader != null) {
        reader.read(row);
      } else if (row.get(0).equals("p")) {
        reader = new DimacsReader(text.place(), row);
      } else {
        throw text.place().error(row.line(), "only comments may come before the p line");
      }
    }
    if (reader == null) {
      throw text.place().error(0, "has no p line");
    }
    return reader.finish();
  }

  private void read(Row row) throws InputException {
    switch (kind + " " + row.get(0)) {
      case "max a" -> addArc(row, 4, "a FROM TO CAPACITY", Map.of("capacity", row.get(3)));
      case "min a" -> addCostedArc(row);
      case "sp a" -> addArc(row, 4, "a FROM TO WEIGHT", Map.of("weight", row.get(3)));
      case "edge e" ->
          addArc(
              row,
              row.size() == 4 ? 4 : 3,
              "e FROM TO",
              row.size() == 4 ? Map.of("weight", row.get(3)) : Map.of());
      case "max n", "min n" -> addSupply(row);
      case "edge n" -> LineChecks.checkWords(place, row, 3, 3, "n NODE VALUE");
      default ->
          throw place.error(
              row.line(),
              "a " + kind + " problem has no lines that start with " + Place.quote(row.get(0)));
    }
  }

  private void addCostedArc(Row row) throws InputException {
    addArc(
        row,
        6,
        "a FROM TO LOW CAPACITY COST",
        ImmutableMap.of("lower bound", row.get(3), "capacity", row.get(4), "cost", row.get(5)));
  }

  private void addArc(Row row, int words, String form, Map<String, String> attributes)
      throws InputException {
    LineChecks.checkWords(place, row, words, words, form);
    draft.addLink(
        row.line(), node(row, 1), node(row, 2), Draft.model(!kind.equals("edge")), attributes);
  }

  private void addSupply(Row row) throws InputException {
    LineChecks.checkWords(
        place, row, 3, 3, kind.equals("max") ? "n NODE s, or n NODE t" : "n NODE SUPPLY");
    double supply;
    if (kind.equals("min")) {
      supply = draft.numbers.signed(row.get(2), row.line(), "supply");
    } else if (row.get(2).equals("s") || row.get(2).equals("t")) {
      supply = row.get(2).equals("s") ? POSITIVE_INFINITY : NEGATIVE_INFINITY;
    } else {
      throw place.error(row.line(), "a node must be s or t, but is " + Place.quote(row.get(2)));
    }
    if (supply != 0 && draft.supplies.put(draft.index(row.line(), node(row, 1)), supply) != null) {
      throw place.error(row.line(), "the node " + row.get(1) + " has two n lines");
    }
  }

  private String node(Row row, int word) throws InputException {
    int node = draft.numbers.whole(row.get(word), row.line(), "node", Integer.MAX_VALUE);
    if (node < 1 || node > draft.nodes.size()) {
      throw place.error(
          row.line(), "the node " + node + " is outside the range from 1 to " + draft.nodes.size());
    }
    return Integer.toString(node);
  }

  private Draft finish() throws InputException {
    LineChecks.checkCount(
        place,
        header.line(),
        "arcs",
        draft.numbers.whole(header.get(3), header.line(), "number of arcs", Integer.MAX_VALUE),
        draft.links.size());
    if (kind.equals("max") && draft.supplies.values().stream().distinct().count() == 1) {
      throw place.error(header.line(), "the problem needs both a source and a sink");
    }
    if (kind.equals("min")) {
      LineChecks.checkBalance(place, header.line(), draft.supplies.values());
    }
    return draft;
  }
}
