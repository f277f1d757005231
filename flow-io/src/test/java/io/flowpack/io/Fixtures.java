package io.flowpack.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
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
    StringBuilder relations =
        new StringBuilder("<Relationship Id='s' Type='x/sharedStrings' Target='/xl/strings.xml'/>");
    List<String> strings = new ArrayList<>();
    for (int i = 0; i < namesAndTables.length; i += 2) {
      sheets.append("<sheet name='%s' r:id='r%s'/>".formatted(namesAndTables[i], i));
      relations.append(
          "<Relationship Id='r%s' Type='x/worksheet' Target='sheet%s.xml'/>".formatted(i, i));
      parts.put(
          "xl/sheet" + i + ".xml",
          "<worksheet><sheetData>"
              + namesAndTables[i + 1].lines().map(line -> row(line, strings)).collect(joining())
              + "</sheetData></worksheet>");
    }
    parts.put(
        "xl/workbook.xml", "<workbook xmlns:r='r'><sheets>" + sheets + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
    parts.put(
        "xl/strings.xml",
        strings.stream()
            .map(text -> "<si><r><t>" + text + "</t></r><rPh><t>x</t></rPh></si>")
            .collect(joining("", "<sst>", "</sst>")));
    return parts;
  }

  private static String row(String line, List<String> strings) {
    StringBuilder row = new StringBuilder("<row>");
    char column = 'A';
    for (String cell : Splitter.on(',').split(line)) {
      if (Doubles.tryParse(cell) != null) {
        row.append("<c r='%s1'><v>%s</v></c>".formatted(column, cell));
      } else if (!cell.isEmpty()) {
        row.append("<c r='%s1' t='s'><v>%s</v></c>".formatted(column, strings.size()));
        strings.add(cell);
      }
      column++;
    }
    return row + "</row>";
  }
}
