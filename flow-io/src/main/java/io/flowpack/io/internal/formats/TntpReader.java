package io.flowpack.io.internal.formats;

import com.google.common.base.Ascii;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Limits;
import io.flowpack.io.internal.decode.LineChecks;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.io.internal.draft.DemandList;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the network and trip files of Transportation Networks for Research. */
final class TntpReader {
  private static final Pattern METADATA = Pattern.compile("<([^>]*)>(.*)");
  private static final List<String> COLUMNS =
      List.of("capacity", "length", "free flow time", "b", "power", "speed", "toll");

  /** Published totals are rounded; a larger difference means that trips are missing. */
  private static final double TOTAL_TOLERANCE = 1e-4;

  private final Place place;
  private final NumberReader numbers;
  private final Map<String, Row> metadata = new HashMap<>();
  private final List<Row> rows = new ArrayList<>();

  private TntpReader(Text text) {
    place = text.place();
    numbers = new NumberReader(place);
    for (Row row : new Text(place, text.content().replace(";", " ").replace(":", " : ")).words()) {
      if (row.get(0).startsWith("<")) {
        Matcher tag = METADATA.matcher(String.join(" ", row.cells()));
        if (tag.matches()) {
          metadata.put(
              Ascii.toUpperCase(tag.group(1).strip()),
              new Row(row.line(), List.of(tag.group(2).strip())));
          continue;
        }
      }
      if (!row.get(0).startsWith("~")) {
        rows.add(row);
      }
    }
  }

  static Draft readNetwork(Text text) throws InputException {
    return new TntpReader(text).network();
  }

  static DemandList readTrips(Text text) throws InputException {
    return new TntpReader(text).trips();
  }

  private Draft network() throws InputException {
    Draft draft = new Draft(place, "TNTP");
    draft.hasStandardAttributes = true;
    Set<Integer> nodes = new TreeSet<>();
    int statedNodes = stated("NUMBER OF NODES", Integer.MAX_VALUE);
    Limits.checkHeap(place, 0, (double) stated("NUMBER OF ZONES", 0) * Limits.BYTES_PER_NODE);

    for (Row row : rows) {
      LineChecks.checkWords(
          place, row, 5, Integer.MAX_VALUE, "two nodes, capacity, length and free-flow time");
      nodes.add(node(row, 0));
      nodes.add(node(row, 1));
    }
    // Zones are the first nodes only where nodes are numbered from 1 without gaps.
    if (nodes.stream().allMatch(node -> node <= statedNodes)) {
      IntStream.rangeClosed(1, stated("NUMBER OF ZONES", 0)).forEach(nodes::add);
    }
    int firstThrough = stated("FIRST THRU NODE", 0);
    for (int node : nodes) {
      draft.addNode(0, Node.of(Integer.toString(node)).withTransit(node >= firstThrough));
    }
    for (Row row : rows) {
      Map<String, String> attributes = new LinkedHashMap<>();
      IntStream.range(0, COLUMNS.size())
          .forEach(i -> attributes.put(COLUMNS.get(i), row.get(2 + i)));
      draft.addLink(
          row.line(),
          Integer.toString(node(row, 0)),
          Integer.toString(node(row, 1)),
          LinkModel.DIRECTED,
          attributes);
    }
    Row count = metadata.get("NUMBER OF LINKS");
    if (count != null) {
      LineChecks.checkCount(
          place,
          count.line(),
          "links",
          numbers.whole(count.get(0), count.line(), "number of links", Integer.MAX_VALUE),
          rows.size());
    }

    return draft;
  }

  private int stated(String tag, int standard) throws InputException {
    Row row = metadata.get(tag);
    return row == null
        ? standard
        : numbers.whole(
            row.get(0),
            row.line(),
            Ascii.toLowerCase(tag),
            tag.startsWith("NUMBER") ? Limits.MOST_NODES : Integer.MAX_VALUE);
  }

  private int node(Row row, int word) throws InputException {
    return numbers.whole(row.get(word), row.line(), "node", Integer.MAX_VALUE);
  }

  private DemandList trips() throws InputException {
    DemandList demands = new DemandList(place);
    demands.origin = "a TNTP trip table";
    demands.namesIds = true;
    String origin = "";
    double total = 0;
    for (Row row : rows) {
      if (Ascii.equalsIgnoreCase(row.get(0), "origin")) {
        LineChecks.checkWords(place, row, 2, 2, "Origin ZONE");
        origin = Integer.toString(node(row, 1));
        continue;
      }
      for (int word = 0; word < row.size(); word += 3) {
        if (origin.isEmpty() || !row.get(word + 1).equals(":")) {
          throw place.error(
              row.line(), "expected an Origin line, and under it entries such as \"2 : 150.0;\"");
        }
        double trips = numbers.cost(row.get(word + 2), row.line(), "number of trips");
        total += trips;
        if (trips > 0) {
          demands.add(row.line(), origin, Integer.toString(node(row, word)), trips);
        }
      }
    }
    Row stated = metadata.get("TOTAL OD FLOW");
    if (stated != null
        && Math.abs(numbers.cost(stated.get(0), stated.line(), "total") - total)
            > TOTAL_TOLERANCE * total + 0.5) {
      throw place.error(
          stated.line(),
          "this line announces "
              + stated.get(0)
              + " trips, but there are "
              + Figures.amount(total)
              + "; the file may be cut off");
    }
    return demands;
  }
}
