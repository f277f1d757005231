package io.flowpack.io.internal.formats;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.LineChecks;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.io.internal.decode.Tree;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.NodeAttributes;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.io.internal.values.Numerals;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads SNDlib networks and demand matrices, in XML and in the native text. Links are undirected.
 */
final class SndlibReader {
  private final Draft draft;
  private final Place place;
  private final Map<String, Integer> demandById = new HashMap<>();

  /** In the native text: the demand whose paths are being listed, and the path. */
  private List<List<String>> paths = new ArrayList<>();

  private int pathDepth;

  private SndlibReader(Place place, String format) {
    this.place = place;
    draft = new Draft(place, format);
    draft.missingCapacityIsZero = true;
  }

  static Draft readXml(Place place, Tree root) throws InputException {
    SndlibReader reader = new SndlibReader(place, "SNDlib XML");
    reader.setUnit(root.textAt("meta", "unit"));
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
          List.of(
              link.attribute("id"),
              link.textAt("source"),
              link.textAt("target"),
              link.textAt("preInstalledModule", "capacity"),
              link.textAt("routingCost"),
              link.textAt("setupCost")),
          items(link, "additionalModules").stream()
              .flatMap(module -> Stream.of(module.textAt("capacity"), module.textAt("cost")))
              .toList());
    }
    for (Tree demand : items(root, "demands")) {
      List<List<String>> paths =
          items(demand, "admissiblePaths").stream()
              .map(path -> Lists.transform(path.children, Tree::text))
              .toList();
      if (!paths.isEmpty()) {
        reader.draft.demands.admissiblePaths.put(reader.draft.demands.size(), paths);
      }
      reader.addDemand(
          demand.line,
          demand.textAt("source"),
          demand.textAt("target"),
          demand.textAt("demandValue"),
          demand.textAt("maxPathLength"));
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
      } else if (section != null && (depth > 1 || !row.cells().equals(List.of(")")))) {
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
      case "META" -> {
        if (row.get(0).equals("unit")) {
          setUnit(row.get(2));
        }
      }
      case "NODES" -> addNode(row.line(), row.get(0), row.get(2), row.get(3));
      case "LINKS" -> {
        LineChecks.checkWords(
            place,
            row,
            9,
            Integer.MAX_VALUE,
            "ID ( SOURCE TARGET ) CAPACITY CAPACITY_COST ROUTING_COST SETUP_COST");
        addLink(
            row.line(),
            IntStream.of(0, 2, 3, 5, 7, 8).mapToObj(row::get).toList(),
            row.cells().stream()
                .skip(9)
                .filter(word -> !word.equals("(") && !word.equals(")"))
                .toList());
      }
      case "DEMANDS" -> {
        LineChecks.checkWords(
            place, row, 8, 8, "ID ( SOURCE TARGET ) ROUTING_UNIT VALUE MAX_PATH_LENGTH");
        demandById.put(row.get(0), draft.demands.size());
        addDemand(row.line(), row.get(2), row.get(3), row.get(6), row.get(7));
      }
      case "ADMISSIBLE_PATHS" -> {
        for (String word : row.cells()) {
          readPathWord(row.line(), word);
        }
      }
      default -> draft.uses.found("section", List.of(section));
    }
  }

  /** The section nests as DEMAND ( PATH ( LINK LINK ) ... ), with line breaks anywhere. */
  private void readPathWord(int line, String word) throws InputException {
    if (word.equals("(") || word.equals(")")) {
      pathDepth += word.equals("(") ? 1 : -1;
    } else if (pathDepth == 0 && demandById.containsKey(word)) {
      paths = new ArrayList<>();
      draft.demands.admissiblePaths.put(demandById.get(word), paths);
    } else if (pathDepth == 1) {
      paths.add(new ArrayList<>());
    } else if (pathDepth == 2 && !paths.isEmpty()) {
      paths.get(paths.size() - 1).add(word);
    } else {
      throw place.error(
          line, "expected a listed demand and its paths, but found " + Place.quote(word));
    }
  }

  private void setUnit(String unit) {
    draft.unit = Rates.bitsPerSecond(unit);
    draft.demands.unit = draft.unit;
    draft.uses.found("header", unit.isEmpty() ? List.of() : List.of("unit"));
    draft.unit.ifPresent(known -> draft.uses.use("header", "unit", "unit"));
  }

  private void addNode(int line, String id, String x, String y) throws InputException {
    draft.addNode(line, NodeAttributes.placed(Node.of(id), x, y));
  }

  /**
   * The native text writes a zero where the XML leaves a value out, so both count as unstated.
   *
   * @param parts id, source, target, capacity, routing cost and setup cost
   * @param modules each size, and then its price
   */
  private void addLink(int line, List<String> parts, List<String> modules) throws InputException {
    Map<String, String> attributes = new LinkedHashMap<>();
    attributes.put("link id", parts.get(0));
    attributes.put("capacity", isZero(parts.get(3)) ? "" : parts.get(3));
    attributes.put("routing cost", parts.get(4).isEmpty() ? "0" : parts.get(4));
    if (!isZero(parts.get(5))) {
      attributes.put("setup cost", parts.get(5));
    }
    List<CapacityModule> onSale = new ArrayList<>();
    for (List<String> module : Lists.partition(modules, 2)) {
      double size = draft.numbers.cost(module.get(0), line, "module's capacity");
      double price =
          draft.numbers.cost(module.size() < 2 ? "" : module.get(1), line, "module's cost");
      if (size > 0) {
        onSale.add(new CapacityModule(size, price));
      }
    }
    if (!onSale.isEmpty()) {
      draft.modules.put(draft.links.size(), onSale);
    }
    draft.addLink(line, parts.get(1), parts.get(2), LinkModel.SHARED, attributes);
  }

  private static boolean isZero(String text) {
    return text.isEmpty() || Numerals.parse(text, DecimalMark.POINT) == 0;
  }

  private void addDemand(int line, String source, String target, String amount, String mostHops)
      throws InputException {
    int hops =
        mostHops.isEmpty() || Ascii.equalsIgnoreCase(mostHops, "unlimited")
            ? 0
            : draft.numbers.whole(mostHops, line, "path length", Integer.MAX_VALUE);
    draft.demands.add(
        line,
        source,
        target,
        draft.numbers.cost(amount, line, "demand"),
        "",
        hops == 0 ? DemandTraits.NONE : DemandTraits.NONE.withMaxHops(hops));
  }

  private Draft finish() {
    if (draft.links.stream().allMatch(link -> isZero(link.text(Optional.of("routing cost"))))) {
      draft.attributeNames.remove("routing cost");
    }
    return draft;
  }
}
