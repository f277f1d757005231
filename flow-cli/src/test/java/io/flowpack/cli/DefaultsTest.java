package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Lists;
import io.flowpack.io.InputOptions;
import io.flowpack.io.read.Input;
import io.flowpack.model.Component;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.planning.Rerouting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Under default settings, an answer is right, or says what it does not know, or is refused. */
class DefaultsTest extends CommandTestBase {
  private static final String FILES = " links.csv demands.csv";

  @BeforeEach
  void writeATriangleWithOneDuct() throws IOException {
    write(
        "links.csv",
        "source,target,direction,capacity,srlg",
        "x,y,duplex,20,river",
        "x,z,duplex,20,river",
        "z,y,duplex,20,");
    write("demands.csv", "source,target,demand", "x,y,8", "y,x,4");
  }

  private JsonNode json(String line) throws IOException {
    Outcome outcome = Outcome.of(folder, line + " --json");
    assertThat(outcome.status()).as("%s", outcome).isZero();
    return new ObjectMapper().readTree(outcome.out());
  }

  @Test
  void riskGroupsFailUnlessSomethingElseIsChosen() throws IOException {
    JsonNode worst = json("failures" + FILES).at("/scenarios/0");
    assertThat(worst.get("name").asText()).isEqualTo("river");
    assertThat(worst.get("lost_demand").asDouble()).isEqualTo(12);
    assertThat(json("plan" + FILES).get("failures").findValuesAsText("name"))
        .hasSize(4)
        .contains("river");
    assertThat(run("failures" + FILES + " --circuits", 0))
        .contains("each of 3 scenarios", "Left out  \"srlg\" in links.csv");
  }

  @Test
  void theGroupsOfTheInputServeBackupPathsAndAvailabilityToo() throws IOException {
    assertThat(run("solve" + FILES + " --protect groups", 3)).contains("the group river");
    String ask = "availability" + FILES + " --unavailability 0";
    assertThat(json(ask).at("/unknown/0").asText())
        .contains("never fail here", "--group-unavailability");
    assertThat(json(ask + " --group-unavailability 1%").get("at_most").asDouble())
        .isCloseTo(0.99, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve",
        "ecmp",
        "series",
        "failures",
        "plan",
        "igp",
        "convert -o out.csv --demands-csv more.csv",
        "info"
      })
  void anOrdinaryInventoryNeedsNoOptionAndGetsNoWarning(String command) throws IOException {
    write(
        "links.csv",
        "Circuit ID,From,To,Direction,Capacity (Gbps),Length (km),Owner,Leased,Installed,Install"
            + " year,Contract end,Monthly fee,State,Notes",
        "C1,x,y,duplex,100,310.5,North Fibre,yes,2019-03-01,2019,2029-03-01,4200,OK,old route",
        "C2,x,y,duplex,100,355,Own,no,2024-11-20,2024,,0,KS,",
        "C3,y,z,duplex,400,88,Own,no,2019-03-01,2019,,0,TX,down the valley",
        "C4,z,x,duplex,100,120,Rail Net,yes,2021-06-30,2021,2031-06-30,1900,TX,");
    assertThat(run(command + FILES + " --strict", 0))
        .contains("\"Length (km)\", \"Owner\"")
        .doesNotContain("warning");
  }

  @Test
  void capacitiesThatAreMissingAreNotAlsoSaidToLackAUnit() throws IOException {
    write("links.csv", "source,target", "x,y", "y,x");
    write("demands.csv", "source,target,demand (Gbps)", "x,y,8");
    assertThat(run("solve" + FILES, 2).lines())
        .singleElement()
        .asString()
        .contains("--default-capacity");
    assertThat(run("solve" + FILES + " --default-capacity 10", 2)).contains("--capacity-unit");
    write("counters.csv", "source,target,load (Gbps)", "x,y,8", "y,x,1");
    assertThat(run("deduce links.csv --counters counters.csv", 0)).doesNotContain("no unit");
  }

  @Test
  void allDoubtsComeInOneMessage() throws IOException {
    write("links.csv", "source,target,capacity,qty,price", "x,y,20,2,7", "y,x,20,1,7");
    write("demands.csv", "source,target,demand (Gbps)", "x,y,8");
    assertThat(run("plan" + FILES, 2).lines())
        .satisfiesExactly(
            count -> assertThat(count).contains("links.csv:2", "--column count=qty"),
            price -> assertThat(price).contains("links.csv:2", "--column upgrade-cost=price"),
            unit -> assertThat(unit).contains("demands.csv", "--capacity-unit"));
  }

