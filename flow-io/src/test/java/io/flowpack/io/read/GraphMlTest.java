package io.flowpack.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.io.Fixtures;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Point;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphMlTest extends ReaderTestBase {
  @ParameterizedTest
  @ValueSource(strings = {"windows-1252", "UTF-16"})
  void anEditorMaySaveItInAnotherEncodingThanItDeclares(String encoding) throws IOException {
    byte[] saved =
        "<?xml version='1.0' encoding='UTF-8'?><graphml><graph edgedefault='directed'><node id='Malmö'/><node id='b'/><edge source='Malmö' target='b'/></graph></graphml>"
            .getBytes(Charset.forName(encoding));
    assertThat(
            Input.read(Fixtures.file(folder, saved), options.with("default-capacity", 1))
                .network()
                .indexOf("Malmö"))
        .hasValue(0);
  }

  private static String graph(String keys, String body) {
    return "<graphml>\n"
        + keys
        + "\n<graph edgedefault='undirected'>\n"
        + body
        + "\n</graph></graphml>";
  }

  @Test
  void edgesMayPrecedeNodesAndOverrideTheDefaultDirection() throws IOException {
    Input input =
        read(
            graph(
                "<key id='i' for='edge' attr.name='capacity' attr.type='long'/><key id='f'"
                    + " for='edge' attr.name='capacity' attr.type='double'/>",
                """
                <edge source='a' target='b'><data key='i'>3</data></edge>
                <edge source='b' target='a' directed='true'><data key='f'>1.5</data></edge>
                <node id='a'/><node id='b'/>\
                """));
    assertThat(input.network().links())
        .containsExactly(Link.shared(0, 1, 3), Link.directed(1, 0, 1.5));
  }

  @Test
  void yedLabelsNameNodesInsideGroups() throws IOException {
    options = options.with("capacity-attr", "label");
    Input input =
        read(
            graph(
                "<key id='g' for='node' yfiles.type='nodegraphics'/><key id='e' for='edge'"
                    + " yfiles.type='edgegraphics'/>",
                """
                <node id='n0'><graph edgedefault='undirected'>
                  <node id='n0::n0'><data key='g'><y:ShapeNode><y:Geometry x='5' y='7'/><y:NodeLabel>Zürich<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>
                </graph></node>
                <node id='n1'><data key='g'><y:ShapeNode><y:NodeLabel>東京</y:NodeLabel></y:ShapeNode></data></node>
                <edge source='n0::n0' target='n1'><data key='e'><y:PolyLineEdge><y:EdgeLabel>10G</y:EdgeLabel></y:PolyLineEdge></data></edge>\
                """),
            "from,to,demand\nZürich,東京,1G\n");
    assertThat(input.network().links()).containsExactly(Link.shared(0, 1, 1e10));
    assertThat(input.network().nodes().get(0).position()).contains(new Point(5, -7));
    assertThat(input.demands()).containsExactly(new Demand(0, 1, 1e9));
  }

  private static final String ZOO =
      graph(
          "<key id='l' for='node' attr.name='label'/><key id='s' for='edge'"
              + " attr.name='LinkSpeedRaw'/>",
          """
          <node id='0'><data key='l'>Hub</data></node><node id='1'><data key='l'>None</data></node><node id='2'><data key='l'>None</data></node>
          <edge source='0' target='1'><data key='s'>1.0E9</data></edge>
          <edge source='0' target='2'/>\
          """);

  @Test
  void linksWithNoCapacityAreCountedAndTheOptionIsNamed() throws IOException {
    assertRefused(() -> read(ZOO), 6, "for 1 of 2 links", "--default-capacity");
    assertThat(Input.inspect(Fixtures.file(folder, ZOO), List.of(), options).warnings())
        .singleElement()
        .asString()
        .contains("--default-capacity");
  }

  @Test
  void aRepeatedLabelCannotNameANode() throws IOException {
    options = options.with("default-capacity", 1e8);
    assertThat(read(ZOO, "from,to,demand\nHub,2,5e6\n").demands())
        .containsExactly(new Demand(0, 2, 5e6));
    assertRefused(
        () -> read(ZOO, "from,to,demand\nHub,None,5\n"),
        2,
        "several nodes are labelled \"None\"",
        "1, 2");
  }

  @Test
  void theDeclaredEncodingIsUsed() throws IOException {
    byte[] latin2 =
        Fixtures.GRAPHML
            .replace("UTF-8", "ISO-8859-2")
            .replace("\"a\"", "\"Łódź\"")
            .getBytes(Charset.forName("ISO-8859-2"));
    assertThat(Input.read(Fixtures.file(folder, latin2), options).network().indexOf("Łódź"))
        .hasValue(0);
  }

  @Test
  void faultsNameTheirLine() {
    assertRefused(
        () -> read(Fixtures.GRAPHML.replace("target=\"c\"", "target=\"d\"")),
        8,
        "\"d\" is not declared");
    assertRefused(
        () -> read(Fixtures.GRAPHML.replace("</graph>", "</grap>")), 9, "not well-formed");
    assertRefused(() -> read(graph("", "<hyperedge/>")), 4, "hyperedges");
  }
}
