package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.flowpack.Options;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.SweepJournal;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.IgpRules;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Links that are down in one period, on networks whose answers can be worked out by hand. */
class MaintenanceTest extends CommandTestBase {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String FILES = " links.csv demands.csv ";
  private static final String WORKS = FILES + "--edit remove,a,c,period=night -o found.json ";

  /**
   * From a to c there is a link of 20, and a way of 10 over each of b and d. The nearer is over b.
   */
  @BeforeEach
  void writeInput() throws IOException {
    write(
        "links.csv",
        "source,target,capacity,igp_weight,direction",
        "a,c,20,1,duplex",
        "a,b,10,1,duplex",
        "b,c,10,1,duplex",
        "a,d,10,2,duplex",
        "d,c,10,2,duplex");
    write(
        "demands.csv",
        "period,source,target,demand",
        "day,a,c,12",
        "day,b,c,2",
        "night,a,c,8",
        "night,b,c,6");
  }

  private JsonNode found() throws IOException {
    return JSON.readTree(read("found.json"));
  }

  private void assertFound(String pointer, double value) throws IOException {
    assertThat(found().at(pointer).asDouble(Double.NaN)).as(pointer).isCloseTo(value, within(1e-4));
  }

  @Test
  void aSeriesLosesTheLinkInThatPeriodAlone() throws IOException {
    run("series" + WORKS + "--epsilon 1e-6", 0);

    assertFound("/periods/0/congestion", 14 / 40.0);
    assertFound("/periods/0/ecmp_congestion", 12 / 20.0);
    assertFound("/periods/1/congestion", 14 / 20.0);
    assertFound("/periods/1/ecmp_congestion", 14 / 10.0);
  }