  @Test
  void aDoubtStopsOnlyTheQuestionsThatDependOnIt() throws IOException {
    write(
        "links.csv",
        "source,target,capacity,metric,upgrade cost per rack",
        "x,y,20,10,5",
        "y,x,20,10,5");
    String added = FILES + " --edit add,x,y,5";
    assertThat(run("failures" + added + " --strict", 0)).contains("Left out  \"metric\"");
    assertThat(run("failures" + added + " --routing ecmp", 2))
        .contains("states no weight")
        .doesNotContain("rack");
    assertThat(run("plan" + FILES, 2)).contains("a price per \"rack\"");
    assertThat(json("ecmp" + added + " --assume defaults").get("ecmp_congestion").asDouble())
        .isEqualTo(1.6);
  }

  @Test
  void theLibraryRefusesWhatAStudyMayDependOn() throws IOException {
    write("links.csv", "source,target,capacity,our metric,duct", "x,y,20,5,a", "y,x,20,7,a");
    Input input =
        Input.read(
            folder.resolve("links.csv"), folder.resolve("demands.csv"), InputOptions.defaults());
    assertThatThrownBy(input::study).hasMessageContaining("may be the IGP weight");
    assertThatThrownBy(input::riskGroups).hasMessageContaining("the column \"duct\"");
    assertThat(input.study(Rerouting.OPTIMAL).periods().get(0).demands()).hasSize(2);
  }

  @Test
  void theLibraryHearsWhatIsAssumedOfChances() throws IOException {
    write(
        "net.gml",
        "graph [ node [ id 1 ] node [ id 2 ]",
        "edge [ source 1 target 2 capacity 5 mtbf \"1.500 h\" mttr \"0.5 h\" ] ]");
    List<String> warnings = new ArrayList<>();
    Input input = Input.read(folder.resolve("net.gml"), InputOptions.defaults());
    assertThat(input.components(warnings::add))
        .extracting(Component::unavailability)
        .containsExactly(0.25);
    assertThat(warnings).singleElement().asString().contains("net.gml", "marking decimals");
  }

  @Test
  void theLibraryReadsATableOfGroupsAndRefusesItsDoubts() throws IOException {
    write("links.csv", "source,target,capacity,unavailability", "x,y,20,1%", "x,y,20,1%");
    Path groups = folder.resolve("groups.csv");
    Input input =
        Input.read(folder.resolve("links.csv"), InputOptions.defaults().with("groups", groups));
    write("groups.csv", "group,source,target,unavailability (%)", "duct,x,y,0.5");
    assertThat(input.components(warning -> {})).hasSize(3);
    write("groups.csv", "group,source,target,circuit", "duct,x,y,c1");
    assertThatThrownBy(() -> input.riskGroupsIn(groups))
        .hasMessageContaining("cannot choose among parallel");
  }

  @Test
  void theLibraryRefusesSetupCostsThatAnUpgradeCannotPay() throws IOException {
    write("links.csv", "source,target,capacity,setup_cost", "x,y,0,50", "y,x,20,");
    Input input =
        Input.read(
            folder.resolve("links.csv"), folder.resolve("demands.csv"), InputOptions.defaults());
    assertThatThrownBy(() -> input.problem(Objective.UPGRADE, FlowKind.FRACTIONAL))
        .hasMessageContaining("has a setup cost");
  }

  @Test
  void whatAQuestionDoesNotUseIsListed() throws IOException {
    write("links.csv", "source,target,capacity,cost,setup_cost", "x,y,20,3,50", "y,x,20,3,50");
    assertThat(run("solve" + FILES + " --objective min-cost", 0))
        .contains("Left out  \"setup_cost\" in");
    assertThat(run("plan" + FILES, 0)).contains("Left out  \"cost\" in");
    assertThat(run("plan" + FILES + " --routing ecmp", 0)).contains("Left out  nothing");
  }

  @Test
  void ecmpIsNeverSetBesideARoutingThatKeepsToLimits() throws IOException {
    write("demands.csv", "source,target,demand,max_hops", "x,y,8,1", "y,x,4,");
    assertThat(run("ecmp" + FILES, 2)).contains("limits on paths");
    assertThat(run("solve" + FILES, 0)).doesNotContain("ECMP");
    assertThat(run("ecmp" + FILES + " --ignore-limits", 0)).contains("\"max_hops\" in demands.csv");
  }

  @Test
  void whatAMapCannotHonourIsRefusedByName() throws IOException {
    write("places.csv", "node,x,y,transit", "x,0,0,yes", "z,1,1,no");
    assertThat(run("solve" + FILES + " --positions places.csv", 2))
        .contains("places.csv:3", "forbids transit");
    run("solve" + FILES + " --positions places.csv --ignore-column transit", 0);
  }

