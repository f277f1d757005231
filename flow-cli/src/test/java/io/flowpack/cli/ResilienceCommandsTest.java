package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowpack.io.result.AvailabilityFile;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hand-worked cases for availability and backup paths, as a planner types them. */
class ResilienceCommandsTest extends CommandTestBase {
  private static final String ASK =
      "availability links.csv demands.csv --links shared -o found.json";

  @BeforeEach
  void writeDemands() throws IOException {
    write("demands.csv", "source,target,demand", "a,b,6");
  }

  private double found(String line) throws IOException {
    run(line + " --epsilon 1e-8", 0);
    return AvailabilityFile.read(folder.resolve("found.json")).estimate();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "availability | 99.9%",
        "Availability (%) | 99,9",
        "availability | 0.999",
        "availability | 99,900 %",
        "unavailability | 1e-3",
        "unavailability (%) | 0.1%",
        "MTBF (h);MTTR (h) | 3996;4",
        "mtbf_days;mttr_hours | 41.6250;1",
        "MTBF（d）;MTTR（d） | 9.990E+02;1",
        "mtbf;mttr | 999 h;60 min",
        "Mean time between failures [d];Mean time to repair [d] | 499,5;0,5",
        "availability;mtbf;mttr | 99.9%;1000 h;1 h"
      })
  void aChanceIsReadAsPeopleWriteIt(String headings, String cells) throws IOException {
    write("links.csv", "source;target;capacity;" + headings, "a;b;10;" + cells);
    assertThat(found(ASK + " --strict")).isCloseTo(0.999, within(1e-12));
    assertThat(run("info links.csv", 0)).contains("chance of failure");
    for (String copy : List.of("new.csv", "new.graphml")) {
      run("plan links.csv demands.csv --intact --upgraded-network " + copy, 0);
      assertThat(found(ASK.replace("links.csv", copy))).isCloseTo(0.999, within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "availability | 0.05% | is not a share of time above a half",
        "availability | yes | is not a share of time above a half",
        "availability | 101 | is not a share of time above a half",
        "unavailability | 99.9% | is not a share of time under a half",
        "mtbf | 5 years | one of them is missing",
        "mtbf (d);mttr | 90;4 | has no unit",
        "mtbf (h);mttr (h) | 8.760;4 | may have decimals or thousands",
        "mtbf;mttr | 4 h;1 year | is not under the mtbf",
        "mtbf;mttr | soon;4 | is not a time",
        "availability;mtbf;mttr | 99.9%;100 h;1 h | disagree",
        "availability | n/a | how often is the circuit"
      })
  void aChanceThatIsInDoubtIsRefusedByLineAndStopsNoOtherCommand(
      String headings, String cells, String cause) throws IOException {
    write("links.csv", "source;target;capacity;" + headings, "a;b;10;" + cells);
    assertThat(run(ASK, 2)).contains("links.csv:2: ").contains(cause);
    run("solve links.csv demands.csv", 0);
  }

  @Test
  void timesWithNoUnitAreRefused() throws IOException {
    write("links.csv", "source,target,capacity,mtbf,mttr", "a,b,10,999,1");
    assertThat(run(ASK, 2)).contains("name no unit");
    run(ASK + " --strict --column mtbf=mtbf", 0);
  }

  @Test
  void aHeadingMakesBareNumbersPercentages() throws IOException {
    write("links.csv", "source,target,capacity,unavailability_pct", "a,b,10,0.1");
    assertThat(run(ASK, 0)).contains("down 0.1% of the time");
  }

  @Test
  void whatDoesNotFitSaysForWhat() throws IOException {
    write("links.csv", "source,target,capacity,upgrade_cost", "a,b,4,inf", "a,b,4,inf");
    assertThat(run("solve links.csv demands.csv --protect circuits --objective min-cost", 3))
        .contains("That is with a backup path");
    assertThat(run("plan links.csv demands.csv --protect circuits", 3))
        .contains("That is with a backup path");
    assertThat(run("plan links.csv demands.csv --availability 99% --unavailability 1%", 3))
        .contains("may still reach the target");
  }

  @Test
  void theTwoDirectionsOfACircuitMustAgree() throws IOException {
    write("links.csv", "source,target,capacity,availability", "a,b,10,99%", "b,a,10,98%");
    assertThat(run("availability links.csv demands.csv", 2))
        .contains("links.csv:3", "not the one on line 2");
  }

  @Test
  void theOptionFillsInAndChancesFollowTheirLinksThroughEdits() throws IOException {
    write(
        "links.csv", "source,target,capacity,availability", "a,c,10,60%", "a,b,10,90%", "b,c,10,");
    assertThat(found(ASK + " --unavailability 0.2"))
        .isCloseTo(1 - 0.1 * (1 - 0.6 * 0.8), within(1e-12));
    assertThat(found(ASK + " --edit remove,c")).isCloseTo(0.9, within(1e-12));
    assertThat(run(ASK + " --edit remove,c --edit add,a,b,10", 2))
        .contains("how often is the circuit \"a-b #2\"");
  }

  @Test
  void nodesAndGroupsHaveChancesOfTheirOwn() throws IOException {
    write(
        "net.gml",
        "graph [",
        "node [ id 0 label \"a\" availability \"99%\" ]",
        "node [ id 1 label \"b\" ]",
        "edge [ source 0 target 1 capacity 10 ]",
        "]");
    String ask = "availability net.gml demands.csv -o found.json --unavailability 0";
    assertThat(found(ask)).isCloseTo(0.99, within(1e-12));
    assertThat(found(ask + " --node-unavailability 10%")).isCloseTo(0.99 * 0.9, within(1e-12));
    write("groups.csv", "group,source,target,availability", "duct,a,b,95%", "bridge,a,b,");
    assertThat(run(ask + " --groups groups.csv", 2))
        .contains("groups.csv:3: how often is the group \"bridge\" down?");
    assertThat(found(ask + " --groups groups.csv --group-unavailability 0.2"))
        .isCloseTo(0.99 * 0.95 * 0.8, within(1e-12));
    assertThat(run(ask + " --group-unavailability 0.2", 2)).contains("needs some groups");
  }

  @Test
  void theSummaryStatesTheLimitsAndWhatCostsMost() throws IOException {
    write("links.csv", "source,target,capacity,availability", "a,b,10,99.99%");
    write("demands.csv", "period,source,target,demand", "day,a,b,6", "night,a,b,1");
    assertThat(run(ASK, 0))
        .contains(
            "all traffic fits between 99.9899% and 99.9901% of the time, with about 53 minutes of"
                + " downtime a year.")
        .contains(
            "Failures are taken as independent: 1 circuit down 0.01% of the time, and nothing else."
                + " The 2 periods count equally.")
        .containsPattern("a-b +52.5 +cuts off demand")
        .containsPattern("a → b +52.5");
    assertThat(found(ASK + " --demand-scale 2")).isCloseTo(0.9999 / 2, within(1e-12));
    assertThat(run(ASK + " --demand-scale 20", 0)).contains("next to none of the time");
    assertThat(run("verify links.csv demands.csv --solution found.json", 2))
        .contains("no proof to check");
  }

  @Test
  void aPlanSaysWhatItsProofCoversOrThatCutsRuleItOut() throws IOException {
    write("links.csv", "source,target,capacity,availability", "a,b,4,99%", "a,b,4,99%");
    String plan = "plan links.csv demands.csv -o plan.json --availability ";
    assertThat(run(plan + "98%", 0)).contains("Nothing need be bought");
    assertThat(run(plan + "99.9%", 0))
        .contains(
            "at a cost of 4,",
            "at least 99.989% of the time, in 3 states",
            "The least cost is for these states");
    assertThat(run(plan + "99.999%", 3))
        .contains("impossible whatever is bought", "limit it to 99.99", "a-b + a-b #2");
    assertThat(run("verify links.csv demands.csv --solution plan.json", 0))
        .contains("at least 99.989%");
    edit("links.csv", "99%", "98%");
    assertThat(run("verify links.csv demands.csv --solution plan.json", 1))
        .contains("the states that fit make up 0.9997");
  }

  private void writeTriangleWithASpur() throws IOException {
    write(
        "links.csv",
        "source,target,capacity,cost,srlg,direction",
        "a,b,10,5,duct,duplex",
        "a,c,10,1,duct,duplex",
        "c,b,10,1,,duplex",
        "b,d,10,1,,duplex");
  }

  @Test
  void bothPathsAreInTheFilesAndTheShorterWorks() throws IOException {
    writeTriangleWithASpur();
    assertThat(
            run(
                "solve links.csv demands.csv --protect circuits --flow unsplittable --objective"
                    + " congestion -o paths.json --paths-csv paths.csv",
                0))
        .contains("Each demand is reserved twice", "peak utilization is 60%");
    assertThat(read("paths.csv").lines())
        .containsExactly(
            "demand,source,target,flow,nodes,links,backup_nodes,backup_links",
            "0,a,b,6,a > c > b,2 4,a > b,0");
    assertThat(run("verify links.csv demands.csv --solution paths.json", 0))
        .contains("share no circuit.");
    assertThat(
            run(
                "verify links.csv demands.csv --solution paths.json --protect groups --groups-attr"
                    + " srlg",
                1))
        .contains("share the group duct");
    edit("paths.json", "\"protect\": ?\"circuits\"", "");
    assertThat(run("verify links.csv demands.csv --solution paths.json", 1))
        .contains("though none is asked for");
    run("verify links.csv demands.csv --solution paths.json --protect nodes", 0);
  }

  @Test
  void aDemandWithNoPairIsNamedOrCarriedAsDisjointlyAsItCanBe() throws IOException {
    writeTriangleWithASpur();
    write("demands.csv", "source,target,demand,protected", "a,d,2,yes", "a,d,1,no");
    String solve = "solve links.csv demands.csv --objective congestion --protect circuits";
    assertThat(run(solve + " --skip-unreachable", 3))
        .contains(
            "the demand from a to d has no disjoint pair",
            "between b and d",
            "--partial-protection");
    assertThat(run(solve + " --partial-protection", 0))
        .contains(
            "peak utilization is 50%", "Each protected demand", "There are none for 1 demand");
  }

  @Test
  void aPlanSaysWhatReroutingWouldSave() throws IOException {
    write("links.csv", "source,target,capacity,upgrade_cost", "a,b,0,1", "a,b,0,1", "a,b,0,1");
    assertThat(run("plan links.csv demands.csv --protect circuits --epsilon 1e-5", 0))
        .contains("at a cost of 12,", "a plan of 9 would do, which saves 25%");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "solve --protect circuits --max-hops 3 | --protect does not go with limits on paths",
        "solve --protect circuits --max-paths 2 | a limit on the number of paths",
        "solve --protect circuits --objective max-flow | the objective max-flow",
        "solve --protect circuits --method packing | need the tuned method",
        "solve --protect groups --ignore-column srlg | nothing to keep apart",
        "solve --groups-attr srlg | needs --protect groups",
        "solve --partial-protection | needs --protect",
        "plan --protect nodes --groups-attr srlg | has no use for risk groups",
        "plan --protect circuits --nodes | --protect does not go with --nodes",
        "plan --protect circuits --routing ecmp | does not go with --routing ecmp",
        "plan --protect circuits --availability 99% | it chooses the failures",
        "plan --availability 99% --pairs | it chooses the failures",
        "plan --availability 99% | how often is the circuit",
        "plan --availability 100% | between 50% and 100%",
        "plan --unavailability 1% | needs --availability",
        "availability --unavailability 99.9% | share of time down under a half",
        "availability --unavailability 1% --target-utilization 0.8 | applies only to plan"
      })
  void whatDoesNotGoTogetherIsRefusedByName(String line, String cause) throws IOException {
    writeTriangleWithASpur();
    assertThat(run(line.replaceFirst(" ", " links.csv demands.csv "), 2)).contains(cause);
  }
}
