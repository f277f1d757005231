package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Strings;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is printed keeps the user's names, units and currency, and can be typed back. */
class NamesAndUnitsTest extends CommandTestBase {
  @BeforeEach
  void writeDemands() throws IOException {
    write("demands.csv", "source,target,demand", "a,b,12", "b,a,1");
  }

  @Test
  void failuresGoByTheIdsOfTheirCircuitsAndFilesKeepTheirNames() throws IOException {
    write(
        "links.csv",
        "source,target,capacity,name,circuit_id",
        "a,b,10,et-1,CKT-7",
        "b,a,10,et-2,CKT-7",
        "a,c,10,et-3,CKT-8",
        "c,a,10,et-4,CKT-8",
        "c,b,10,et-5,CKT-9",
        "b,c,10,et-6,CKT-9");
    assertThat(run("failures links.csv demands.csv --circuits --pairs -o found.json", 0))
        .contains("a-b (CKT-7) + a-c (CKT-8)", "when a-b (CKT-7) fails", "a → c (CKT-8)");
    assertThat(read("found.json")).contains("\"a-b + a-c\"").doesNotContain("CKT");
    assertThat(run("availability links.csv demands.csv --unavailability 1%", 0))
        .containsPattern("a-b \\(CKT-7\\) +1%");
    assertThat(
            run(
                "solve links.csv demands.csv --edit remove,a,b,link=CKT-7 --objective congestion",
                0))
        .contains("120%");
  }

  @Test
  void aCircuitKeepsItsNumberWhenOneBesideItGoes() throws IOException {
    write(
        "links.csv",
        "source,target,direction,capacity",
        "a,b,duplex,10",
        "a,b,duplex,20",
        "a,b,duplex,5");
    String failures = "failures links.csv demands.csv --edit remove,a,b,link=#1";
    assertThat(run(failures, 0))
        .contains("240%, when a-b #2 fails", "a → b #3")
        .doesNotContain("a-b #1");
    assertThat(run(failures + " --edit remove,a,b,link=#2", 0)).contains("a-b #3", "a → b #3");
  }

  @Test
  void unnamedNewCircuitsFailWholeBesideAOneWayLink() throws IOException {
    write("links.csv", "source,target,capacity", "a,b,10", "a,c,10", "c,a,10", "c,b,10", "b,c,10");
    write("demands.csv", "source,target,amount", "a,b,8", "b,a,8");
    String added = "failures links.csv demands.csv --routing ecmp --edit add,a,b,100";
    // Without the new circuit, all 8 from a to b take the old link of 10.
    assertThat(run(added, 0)).containsPattern("a → b #1 +40% +80% +a-b \\(added 2\\)");
    run(added + " --edit add,b,a,100 -o found.json", 0);
    assertThat(read("found.json"))
        .contains("\"failed_links\":[0]", "\"failed_links\":[5,6]", "\"failed_links\":[7,8]");
    run("plan links.csv demands.csv --edit add,a,b,100 --edit scale,,,2 -o plan.json", 0);
    run("verify links.csv demands.csv --solution plan.json", 0);
    assertThat(run(added + " --edit remove,a,b,link=#2", 0)).contains("Of 3 scenarios, 2 cut off");
  }