  @Test
  void weightsThatCannotBeAddedUpAreRefused() throws IOException {
    write(
        "links.csv",
        "source,target,capacity,metric",
        "x,y,20,3",
        "y,x,20,1",
        "x,z,20,1",
        "z,y,20,1",
        "z,w,20,1e18");
    assertThat(run("plan" + FILES + " --routing ecmp --intact", 2))
        .contains("weights are too far apart");
    assertThat(run("solve" + FILES, 0)).doesNotContain("ECMP");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve --period noon",
        "ecmp --combine peak",
        "series",
        "failures",
        "plan",
        "igp",
        "availability --unavailability 1%"
      })
  void everyResultAndPageHasItsCaveats(String command) throws IOException {
    write("links.csv", "source,target,capacity,owner", "x,y,20,us", "y,X,20,us", "w,w,1,us");
    write(
        "demands.csv",
        "time,source,target,demand",
        "night,x,y,2",
        "noon,x,y,NaN",
        "noon,y,x,3",
        "noon,x,w,1");
    boolean hasPage = !command.startsWith("ecmp");
    JsonNode result =
        json(command + FILES + " --skip-unreachable" + (hasPage ? " --report page.html" : ""));

    assertThat(result.get("left_out"))
        .extracting(JsonNode::asText)
        .containsExactly("\"owner\" in links.csv", "1 demand with no path");
    assertThat(result.at("/assumed/0").asText()).contains("read \"X\" as \"x\"");
    assertThat(result.at("/unknown/0").asText())
        .contains("demands.csv:3: 1 missing sample", "\"noon\" may be higher");
    if (hasPage) {
      assertThat(read("page.html"))
          .contains("1 missing sample", "1 demand with no path", "if they are different nodes");
    }
  }

  @Test
  void aPeriodWithAMissingSampleIsNotSaidToFit() throws IOException {
    write("demands.csv", "source,target,08:00,12:00", "x,y,9,N/A", "y,x,1,1");
    assertThat(run("series" + FILES, 0))
        .contains("Unknown   ", "fit, as far as the incomplete samples show", "12:00 (incomplete)");
    assertThat(run("solve" + FILES + " --period 08:00 --strict", 0)).doesNotContain("Unknown");
  }

  /**
   * By the totals, 12 of the 13 that x sends cross the stuck link, and all must take x-z when it
   * fails.
   */
  @Test
  void aStuckCounterDoesNotLimitTheWorstPossiblePeak() throws IOException {
    write(
        "counters.csv", "source,target,load", "x,y,0", "y,x,1", "x,z,1", "z,x,1", "y,z,1", "z,y,1");
    write("totals.csv", "node,sent,received", "x,13,2", "y,2,13", "z,2,2");
    JsonNode result =
        json(
            "failures links.csv --counters counters.csv --totals totals.csv --routing ecmp"
                + " --circuits");
    assertThat(result.at("/worst_possible/bound").asDouble()).isBetween(0.65, 0.66);
    assertThat(result.at("/unknown/0").asText()).contains("the load on x → y cannot be 0");
  }

  @Test
  void theProbablePeakCountsTheIntactNetwork() throws IOException {
    write("links.csv", "source,target,direction,capacity", "x,y,duplex,10", "y,z,duplex,10");
    write("totals.csv", "node,sent,received", "x,15,0", "y,0,5", "z,0,10");
    assertThat(run("failures links.csv --totals totals.csv --routing ecmp", 0))
        .contains("utilization is 150%, with nothing failed", "probably 150%");
  }

  @Test
  void aDumpThatIsCutOffIsRefusedUnlessItIsSaidToBeWhole() throws IOException {
    String dump = Files.readString(Path.of("../samples/baltic-isis.txt"));
    write("dump.txt", dump.substring(0, dump.lastIndexOf('\n', dump.lastIndexOf(".00-00"))));
    assertThat(run("solve dump.txt --all-pairs 1G", 2)).contains("cut off", "--assume whole-dump");
    assertThat(run("solve dump.txt samples/nordic-demands.csv", 2))
        .contains("has no node", "cut off");
    run("solve dump.txt --all-pairs 1G --assume whole-dump --strict -o out.json", 0);
    assertThat(read("out.json")).contains("neighbours with no entry", "--assume whole-dump takes");
    run("verify dump.txt --solution out.json", 0);
  }

  /** Each leaf cuts off its own demand, and only the loss of the wide hub overloads a link. */
  @Test
  void theWorstScenariosAreOfBothKinds() throws IOException {
    List<String> links =
        Lists.newArrayList("source,target,capacity", "x,hub,100", "hub,y,100", "x,y,1");
    List<String> demands = Lists.newArrayList("source,target,demand", "x,y,5");
    for (int leaf = 0; leaf < 12; leaf++) {
      links.add("y,leaf" + leaf + ",100");
      demands.add("y,leaf" + leaf + ",1");
    }
    write("links.csv", links.toArray(String[]::new));
    write("demands.csv", demands.toArray(String[]::new));
    assertThat(run("failures" + FILES + " --nodes", 0))
        .containsPattern("(?m)^  hub +0 +500%")
        .containsPattern("(?m)^  y +17 ");
  }

  @Test
  void noPlanUnderEcmpIsStatus3() throws IOException {
    write("links.csv", "source,target,direction,capacity,upgrade_cost", "x,y,duplex,5,inf");
    assertThat(run("plan" + FILES + " --routing ecmp", 3)).contains("cannot be upgraded");
  }
}
