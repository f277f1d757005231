package io.flowpack.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import io.flowpack.Flowpack;
import io.flowpack.model.Network;
import io.flowpack.planning.Scenario;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What graph formats can say beyond plain nodes and edges. */
class GraphFilesTest extends ReaderTestBase {
  private static List<String> links(Input input) {
    Network network = input.network();
    return Lists.transform(
        network.links(),
        link ->
            network.nodes().get(link.source()).id()
                + ">"
                + network.nodes().get(link.target()).id()
                + " "
                + (int) link.capacity());
  }

  @Test
  void dotHasSubgraphsScopesAndAnyLetters() throws IOException {
    assertThat(
            links(
                read(
                    "digraph /* x */ Żółw { edge [capacity=5]; Ås:n -> {b \"c\" + \"d\"} -> e; {"
                        + " edge [capacity=7] e -> Ås } b -> e }")))
        .containsExactly("Ås>b 5", "Ås>cd 5", "b>e 5", "cd>e 5", "e>Ås 7", "b>e 5");
  }

  @Test
  void aStrictGraphHasOneEdgeForEachPair() throws IOException {
    Input input = read("strict graph {\n a -- b [capacity=5]\n b -- a [capacity=6]\n}");
    assertThat(links(input)).containsExactly("a>b 6");
    assertThat(input.warnings())
        .singleElement()
        .asString()
        .contains(":3: this edge is the one of line 2 again");
    assertRefused(() -> read("graph {\n a -> b }"), 2, "not valid DOT");
    assertRefused(
        () -> read("graph { a -- b [capacity=1] }\ngraph { }"), 2, "nothing after the one graph");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'directed': true, 'nodes': [{'id': 'a'}, {'id': 'b'}], 'links': [{'from': 'a', 'to': 'b',"
            + " 'capacity': 3, 'srlg': [7, 'x, y']}]}",
        "{'directed': true, 'elements': {'nodes': [{'data': {'id': 'a'}}, {'data': {'id': 'b'}}],"
            + " 'edges': [{'data': {'source': 'a', 'target': 'b', 'capacity': 3, 'srlg': [7, 'x,"
            + " y']}}]}}",
        "{'directed': true, 'elements': [{'data': {'id': 'a'}}, {'data': {'id': 'b'}}, {'data':"
            + " {'source': 'a', 'target': 'b', 'capacity': 3, 'srlg': [7, 'x, y']}}]}",
        "graph [ directed 1 node [ id 'a' ] node [ id 'b' ] edge [ source 'a' target 'b' capacity 3"
            + " srlg 7 srlg 'x, y' ] ]",
        "<gexf><graph defaultedgetype='directed'><attributes class='edge'><attribute id='capacity'"
            + " title='capacity'><default>3</default></attribute></attributes><nodes><node"
            + " id='box'><nodes><node id='a'><nodes><node"
            + " id='b'/></nodes></node></nodes></node></nodes><edges><edge source='a'"
            + " target='b'><attvalues><attvalue for='srlg' value='[7, &quot;x,"
            + " y&quot;]'/></attvalues></edge></edges></graph></gexf>"
      })
  void listsAndOtherWaysToNameEnds(String graph) throws IOException {
    Input input = read(graph.replace('\'', '"'));
    assertThat(links(input)).containsExactly("a>b 3");
    assertThat(input.network().nodes()).hasSize(2);
    assertThat(input.riskGroupsIn("srlg")).extracting(Scenario::name).containsExactly("7", "x, y");
    assertThat(input.warnings()).isEmpty();
  }

  @Test
  void negativeCostsAmongNodesWithNoSupplyAreACirculation() throws IOException {
    Input input =
        read(
            """
            <graphml><key id="demand" for="node"><default>0</default></key><key id="weight"/><key id="capacity"/>
            <graph edgedefault="directed"><node id="a"/><node id="b"/>
            <edge source="a" target="b"><data key="capacity">4</data><data key="weight">-5</data></edge>
            <edge source="b" target="a"><data key="weight">2</data></edge></graph></graphml>
            """);
    assertThat(Flowpack.solve(input.problem()).value()).isEqualTo(-12);
  }

  @Test
  void anotherToolsNetworkElementIsNotTakenForSndlib() {
    assertRefused(() -> read("<network><node name=\"a\"/></network>"), 1, "not in SNDlib's format");
  }
}
