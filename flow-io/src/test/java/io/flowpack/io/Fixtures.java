package io.flowpack.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.collect.Streams;
import com.google.common.primitives.Doubles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** One small network, written in every format, and ways to put text in a file. */
public final class Fixtures {
  private Fixtures() {}

  public static final String LINKS = "source,target,capacity,cost\na,b,10,2\nb,c,2.5,3\n";
  public static final String DEMANDS = "source,target,demand\na,c,4\n";

  public static final String GRAPHML =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="d0" for="edge" attr.name="capacity" attr.type="double"><default>10</default></key>
        <key id="d1" for="edge" attr.name="weight" attr.type="string"/>
        <graph edgedefault="directed">
          <node id="a"/><node id="b"/><node id="c"/>
          <edge source="a" target="b"><data key="d1">2</data></edge>
          <edge source="b" target="c"><data key="d0">2.5</data><data key="d1"> 3 </data></edge>
        </graph>
      </graphml>
      """;

  public static final String GML =
      """
      # made for a test
      graph [
        directed 1
        node [ id 0 label "a" graphics [ x 1 y 2 ] ]
        node [ id 1 label "b" ]
        node [ id 2 label "c" ]
        edge [ source 0 target 1 capacity 10 cost 2 ]
        edge [ source 1 target 2 capacity 2.5 cost 3 ]
      ]
      """;

  public static final String JSON =
      """
      {"directed": true, "graph": {"demands": {"0": {"2": 4}}},
       "nodes": [{"id": 0, "name": "a", "pos": [1, 2]}, {"id": 1, "name": "b"}, {"id": 2, "name": "c"}],
       "edges": [{"source": 0, "target": 1, "capacity": 10, "cost": 2, "stats": {"x": NaN}},
                 {"source": 1, "target": 2, "capacity": 2.5, "cost": 3}]}
      """;

  public static final String DOT =
      "/* two hops */ digraph g {\n"
          + " edge [cost=2];\n"
          + " a -> b [capacity=10];\n"
          + " b -> c [capacity=\"2.5\", cost=3];\n"
          + "}\n";

  public static final String GEXF =
"""
<gexf><graph defaultedgetype="directed">
  <attributes class="edge"><attribute id="0" title="capacity"><default>10</default></attribute></attributes>
  <nodes><node id="a"/><node id="b"/><node id="c"/></nodes>
  <edges><edge source="a" target="b" weight="2"/>
    <edge source="b" target="c" weight="3"><attvalues><attvalue for="0" value="2.5"/></attvalues></edge></edges>
</graph></gexf>
""";

  public static final String GMNS =
      "link_id,from_node_id,to_node_id,directed,lanes,capacity,free_flow_time\n"
          + "7,a,b,true,2,5,2\n"
          + "8,b,c,true,1,2.5,3\n";

  public static final String AEQUILIBRAE =
      "link_id,a_node,b_node,direction,capacity_ab,capacity_ba,cost_ab,cost_ba\n"
          + "1,a,b,1,10,,2,\n"
          + "2,c,b,-1,,2.5,,3\n";

  public static final String OSMNX =
      "u,v,key,oneway,capacity,weight\na,b,0,True,10,2\nb,c,0,True,2.5,3\n";

  public static final String PYNTM =
      "INTERFACES_TABLE\n"
          + "node_object_name\tremote_node_object_name\tname\tcost\tcapacity\n"
          + "a\tb\tx\t2\t10\n"
          + "b\tc\ty\t3\t2.5\n\n"
          + "NODES_TABLE\n"
          + "name\tlon\tlat\n"
          + "a\t1\t2\n\n"
          + "DEMANDS_TABLE\n"
          + "source\tdest\ttraffic\tname\n"
          + "a\tc\t4\td\n";

  public static final String DIMACS =
      "c a test\np min 3 2\nn 1 4\nn 3 -4\na 1 2 0 10 2\na 2 3 0 2.5 3\n";

  public static final String SNDLIB_XML =
      """
      <network xmlns="http://sndlib.zib.de/network"><networkStructure>
        <nodes><node id="a"><coordinates><x>1</x><y>2</y></coordinates></node><node id="b"/><node id="c"/></nodes>
        <links>
          <link id="1"><source>a</source><target>b</target><routingCost>2</routingCost>
            <preInstalledModule><capacity>10</capacity></preInstalledModule></link>
          <link id="2"><source>b</source><target>c</target><routingCost>3</routingCost>
            <preInstalledModule><capacity>2.5</capacity></preInstalledModule></link>
        </links></networkStructure>
        <demands><demand id="d"><source>a</source><target>c</target><demandValue>4</demandValue></demand></demands>
      </network>
      """;

  public static final String SNDLIB_NATIVE =
      """
      ?SNDlib native format; type: network; version: 1.0
      # a comment (with a bracket
      NODES (
        a ( 1 2 )
        b
        c
      )
      LINKS (
        L1 ( a b ) 10 0 2 0 ( 40 100 )
        L2 ( b c ) 2.5 0 3 0 ( )
      )
      DEMANDS (
        D1 ( a c ) 1 4 UNLIMITED
      )
      ADMISSIBLE_PATHS (
      )
      """;

  public static final String TNTP =
      """
      <NUMBER OF ZONES> 1
      <NUMBER OF NODES> 3
      <FIRST THRU NODE> 2
      <NUMBER OF LINKS> 2
      <END OF METADATA>
      ~ init term capacity length time ;
       1 20 10 7 2 0.15 4 ;
       20 300 2.5 7 3 0.15 4;
      """;

  public static final String TRIPS =
      "<NUMBER OF ZONES> 1\n<TOTAL OD FLOW> 4.0\n<END OF METADATA>\nOrigin 1\n 1 : 0.0; 300:4.0;\n";

  public static final String REPETITA =
      """
      NODES 3
      label x y
      a 1 2
      b 0 0
      c 0 1

