package io.flowpack.io.internal.formats;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Document;
import io.flowpack.io.internal.decode.Dot;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.io.internal.decode.Tree;
import io.flowpack.io.internal.decode.Xml;
import io.flowpack.io.internal.draft.DemandList;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.KnownNetwork;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.routers.RouterDump;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Tells formats apart by their content, and calls their readers. A new format is added here. */
public final class Formats {
  private enum Kind {
    XML("\\A\\s*<(?:[?!]|[\\w:]*(?:graphml|network|gexf)\\b)"),
    JSON("\\A\\s*\\{"),
    /** Its own parser knows it. */
    DOT("(?!)"),
    PYNTM("^INTERFACES_TABLE\\b"),
    SNDLIB_NATIVE("^\\h*(?:\\?SNDlib|NODES\\h*\\(|DEMANDS\\h*\\()"),
    TNTP_TRIPS("(?i)^\\h*(?:<TOTAL OD FLOW>|Origin\\h+\\d+\\h*$)"),
    TNTP_NETWORK("(?i)^\\h*<(?:NUMBER OF|END OF METADATA)"),
    TNTP_NODES("(?i)\\A\\s*node\\w*\\h+x\\h+y\\b"),
    DIMACS("^\\h*p\\h+[a-z]+\\h+\\S+\\h+\\S+\\h*$"),
    REPETITA_GRAPH("^\\h*NODES\\h+\\d+\\h*$"),
    REPETITA_DEMANDS("^\\h*DEMANDS\\h+\\d+\\h*$"),
    GML("^\\h*(?:(?:Creator|Version)\\b.*\\h)?graph\\s*\\["),
    TABLE("");

    private static final Pattern ANY_SIGN =
        Pattern.compile(
            Arrays.stream(values())
                .filter(kind -> kind != TABLE)
                .map(kind -> "(?:" + kind.sign + ")")
                .collect(joining("|", "^(?=[^\\d])(?:", ")")),
            Pattern.MULTILINE);

    private final String sign;

    Kind(String sign) {
      this.sign = sign;
    }

    static Kind of(Document document) {
      if (document.text().filter(Dot::opens).isPresent()) {
        return DOT;
      }
      String opening = document.text().map(Text::opening).orElse("");
      // All signs start a line, so one pass shows a table to have none.
      if (!ANY_SIGN.matcher(opening).find()) {
        return TABLE;
      }
      return Arrays.stream(values())
          .filter(kind -> Pattern.compile(kind.sign, Pattern.MULTILINE).matcher(opening).find())
          .findFirst()
          .orElseThrow();
    }
  }

  private Formats() {}

  public static Draft readNetwork(Document document, Settings options) throws InputException {
    Optional<Text> text = document.text();
    Roles roles = Roles.of(options);
    Kind kind = Kind.of(document);
    if (kind == Kind.XML || kind == Kind.JSON) {
      RouterDump.checkNotEncoded(text.orElseThrow());
    } else if (text.filter(RouterDump::isOne).isPresent()) {
      return RouterDump.read(text.orElseThrow(), options);
    }
    return switch (kind) {
      case XML -> readXml(text.orElseThrow(), roles);
      case JSON -> NodeLinkReader.read(text.orElseThrow(), roles);
      case SNDLIB_NATIVE -> SndlibReader.readNative(text.orElseThrow());
      case TNTP_NETWORK -> TntpReader.readNetwork(text.orElseThrow());
      case DIMACS -> DimacsReader.read(text.orElseThrow());
      case REPETITA_GRAPH -> RepetitaReader.readGraph(text.orElseThrow());
      case DOT -> DotReader.read(text.orElseThrow(), roles);
      case PYNTM -> PyNtmReader.read(text.orElseThrow(), options);
      case GML -> GmlReader.read(text.orElseThrow(), roles);
      case TABLE -> LinkTable.read(document, options);
      case TNTP_NODES ->
          throw document.place.error(0, "holds node positions; give it with --positions");
      case TNTP_TRIPS, REPETITA_DEMANDS ->
          throw document.place.error(
              0, "holds demands; give the network file first, and this one after it");
    };
  }

  public static DemandList readDemands(Document document, Settings options, KnownNetwork network)
      throws InputException {
    return switch (Kind.of(document)) {
      case TNTP_TRIPS -> TntpReader.readTrips(document.text().orElseThrow());
      case REPETITA_DEMANDS -> RepetitaReader.readDemands(document.text().orElseThrow());
      case TABLE -> DemandTable.read(document, options, network);
      default -> demandsOf(readNetwork(document, options));
    };
  }

  /** Returns the table of nodes that goes with a network, if there is one. */
  public static Optional<Headings> nodeTable(Document network, Settings options)
      throws InputException {
    return SideTable.NODES.find(ReadingOptions.NODE_TABLE, network, options);
  }

  /** The same for the members of endpoints. */
  public static Optional<Headings> endpointTable(Document network, Settings options)
      throws InputException {
    return SideTable.ENDPOINTS.find(ReadingOptions.ENDPOINTS, network, options);
  }

  /** The same for the terms of classes on links. */
  public static Optional<Headings> classTable(Document network, Settings options)
      throws InputException {
    return SideTable.CLASS_LINKS.find(ReadingOptions.CLASS_LINKS, network, options);
  }

  /** Whether a workbook has a sheet of demands that is not in use. */
  public static boolean holdsDemands(Document workbook, Settings options) {
    return workbook.hasSheet(sheet -> DemandTable.holdsDemands(sheet, Roles.of(options)));
  }

  /**
   * Returns a table of node positions, from a TNTP node file, with or without its heading, or as
   * any other table.
   */
  public static Table readPositions(Document document, Predicate<Table> suits)
      throws InputException {
    boolean bare =
        document
            .text()
            .filter(
                text ->
                    text.opening().matches("(?s)\\s*\\d+\\h+-?[\\d.]+\\h+-?[\\d.]+[\\h;]*(\n.*)?"))
            .isPresent();
    if (!bare && Kind.of(document) != Kind.TNTP_NODES) {
      return document.table(suits, "positions");
    }
    List<Row> rows =
        Lists.newArrayList(
            new Text(document.place, document.text().orElseThrow().content().replace(';', ' '))
                .words());
    if (bare) {
      rows.add(0, new Row(0, List.of("node", "x", "y")));
    }
    return new Table(document.place, rows, ' ', "");
  }

  private static DemandList demandsOf(Draft draft) throws InputException {
    if (draft.demands.size() == 0 && !(draft.missingCapacityIsZero && draft.links.isEmpty())) {
      throw draft.place.error(0, "is a " + draft.format + " network with no list of demands");
    }
    draft.demands.origin = "a " + draft.format + " file";
    return draft.demands;
  }

  private static Draft readXml(Text text, Roles roles) throws InputException {
    Tree root = Xml.parse(text);
    if (root.name.equals("network")
        && root.find("networkStructure").isEmpty()
        && root.find("demands").isEmpty()) {
      throw text.place()
          .error(
              root.line,
              "this <network> has no <networkStructure>, so it is not in SNDlib's format; from"
                  + " another tool, such as Net2Plan, export a table of links");
    }
    return switch (root.name) {
      case "graphml" -> new GraphMlReader(text.place(), root).read(roles);
      case "gexf" -> GexfReader.read(text.place(), root, roles);
      case "network" -> SndlibReader.readXml(text.place(), root);
      default ->
          throw text.place()
              .error(
                  root.line,
                  "XML that starts with <"
                      + root.name
                      + "> is not GraphML, GEXF or an SNDlib network");
    };
  }
}