  @Test
  void aNodeTakesItsLinksAndItsDemands() throws IOException {
    run(
        "series"
            + FILES
            + "--edit remove,b,,period=night --edit add,b,d,50,weight=1 -o found.json --epsilon"
            + " 1e-6",
        0);

    assertFound("/periods/1/congestion", 8 / 30.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--worst 1"})
  void failuresComeOnTop(String options) throws IOException {
    run("failures" + WORKS + options + " --epsilon 1e-6", 0);

    assertFound("/scenarios/0/congestion", 1.4);
    assertFound("/scenarios/0/period", 1);
  }

  @Test
  void aPlanBuysForItAndNoOtherVerifies() throws IOException {
    assertThat(run("plan" + WORKS + "--intact --routing ecmp --report plan.html", 0))
        .contains("(1 with links down)");
    assertFound("/value", 4);
    run("verify" + FILES + "--solution found.json", 0);

    for (String routing : List.of("optimal", "ecmp")) {
      run("plan" + FILES + "--demand-scale 1.5 --intact -o found.json --routing " + routing, 0);
      assertThat(run("verify" + FILES + "--solution found.json --edit remove,a,c,period=night", 1))
          .contains("intact in night");
    }
  }

  @Test
  void aLibraryStudyOfOnePeriodHasItsLinksDownToo() throws IOException {
    Study series =
        Input.read(
                folder.resolve("links.csv"), folder.resolve("demands.csv"), InputOptions.defaults())
            .withEdits(List.of("remove,a,c,period=night"))
            .study();
    Study night = Study.of(series.network(), List.of(series.periods().get(1).dividedBy(0.5)));
    Options options = Options.defaults().withEpsilon(1e-6);

    assertThat(FailureAnalysis.of(night, Rerouting.OPTIMAL, options).newSweep().intactCongestion())
        .isCloseTo(1.4, within(1e-4));
    Plan plan = Plan.cheapest(night, Catalog.asListed(), options);
    assertThat(plan.claim().value()).isCloseTo(8, within(1e-4));
    assertThat(plan.verify(options).faults()).isEmpty();
    IgpTuning tuning = IgpTuning.of(night, IgpRules.weights(), options);
    assertThat(tuning.claim().bound()).isCloseTo(1.4, within(1e-4));
    assertThat(tuning.verify(options).faults()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "series",
        "failures",
        "plan",
        "plan --routing ecmp",
        "igp",
        "availability --unavailability 1%"
      })
  void aDemandThatItCutsOffIsNamedOrLeftOut(String command) {
    String line = command + FILES + "--edit remove,a,b,period=night --edit remove,b,c,period=night";

    assertThat(run(line, 3)).contains("from b to c has no path", "night");
    assertThat(run(line + " --skip-unreachable", 0)).contains("left out 1 demand with no path");
  }

  @Test
  void infoSaysWhatItCutsOff() {
    assertThat(
            run(
                "info" + FILES + "--edit remove,a,b,period=night --edit remove,b,c,period=night",
                0))
        .contains("no path for 1 demand: b → c in night");
  }

  @Test
  void aDemandThatItLeavesNoBackupIsNamed() {
    assertThat(run("plan" + FILES + "--edit remove,a,b,period=night --protect circuits", 3))
        .contains("from b to c has no disjoint pair of paths", "night");
  }

  @Test
  void whatCannotHoldItIsRefused() {
    assertThat(run("convert" + FILES + "--edit remove,a,c,period=night -o out.csv", 2))
        .contains("--period");
    assertThat(run("plan" + WORKS + "--protect circuits --partial-protection", 2))
        .contains("down in some periods");
    assertThat(run("igp" + WORKS + "--max-moves 3", 2)).contains("needs --waypoints");
  }

  @Test
  void aJournalOfOtherWorksIsNotResumed() throws IOException {
    Input input =
        Input.read(
            folder.resolve("links.csv"), folder.resolve("demands.csv"), InputOptions.defaults());
    Path journal = folder.resolve("journal");
    SweepJournal.open(
            journal, sweep(input.withEdits(List.of("remove,a,c,period=night"))), Options.defaults())
        .close();

    assertThatThrownBy(
            () ->
                SweepJournal.open(
                    journal,
                    sweep(input.withEdits(List.of("remove,a,c,period=day"))),
                    Options.defaults()))
        .isInstanceOf(InputException.class);
  }

  private static FailureSweep sweep(Input input) throws InputException {
    return FailureAnalysis.of(input.study(), Rerouting.OPTIMAL, Options.defaults()).newSweep();
  }

  @Test
  void theWorkbenchKeepsTheLinkInItsPlace() throws IOException {
    try (Served served = new Served(folder, FILES + "--edit remove,a,c,period=night")) {
      JsonNode night = served.evaluate("{\"period\": \"night\", \"routing\": \"ecmp\"}");

      assertThat(night.get("congestion").asDouble()).isCloseTo(1.4, within(1e-9));
      assertThat(night.get("links")).hasSize(10);
      assertThat(night.at("/links/0/capacity").asDouble(-1)).isZero();
    }
  }

  @Test
  void waypointsChangeWhenTheWorksBeginIfTheMovesAllow() throws IOException {
    String tuning =
        "igp" + WORKS + "--waypoints 1 --changes-csv changes.csv --report page.html --max-moves ";

    run(tuning + 2, 0);
    // The best that suits both periods sends b → c by way of d, which takes half of it off that
    // link.
    assertFound("/congestion", 1.1);

    assertThat(run(tuning + 3, 0))
        .contains("falls from 140% to 80%", "at most 3 moves", "a → c alone fills a link");
    assertFound("/schedule/0/congestion", 0.6);
    assertFound("/waypoint_bound/value", 0.8);
    assertThat(found().at("/demands/0/via_by_period")).hasToString("[[],[\"d\"]]");
    assertThat(read("changes.csv").lines())
        .containsExactly(
            "change,index,name,source,target,old_weight,new_weight,via,old_via,period",
            "waypoints,0,,a,c,,,d,,night");
    run("verify" + FILES + "--solution found.json", 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "max_moves": ?3   | "max_moves": 2   | the limit is 2
          "moves": ?3       | "moves": 0       | the moves into period 1
          "via": ?\\[\\]  | "via": ["b"]     | in the first period
          "waypoints": ?1   | "waypoints": 0   | more than the 0 waypoints
          "value": ?0.79    | "value": 0.89    | do not prove
          "keeps_weights": ?true | "keeps_weights": false | only under today's weights
          """)
  void aForgedScheduleIsRejected(String pattern, String forged, String fault) throws IOException {
    run("igp" + WORKS + "--waypoints 1 --max-moves 3", 0);
    edit("found.json", pattern, forged);

    assertThat(run("verify" + FILES + "--solution found.json", 1)).contains(fault);
  }

  @Test
  void periodsOutOfTheOrderOfTimeAreRefused() throws IOException {
    write("demands.csv", "period,source,target,demand", "09:00,a,c,12", "08:00,a,c,8");

    assertThat(run("igp" + FILES + "--waypoints 1 --max-moves 3", 2))
        .contains("not listed in the order of time");
    run("igp" + FILES + "--waypoints 1 --max-moves 3 --assume row-order", 0);
  }

  /** Nothing relieves the link to z. Behind it, b → c is at 90% and could be at 50%. */
  @ParameterizedTest
  @ValueSource(strings = {"--weights", "--waypoints 1", "--waypoints 1 --max-moves 0"})
  void aLinkThatNothingRelievesDoesNotHideTheNext(String rules) throws IOException {
    write(
        "links.csv",
        "source,target,capacity,igp_weight",
        "b,c,10,1",
        "a,b,10,1",
        "a,d,10,2",
        "d,c,10,2",
        "c,z,10,1");
    write("demands.csv", "source,target,demand", "a,c,4", "b,c,5", "c,z,9.5");

    assertThat(run("igp" + FILES + "-o found.json " + rules, 0)).contains("stays at 95%");
    assertFound("/links/0/load", 5);
    assertThat(run("igp" + FILES + rules + " --fullest 1", 0)).contains("changes nothing");
  }

  /**
   * The peak is a → b's, which the two ways share at best. The other part is tuned only if asked.
   */
  @Test
  void moreOfTheFullestLinksAreLoweredIfAsked() throws IOException {
    write(
        "links.csv",
        "source,target,capacity,igp_weight",
        "x,y,10,1",
        "x,y,10,2",
        "a,b,10,1",
        "a,b,10,1");
    write("demands.csv", "source,target,demand", "a,b,18", "x,y,8");

    assertThat(run("igp" + FILES, 0)).contains("changes nothing");
    run("igp" + FILES + "-o found.json --fullest 3", 0);
    assertFound("/links/0/load", 4);
    assertFound("/congestion", 0.9);
  }
}