      EDGES 2
      label src dest weight bw delay
      e0 0 1 2 10 9
      e1 1 2 3 2.5 9
      """;

  public static final String REPETITA_DEMANDS = "DEMANDS 1\nlabel src dest bw\nd0 0 2 4\n";

  /** Writes a file whose name says nothing of its format. */
  public static Path file(Path folder, byte[] bytes) throws IOException {
    return Files.write(Files.createTempFile(folder, "input", ""), bytes);
  }

  public static Path file(Path folder, String text) throws IOException {
    return file(folder, text.getBytes(UTF_8));
  }

  public static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  public static byte[] zip(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(packed)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return packed.toByteArray();
  }

  /** Returns the parts of a workbook with a sheet for each name and CSV text that follow. */
  public static Map<String, String> workbookParts(String... namesAndTables) {
    Map<String, String> parts = new TreeMap<>();
    StringBuilder sheets = new StringBuilder();
    StringBuilder relations = new StringBuilder("");
    List<String> strings = new ArrayList<>();
    for (int i = 0; i < namesAndTables.length; i += 2) {
      sheets.append(
          "<sheet name='%s' sheetId='%s' state='%s' r:id='r%s'/>"
              .formatted(
                  namesAndTables[i],
                  i,
                  namesAndTables[i].startsWith("Old") ? "hidden" : "visible",
                  i));
      relations.append(
          "<Relationship Id='r%s' Type='x/worksheet' Target='sheet%s.xml'/>".formatted(i, i));
      parts.put(
          "xl/sheet" + i + ".xml",
          "<worksheet><sheetData>"
              + Streams.mapWithIndex(
                      namesAndTables[i + 1].lines(), (line, index) -> row(line, index + 1, strings))
                  .collect(joining())
              + "</sheetData></worksheet>");
    }
    parts.put(
        "xl/workbook.xml",
        "<workbook"
            + " xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>"
            + sheets
            + "</sheets><calcPr fullCalcOnLoad='1'/></workbook>");
    parts.put(
        "[Content_Types].xml",
        Stream.of("workbook:sheet.main", "strings:sharedStrings", "styles:styles")
            .map(
                part ->
                    "<Override PartName='/xl/%s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>"
                        .formatted(Splitter.on(':').splitToStream(part).toArray()))
            .collect(joining("", "<Types>", "</Types>")));
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='0 \"Mbps\"'/><numFmt"
            + " numFmtId='165' formatCode='0.0,\" Gbps\"'/><numFmt numFmtId='166'"
            + " formatCode='0\"%\"'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf"
            + " numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='9'/><xf numFmtId='46'/><xf"
            + " numFmtId='166'/></cellXfs></styleSheet>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
    parts.put(
        "xl/strings.xml",
        strings.stream()
            .map(text -> "<si><r><t>" + text + "</t></r><rPh><t>x</t></rPh></si>")
            .collect(joining("", "<sst>", "</sst>")));
    return parts;
  }

  /**
   * A cell such as 7@2 has the format of that number, =7 is a formula, and ~ stands for a comma in
   * text.
   */
  private static String row(String line, long number, List<String> strings) {
    StringBuilder row = new StringBuilder("<row r='" + number + "'>");
    char column = 'A';
    for (String cell : Splitter.on(',').split(line)) {
      String start = "<c r='" + column + number + "'";
      if (cell.matches("[\\d.]+@\\d")) {
        row.append(
            start
                + " s='"
                + cell.replaceFirst(".*@", "")
                + "'><v>"
                + cell.replaceFirst("@.*", "")
                + "</v></c>");
      } else if (cell.startsWith("=")) {
        row.append(start + "><f>A1</f><v>" + cell.substring(1) + "</v></c>");
      } else if (cell.startsWith("#")) {
        row.append(start + " t='e'><v>" + cell + "</v></c>");
      } else if (Doubles.tryParse(cell) != null) {
        row.append(start + "><v>" + cell + "</v></c>");
      } else if (!cell.isEmpty()) {
        row.append(start + " t='s'><v>" + strings.size() + "</v></c>");
        strings.add(cell.replace('~', ','));
      }
      column++;
    }
    return row + "</row>";
  }
}