  @Test
  void aNamedNewCircuitIsNotPairedWithAOneWayLinkBesideIt() throws IOException {
    write("links.csv", "source,target,capacity", "a,b,10");
    run("failures links.csv demands.csv --edit add,a,b,10,link=north -o found.json", 0);
    assertThat(read("found.json")).contains("\"failed_links\":[0]", "\"failed_links\":[1,2]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          capacity,upgrade_cost | 10,€2 | | at a cost of €4,
          capacity,upgrade_cost (NOK) | 10,2 | | at a cost of 4 NOK,
          capacity,upgrade_cost (TBD) | 10,2 | | at a cost of 4,
          capacity,upgrade_cost | 10,2 | --currency kr | at a cost of 4 kr,
          capacity,upgrade_cost (CAD) | 10,$2 | | at a cost of 4 CAD,
          capacity,modules | 10,5:£1249.5 | | at a cost of £1,249.50,
          capacity | 10 | --module-size 5:$3 | at a cost of $3,
          """)
  void aPlanNamesItsCurrency(String headings, String cells, String options, String claim)
      throws IOException {
    write("links.csv", "source,target,direction," + headings, "a,b,duplex," + cells);
    assertThat(
            run(
                "plan links.csv demands.csv --intact --epsilon 1e-7 "
                    + Strings.nullToEmpty(options),
                0))
        .contains(claim);
  }

  @Test
  void pricesInTwoCurrenciesAreRefusedWhereTheyAreAddedUp() throws IOException {
    write(
        "links.csv",
        "source,target,direction,capacity,upgrade_cost (EUR),setup_cost",
        "a,b,duplex,10,2,$5");
    assertThat(run("plan links.csv demands.csv", 2)).contains("prices are in EUR and in $");
    run("failures links.csv demands.csv", 0);
    write("links.csv", "source,target,direction,capacity,upgrade_cost", "a,b,duplex,10,€2");
    assertThat(run("plan links.csv demands.csv --module-size 5:USD3", 2))
        .contains("prices are in € and in USD");
  }

  @Test
  void aPlanListsItsModulesAndItsParts() throws IOException {
    write("links.csv", "source,target,direction,capacity (Mbps),setup_cost", "a,b,duplex,0,40");
    write("demands.csv", "source,target,demand", "a,b,590G", "b,a,1G");
    assertThat(
            run(
                "plan links.csv demands.csv --intact --module-size 100G:100,400G:250 --tables-csv "
                    + folder.resolve("tables"),
                0))
        .contains("at a cost of 490,", "1 × 400G + 2 × 100G")
        .containsPattern("100G module +2 +100 +200");
    assertThat(read("tables/parts.csv").lines())
        .containsExactly(
            "part,size,count,cost,unit",
            "module,400000,1,250,Mbit/s",
            "module,100000,2,200,Mbit/s",
            "setup,,1,40,Mbit/s");
  }

  @Test
  void aDemandThatIsSetUnderASumIsTheSumAndWasEachPeriodsInEarlierResults() throws IOException {
    write("links.csv", "source,target,capacity", "a,b,100");
    write("demands.csv", "source,target,2026,2027,2028", "a,b,1,2,3");
    String solve =
        "solve links.csv demands.csv --combine sum --objective congestion -o found.json --edit"
            + " demand,a,b,";
    assertThat(run(solve + 30, 0)).contains("is 30%");
    assertThat(run(solve + "30,period=2027", 0)).contains("is 34%");
    run(solve + 90, 0);
    edit("found.json", "demand,a,b,90", "demand,a,b,30");
    run("verify links.csv demands.csv --solution found.json", 1);
    edit("found.json", "\"input_rules\": ?2,", "");
    run("verify links.csv demands.csv --solution found.json", 0);
  }

  @Test
  void aMoveChangesOnlyTheMapAndEditsMoveNothing() throws IOException {
    write(
        "links.csv",
        "source,target,direction,capacity",
        "\"c,d\",a,duplex,10",
        "a,b,duplex,10",
        "e,b,duplex,10");
    String solve = "solve links.csv demands.csv --report page.html";
    run(solve, 0);
    JsonNode places = ReportData.read(folder.resolve("page.html")).root().at("/places/nodes");
    run(solve + " --move c,d,1.5,-2 --edit remove,e", 0);
    JsonNode page = ReportData.read(folder.resolve("page.html")).root();
    assertThat(page.at("/places/nodes")).isEqualTo(places);
    assertThat(page.at("/places/moved").toString()).isEqualTo("{\"0\":[1.5,-2.0]}");
    assertThat(run(solve + " --move a,1", 2)).contains("a node and a position");
    assertThat(run("solve links.csv demands.csv --move a,1,2", 2))
        .contains("--move needs --report");
  }
}
