package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One hand-worked case with a hub, two plants and a class, through the commands. */
class ResourceCommandsTest extends CommandTestBase {
  private static final String INPUT =
      " links.csv demands.csv --node-table sites.csv --endpoints plants.csv --class-links cold.csv";
  private static final String CHEAPEST = " --objective min-cost --epsilon 1e-7";

  /**
   * Cold goods take 3 from p at 3 a unit, 4 by the south at 5, and 5 by the reefer at 9. The dry
   * ones pay 3. That is 86.
   */
  @BeforeEach
  void writeTheCase() throws IOException {
    write(
        "links.csv",
        "name,source,target,capacity,cost,classes",
        "north,p,hub,20,1,",
        "south,q,hub,20,2,",
        "last,hub,t,30,1,",
        "reefer,q,t,20,9,cold");
    write("demands.csv", "source,target,demand,class", "Plant,t,12,cold", "p,t,4,dry");
    write("sites.csv", "node,throughput,handling_cost,upgrade_cost", "hub,12,1,5");
    write("plants.csv", "endpoint,node,capacity,upgrade_cost", "Plant,p,3,7", "Plant,q,,");
    write("cold.csv", "class,link,cost,capacity", "cold,south,3,4");
  }

  @Test
  void theSummarySaysWhatBindsAndTheTablesGoByClass() throws IOException {
    assertThat(run("solve" + INPUT + CHEAPEST + " --tables-csv=" + folder.resolve("tables"), 0))
        .contains("total cost of 86.")
        .containsPattern("port from Plant at p +3 +100%")
        .containsPattern("class cold on q → hub \\(south\\) +4 +100%");
    assertThat(read("tables/class_loads.csv")).contains("dry,4,hub,hub,node hub,4");
  }

  @Test
  void verifyRejectsAResultForALooserLimit() throws IOException {
    run("solve" + INPUT + CHEAPEST + " -o found.json", 0);
    String verify = "verify links.csv demands.csv --solution found.json";
    run(verify, 0);
    edit("sites.csv", "hub,12", "hub,10");
    assertThat(run(verify, 1)).contains("node hub");
    edit("found.json", "(\"hub\",\"capacity\"):12.0", "$1:10.0");
    assertThat(run(verify, 1))
        .containsPattern("node hub.*(carries|capacity)")
        .doesNotContain("its resource");
  }

  @Test
  void aFailedPlantMovesItsTrafficAndLossesGoByClass() throws IOException {
    assertThat(run("failures" + INPUT + " --nodes -o found.json", 0))
        .contains("400%, when q fails")
        .containsPattern("t +16 .*cold 12; dry 4");
    assertThat(read("found.json")).contains("\"lost_by_class\":{\"dry\":4.0}");
  }

  /**
   * Without q, all 16 leave p and pass the hub: 9 more at the plant for 63, and 4 at the hub for
   * 20.
   */
  @Test
  void aPlanBuysThroughputAndPortsAndItsNetworkHoldsThem() {
    assertThat(
            run(
                "plan"
                    + INPUT
                    + " --nodes --epsilon 1e-6 -o plan.json --upgraded-network new.graphml",
                0))
        .contains("cost of 83")
        .containsPattern("node hub +12 +4 +20 +q fails")
        .containsPattern("port of Plant at p +3 +9 +63 +q fails");
    run("verify links.csv demands.csv --solution plan.json", 0);
    assertThat(run("failures new.graphml demands.csv --nodes --epsilon 1e-6", 0))
        .contains("utilization is 100%");
  }

  @Test
  void convertKeepsAllOrRefuses() {
    run("convert" + INPUT + " -o all.graphml --demands-csv again.csv", 0);
    assertThat(run("solve all.graphml again.csv" + CHEAPEST, 0)).contains("total cost of 86.");
    assertThat(run("convert" + INPUT + " -o all.csv", 2)).contains("GraphML");
    run("convert" + INPUT + " -o all.min", 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "capacity,hub,,9 | 94",
        "capacity,Plant,p,4 | 80",
        "remove,Plant,p | 104",
        "add,Plant,t,12 | 12",
        "demand,Plant,t,3 | 21",
        "remove,p | 92"
      })
  void anEditChangesAMemberOrAThroughput(String edit, int cost) {
    assertThat(run("solve" + INPUT + CHEAPEST + " --edit " + edit + " --assume class-names", 0))
        .contains("total cost of " + cost + ".");
  }

  @Test
  void theWorkbenchGivesTheLoadsOfResources() throws IOException {
    try (Served served = new Served(folder, INPUT + " --epsilon 1e-6")) {
      JsonNode found = served.evaluate("{'edits':[{'action':'remove','source':'q'}]}");
      assertThat(found.get("congestion").asDouble()).isCloseTo(4, within(1e-5));
      assertThat(found.at("/resources/0/node").asText()).isEqualTo("hub");
      assertThat(found.at("/resources/0/load").asDouble()).isCloseTo(16, within(1e-9));
      assertThat(
              served.finish("{'question':'plan','fail':['nodes']}").at("/result/value").asDouble())
          .isBetween(82.9, 84.0);
    }
  }
}
