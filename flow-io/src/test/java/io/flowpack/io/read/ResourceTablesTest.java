package io.flowpack.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.io.Fixtures;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.Point;
import io.flowpack.model.Resource;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nodes, endpoints and classes, as tables, sheets and attributes. */
class ResourceTablesTest extends ReaderTestBase {
  private static final String LINKS =
      "name,source,target,capacity,classes\nab,a,b,10,\nbc,b,c,10,cold\n";
  private static final String DEMANDS = "source,target,demand,class\nPlant,c,4,cold\n";
  private static final String NODES = "node,throughput,handling_cost\nb,6,2\n";
  private static final String ENDPOINTS = "endpoint,node,capacity\nPlant,a,3\nPlant,b,\n";
  private static final String TERMS = "class,link,cost,capacity\ncold,ab,5,2\n";

  private Input readWith(String option, String table) throws IOException {
    Map<String, String> tables =
        new HashMap<>(Map.of("node-table", NODES, "endpoints", ENDPOINTS, "class-links", TERMS));
    tables.put(option, table);
    for (Map.Entry<String, String> each : tables.entrySet()) {
      options = options.with(each.getKey(), Fixtures.file(folder, each.getValue()));
    }
    return read(LINKS, DEMANDS);
  }

  private static void assertIsTheCase(Input input) throws IOException {
    Network network = input.network();
    assertThat(network.resources())
        .filteredOn(each -> !each.kind().isDerived())
        .containsExactlyInAnyOrder(
            Resource.throughput(1, 6).withCost(2),
            Resource.sending("Plant", 0).withCapacity(3),
            Resource.receiving("Plant", 0).withCapacity(3),
            Resource.sending("Plant", 1),
            Resource.receiving("Plant", 1),
            Resource.classLimit("cold", 0).withCost(5).withCapacity(2));
    assertThat(network.traits(1).classes()).containsExactly("cold");
    assertThat(input.demands()).containsExactly(new Demand(3, 2, 4));
    assertThat(input.problem().traits(0).trafficClass()).isEqualTo("cold");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "node-table | Node;Throughput;Handling cost/b;6,0;2/c;;",
        "node-table | node,throughput,handling_cost/b,6,2/Total,6,2",
        "endpoints | endpoint,node,capacity/Plant,a,3/Plant,b,/Total,,3",
        "endpoints | Our plants/Node,Endpoint,Capacity/a,Plant,3/b,plant,",
        "class-links | class,source,target,cost,capacity/Cold,a,b,5,2"
      })
  void tablesAsPeopleWriteThemGiveTheSame(String option, String table) throws IOException {
    assertIsTheCase(readWith(option, table.replace('/', '\n')));
  }

  @Test
  void aWorkbookMayHoldAllTables() throws IOException {
    byte[] workbook =
        Fixtures.zip(
            Fixtures.workbookParts(
                "Plants", ENDPOINTS, "Chilled", TERMS, "Orders", DEMANDS, "Sites", NODES, "Lanes",
                LINKS));
    assertIsTheCase(Input.read(Fixtures.file(folder, workbook), options));
  }

  @Test
  void aGraphFileTakesThemAsAttributes() throws IOException {
    assertIsTheCase(
        read(
            """
            digraph {
              a [endpoints="Plant capacity=3"]; b [throughput=6, handling_cost=2, endpoints=Plant];
              a -> b [capacity=10, class_terms="cold cost=5 capacity=2"];
              b -> c [capacity=10, classes=cold];
            }\
            """,
            DEMANDS));
  }

  @Test
  void aTableOfNodesAlsoGivesTransitAndPlaces() throws IOException {
    Network network =
        readWith("node-table", "node,transit,x,y\na,no,1,2\nelsewhere,,3,4\n").network();
    assertThat(network.nodes()).extracting(Node::transit).containsExactly(false, true, true);
    assertThat(network.nodes().get(0).position()).contains(new Point(1, 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "node-table | node,throughput (Mbps),handling_cost/b,6000,2",
        "node-table | Throughput in Mbps/node,throughput,handling_cost/b,6000,2",
        "node-table | node,throughput,unit,handling_cost/b,6000,Mbps,2",
        "endpoints | Ports in Mbps/endpoint,node,capacity/Plant,a,3000/Plant,b,",
        "class-links | class,link,cost,capacity,unit/cold,ab,5,2000,Mbps"
      })
  void capacitiesAreConvertedToTheUnitOfTheLinks(String option, String table) throws IOException {
    options = options.with("capacity-unit", "Gbps");
    assertIsTheCase(readWith(option, table.replace('/', '\n')));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "endpoints | endpoint,node/Plant,a/Plant,z | 3 | \"z\"",
        "endpoints | endpoint,node/Plant,a/b,c | 3 | has the name of a node",
        "endpoints | endpoint,node/Plant,a/Plant.,b | 3 | only in punctuation",
        "endpoints | endpoint,node/Plant,a/Plant,a | 3 | twice, also on line 2",
        "endpoints | endpoint,node,share/Plant,a,1/Plant,b, | 3 | only some members",
        "endpoints | endpoint,node,share/Plant,a,0/Plant,b,0 | 2 | are 0",
        "endpoints | endpoint,node,capacity/Plant,a,-1 | 2 | negative",
        "node-table | node,throughput/z,5 | 2 | \"z\"",
        "node-table | node,throughput/b,5/b,6 | 3 | also on line 2",
        "node-table | node,throughput/b,5G | 2 | --capacity-unit",
        "node-table | node,transit/b,perhaps | 2 | neither yes nor no",
        "class-links | class,link,cost/cold,ac,1 | 2 | \"ac\"",
        "class-links | class,link,cost/colt,ab,1 | 2 | the nearest is \"cold\"",
        "class-links | class,link,cost/cold,ab,1/cold,ab,2 | 3 | twice, also on line 2",
        "class-links | class,source,target,cost/cold,b,a,1 | 2 | only the other way"
      })
  void aMistakeIsNamedWithItsLine(String option, String table, int line, String cause) {
    assertRefused(() -> readWith(option, table.replace('/', '\n')), line, cause);
  }
}
