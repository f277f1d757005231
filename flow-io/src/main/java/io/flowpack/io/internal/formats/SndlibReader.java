package io.flowpack.io.internal.formats;

import com.google.common.base.Ascii;
import io.flowpack.io.DecimalMark;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.LineChecks;
import io.flowpack.io.internal.decode.Numerals;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.io.internal.decode.Tree;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.NodeAttributes;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Node;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads SNDlib networks in XML and in the native text. Links are undirected. */
final class SndlibReader {
  private final Draft draft;
  private final Place place;
  private int lengthLimits;
  private boolean admissiblePaths;

  private SndlibReader(Place place, String format) {
    this.place = place;
    draft = new Draft(place, format);
    draft.missingCapacityIsZero = true;
  }

  static Draft readXml(Place place, Tree root) throws InputException {
    SndlibReader reader = new SndlibReader(place, "SNDlib XML");
    for (Tree node : items(root, "networkStructure", "nodes")) {
      reader.addNode(
          node.line,
          node.attribute("id"),
          node.textAt("coordinates", "x"),
          node.textAt("coordinates", "y"));
    }
    for (Tree link : items(root, "networkStructure", "links")) {
      reader.addLink(
          link.line,
          link.textAt("source"),
          link.textAt("target"),
          link.textAt("preInstalledModule", "capacity"),
          link.textAt("routingCost"));
    }
    for (Tree demand : items(root, "demands")) {
      reader.addDemand(
          demand.line,
          demand.textAt("source"),
          demand.textAt("target"),
          demand.textAt("demandValue"),
          demand.textAt("maxPathLength"));
      reader.admissiblePaths |= !items(demand, "admissiblePaths").isEmpty();
    }
    return reader.finish();
  }

  private static List<Tree> items(Tree parent, String... path) {
    return parent.find(path).map(list -> list.children).orElse(List.of());
  }

  static Draft readNative(Text text) throws InputException {
    SndlibReader reader = new SndlibReader(text.place(), "SNDlib native");
    Row section = null;
    int depth = 0;
    for (Row row :
        new Text(
                text.place(),
                text.content().replaceAll("#.*", "").replace("(", " ( ").replace(")", " ) "))
            .words()) {
      if (depth == 0 && !row.get(0).startsWith("?")) {
        if (!row.get(1).equals("(")
            || (row.size() > 2 && !row.cells().subList(2, row.size()).equals(List.of(")")))) {
          throw text.place()
              .error(row.line(), "expected a section such as \"LINKS (\" on a line of its own");
        }
        section = row;
      } else if (section != null && !row.cells().equals(List.of(")"))) {
        reader.readEntry(section.get(0), row);
      }
      depth += Collections.frequency(row.cells(), "(") - Collections.frequency(row.cells(), ")");
    }
    if (depth != 0) {
      throw text.place()
          .error(
              section == null ? 0 : section.line(),
              "this section is never closed; the file may be cut off");
    }
    return reader.finish();
  }

  private void readEntry(String section, Row row) throws InputException {
    switch (section) {
      case "NODES" -> addNode(row.line(), row.get(0), row.get(2), row.get(3));
      case "LINKS" -> {
        LineChecks.checkWords(
            place,
            row,
            9,
            Integer.MAX_VALUE,
            "ID ( SOURCE TARGET ) CAPACITY CAPACITY_COST ROUTING_COST SETUP_COST");
        addLink(row.line(), row.get(2), row.get(3), row.get(5), row.get(7));
      }
      case "DEMANDS" -> {
        LineChecks.checkWords(
            place, row, 8, 8, "ID ( SOURCE TARGET ) ROUTING_UNIT VALUE MAX_PATH_LENGTH");
        addDemand(row.line(), row.get(2), row.get(3), row.get(6), row.get(7));
      }
      default -> admissiblePaths |= section.equals("ADMISSIBLE_PATHS");
    }
  }

  private void addNode(int line, String id, String x, String y) throws InputException {
    draft.addNode(line, NodeAttributes.placed(Node.of(id), x, y));
  }

  /** The native text writes a zero where the XML leaves a value out, so both count as unstated. */
  private void addLink(int line, String source, String target, String capacity, String cost)
      throws InputException {
    Map<String, String> attributes = new HashMap<>();
    attributes.put("capacity", Numerals.parse(capacity, DecimalMark.POINT) == 0 ? "" : capacity);
    attributes.put("routing cost", cost.isEmpty() ? "0" : cost);
    draft.addLink(line, source, target, LinkModel.SHARED, attributes);
  }

  private void addDemand(int line, String source, String target, String amount, String mostHops)
      throws InputException {
    draft.demands.add(line, source, target, draft.numbers.cost(amount, line, "demand"));
    lengthLimits += mostHops.isEmpty() || Ascii.equalsIgnoreCase(mostHops, "unlimited") ? 0 : 1;
  }

  private Draft finish() {
    if (draft.links.stream()
        .allMatch(
            link ->
                Numerals.parse(link.text(Optional.of("routing cost")), DecimalMark.POINT) == 0)) {
      draft.attributeNames.remove("routing cost");
    }
    if (admissiblePaths) {
      place.warn(0, "admissible paths are not enforced: demands may take any path");
    }
    if (lengthLimits > 0) {
      place.warn(0, "the path-length limits of " + lengthLimits + " demands are not enforced");
    }
    return draft;
  }
}
