package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The workbench's answers, on cases that are worked out by hand. */
class WorkbenchTest extends CommandTestBase {
  private static final String FILES = "links.csv demands.csv --epsilon 1e-6";
  private static final String CUT_AB = "{'action':'remove','source':'a','target':'b'}";

  /** A triangle, with d hanging on c. */
  @BeforeEach
  void writeFiles() throws IOException {
    write(
        "links.csv",
        "source,target,direction,capacity,srlg",
        "a,b,duplex,10,east",
        "b,c,duplex,10,east",
        "a,c,duplex,10,",
        "c,d,duplex,10,");
    write(
        "demands.csv",
        "period,source,target,demand",
        "day,a,b,12",
        "day,d,c,2",
        "day,c,d,1",
        "night,a,b,4");
  }

  private static void assertFigures(JsonNode answer, double congestion, double bound, double lost) {
    assertThat(answer.get("congestion").asDouble()).isCloseTo(congestion, within(1e-5));
    assertThat(answer.get("bound").asDouble()).isCloseTo(bound, within(1e-5));
    assertThat(answer.get("lost_demand").asDouble()).isEqualTo(lost);
  }

  @Test
  void editsRoutingAndPeriodChangeTheAnswer() throws IOException {
    try (Served served = new Served(folder, FILES)) {
      assertFigures(served.evaluate(""), 0.6, 0.6, 0);
      assertFigures(served.evaluate("{'routing':'ecmp'}"), 1.2, 0.6, 0);
      assertFigures(served.evaluate("{'period':'night'}"), 0.2, 0.2, 0);
      assertFigures(served.evaluate("{'edits':[" + CUT_AB + "]}"), 1.2, 1.2, 0);
      assertFigures(
          served.evaluate("{'edits':[{'action':'remove','source':'c','target':'d'}]}"),
          0.6,
          0.6,
          3);
      assertFigures(served.evaluate("{'edits':[{'action':'remove','source':'d'}]}"), 0.6, 0.6, 0);
      assertFigures(
          served.evaluate("{'edits':[{'action':'add','source':'b','target':'a','value':20}]}"),
          0.3,
          0.3,
          0);
      assertFigures(
          served.evaluate(
              "{'routing':'ecmp','edits':[{'action':'weight','source':'a','target':'b','value':2,'one_way':true}]}"),
          0.6,
          0.6,
          0);
      String atNight = "'edits':[{'action':'remove','source':'a','target':'b','period':'night'}]}";
      assertFigures(served.evaluate("{'period':'night'," + atNight), 0.4, 0.4, 0);
      assertFigures(served.evaluate("{'period':'day'," + atNight), 0.6, 0.6, 0);
      JsonNode isolated =
          served.evaluate(
              "{'period':'night','page':{},'edits':["
                  + CUT_AB
                  + ",{'action':'capacity','source':'a','target':'c','value':0}]}");
      assertFigures(isolated, 0, 0, 4);
      assertThat(isolated.at("/page/answer").asText()).isEqualTo("Every demand is cut off.");
      assertThat(isolated.at("/links/0").toString())
          .isEqualTo("{\"source\":\"b\",\"target\":\"c\",\"capacity\":10.0,\"load\":0.0}");
    }
  }

  @Test
  void thePageSaysWhatHasChangedAndWhatCrossesALink() throws IOException {
    try (Served served = new Served(folder, FILES)) {
      JsonNode page =
          served
              .evaluate(
                  "{'page':{'link':4,'source':0,'target':1},'edits':["
                      + CUT_AB
                      + ",{'action':'remove','source':'c','target':'d'}]}")
              .get("page");
      assertThat(page.get("answer").asText())
          .isEqualTo(
              "2 demands are cut off, 3 in all. The best routing peaks at 120%, so the rest does"
                  + " not fit.");
      assertThat(page.get("remarks").asText())
          .startsWith("Without the edits the peak is 60%; they raise it by 60 points.");
      assertThat(page.get("isolated").toString()).isEqualTo("[3]");
      assertThat(page.at("/across/rows").toString())
          .isEqualTo("[{\"source\":0,\"target\":1,\"amount\":12.0,\"flow\":12.0}]");
      assertThat(page.at("/trace/paths").toString()).isEqualTo("[{\"flow\":12.0,\"links\":[4,3]}]");
      assertThat(page.get("groups").toString()).isEqualTo("[{\"name\":\"east\",\"links\":[2,3]}]");
      assertThat(page.get("takenOutBy").toString()).isEqualTo("{\"0\":0,\"1\":0,\"6\":1,\"7\":1}");
    }
  }

  @Test
  void noAnswerDependsOnAnEarlierCall() throws IOException {
    List<String> requests =
        IntStream.range(0, 24)
            .mapToObj(
                i ->
                    "{'period':'"
                        + (i % 2 == 0 ? "20:00" : "08:00")
                        + "','edits':[{'action':'capacity','source':'Turku','target':'Stockholm','value':"
                        + 10 * i
                        + "}]}")
            .toList();
    String files = "samples/nordic.graphml samples/nordic-day.csv";
    try (Served first = new Served(folder, files);
        Served second = new Served(folder, files + " --threads 1")) {
      assertThat(Lists.reverse(Lists.reverse(requests).stream().map(first::evaluate).toList()))
          .isEqualTo(requests.parallelStream().map(second::evaluate).toList());
    }
  }

  @Test
  void demandsCanBeAddedToANetworkThatHasNone() throws IOException {
    try (Served served = new Served(folder, "links.csv --routing ecmp")) {
      assertThat(served.evaluate("{'page':{}}").at("/page/answer").asText())
          .isEqualTo("There are no demands yet.");
      assertThat(
              served
                  .evaluate("{'edits':[{'action':'demand','source':'a','target':'d','value':5}]}")
                  .get("congestion")
                  .asDouble())
          .isEqualTo(0.5);
      assertThat(served.call("POST", "/api/jobs", "{'question':'plan'}").body().toString())
          .contains("there are no demands");
    }
  }

  @Test
  void theCommandLinesEditsAreTheStartForAScriptAndCanBeTakenBackInThePage() throws IOException {
    write("links-edits.csv", "action,source,target,value", "capacity,a,b,30");
    try (Served served =
        new Served(
            folder,
            FILES
                + " --edits links-edits.csv --period day --target-utilization 0.5"
                + " --mirror-demands")) {
      assertFigures(served.evaluate("{}"), 0.3, 0.3, 0);
      assertFigures(served.evaluate("{'page':{}}"), 0.6, 0.6, 0);
      assertFigures(served.evaluate("{}"), 0.3, 0.3, 0);
      assertThat(served.call("GET", "/api/network", "").body().at("/page/start/edits").toString())
          .isEqualTo(
              "[{\"action\":\"capacity\",\"source\":\"a\",\"target\":\"b\",\"value\":\"30\"}]");
      assertThat(
              served
                  .finish("{'question':'plan','fail':[]}")
                  .at("/result/input/target-utilization")
                  .asText())
          .isEqualTo("0.5");
    }
  }

  @Test
  void aSavedStudyKeepsWhatItsOwnStudySaidToOtherCommands() throws IOException {
    write(
        "s.toml",
        "network = 'links.csv'",
        "demands = ['demands.csv']",
        "edit = ['capacity,a,b,30']",
        "module-size = '4:1'",
        "[plan]",
        "intact = true",
        "[igp]",
        "max-changes = 2");
    try (Served served = new Served(folder, "--study s.toml")) {
      assertThat(
              served
                  .call("GET", "/api/network", "")
                  .body()
                  .at("/page/jobOptions/plan/module_size")
                  .asText())
          .isEqualTo("4:1");
      JsonNode page =
          served
              .evaluate("{'page':{},'period':'night','edits':[{'action':'scale','value':2}]}")
              .get("page");
      Files.createDirectory(folder.resolve("elsewhere"));
      write("elsewhere/saved.toml", page.get("study").asText());
      assertThat(page.has("command")).as("solve would take the modules too").isFalse();
    }
    // 24 must leave a, over two circuits of 10.
    assertThat(run("plan --study elsewhere/saved.toml", 0))
        .contains("at a cost of 1,", "1 × 4")
        .doesNotContain("set the capacity");
    assertThat(read("elsewhere/saved.toml"))
        .contains("[igp]\nmax-changes = 2", "[explore]\nstart-period = \"night\"");
  }

  @Test
  void aLinkThatIsDownInOnePeriodIsOutInThePageAndCanStillBeEdited() throws IOException {
    String edits =
        "'page':{},'edits':[{'action':'remove','source':'a','target':'b','period':'night'},{'action':'capacity','source':'a','target':'b','value':30}]}";
    try (Served served = new Served(folder, FILES)) {
      JsonNode night = served.evaluate("{'period':'night'," + edits);
      assertFigures(night, 0.4, 0.4, 0);
      assertThat(night.at("/page/views/0/out").toString()).isEqualTo("[0,1]");
      JsonNode day = served.evaluate("{'period':'day'," + edits);
      assertFigures(day, 0.3, 0.3, 0);
      assertThat(day.at("/page/views/0/out")).isEmpty();
    }
  }

  @Test
  void anAvailabilityJobIsThatOfItsCommand() throws IOException {
    try (Served served = new Served(folder, FILES + " --unavailability 1% --demand-scale 0.5")) {
      for (String field : List.of("", ",'group_unavailability':'2%'")) {
        JsonNode job = served.finish("{'question':'availability'" + field + "}").get("result");
        JsonNode command =
            Served.JSON.readTree(
                Outcome.of(
                        folder,
                        "availability "
                            + FILES
                            + " --unavailability 1% --demand-scale 0.5 --json"
                            + (field.isEmpty() ? "" : " --group-unavailability 2%"))
                    .out());
        assertThat(job.get("at_least")).isEqualTo(command.get("at_least"));
        assertThat(job.get("at_least").asDouble())
            .isBetween(field.isEmpty() ? 0.99 : 0.97, field.isEmpty() ? 0.995 : 0.98);
      }
      assertThat(served.finish("{'question':'plan'}").at("/result/input").has("unavailability"))
          .isFalse();
      write(
          "plan.json",
          served.finish("{'question':'plan','availability':0.98}").get("result").toString());
      run("verify links.csv demands.csv --solution plan.json", 0);
    }
  }

  @Test
  void thePagesJobsRunSideBySideAndTheLatestResultsAreKept() throws IOException {
    try (Served served = new Served(folder, "samples/nordic.graphml samples/nordic-demands.csv")) {
      String endless = "{'question':'igp','time_limit':1e6,'threads':1,'page':{}}";
      List<String> running = Stream.generate(() -> served.start(endless)).limit(4).toList();
      assertThat(served.call("POST", "/api/jobs", endless).status()).isEqualTo(429);
      running.subList(1, 4).forEach(job -> served.call("DELETE", job, ""));
      running.subList(1, 4).forEach(job -> served.await(job, status -> false));
      served.finish("{'question':'failures','fail':[]}");
      IntStream.range(0, 27)
          .forEach(job -> served.finish("{'question':'failures','fail':[],'page':{}}"));
      assertThat(running)
          .map(job -> served.call("GET", job, "").status())
          .containsExactly(200, 404, 200, 200);
      JsonNode jobs = served.call("GET", "/api/jobs", "").body().get("jobs");
      assertThat(jobs).hasSize(31);
      assertThat(jobs.findValuesAsText("state")).containsOnlyOnce("running");
      assertThat(jobs.findValues("result")).isEmpty();
    }
  }

  @Test
  void furtherEditsNameNodesAsTheFirstOnesDid() throws IOException {
    write(
        "net.gml",
        "graph [ node [ id 1 label \"2\" ] node [ id 2 label \"1\" ] node [ id 3 label \"c\" ]",
        "edge [ source 1 target 2 capacity 1 ] edge [ source 2 target 3 capacity 1 ] ]");
    try (Served plain = new Served(folder, "net.gml");
        Served edited = new Served(folder, "net.gml --edit demand,1,c,1")) {
      assertThat(plain.call("GET", "/api/network", "").body().get("nodes").toString())
          .isEqualTo("[\"1\",\"2\",\"3\"]");
      assertThat(edited.call("GET", "/api/network", "").body().get("nodes").toString())
          .isEqualTo("[\"2\",\"1\",\"c\"]");
    }
  }

  @Test
  void anEditMayGiveAnUnlimitedDemandItsAmount() throws IOException {
    try (Served served =
        new Served(folder, "samples/pipeline.max --edit demand,1,6,10.5 --epsilon 1e-6")) {
      assertFigures(served.evaluate("{}"), 0.5, 0.5, 0);
      assertThat(
              served
                  .evaluate(
                      "{'page':{},'edits':[{'action':'demand','source':1,'target':6,'value':21}]}")
                  .at("/page/remarks")
                  .asText())
          .startsWith("Proved");
      assertThat(served.call("POST", "/api/evaluate", "{'page':{}}").body().toString())
          .contains("unlimited");
    }
  }

  @Test
  void aWarningAboutAnEditIsPassedOnOrRefused() throws IOException {
    String files = "samples/nordic.graphml samples/nordic-demands.csv";
    String request = "{'edits':[{'action':'add','source':'Oslo','target':'Oulu','value':'100G'}]}";
    try (Served lenient = new Served(folder, files);
        Served strict = new Served(folder, files + " --strict")) {
      assertThat(lenient.evaluate(request).get("warnings").toString()).contains("states no weight");
      assertThat(strict.call("POST", "/api/evaluate", request).body().toString())
          .contains("states no weight", "--strict");
    }
  }

  @Test
  void limitsOnPathsCutDemandsOff() throws IOException {
    try (Served served = new Served(folder, FILES + " --max-hops 1")) {
      assertFigures(served.evaluate("{'edits':[" + CUT_AB + "]}"), 0.2, 0.2, 12);
      assertThat(served.call("POST", "/api/evaluate", "{'routing':'ecmp'}").body().toString())
          .contains("ECMP cannot keep to limits");
    }
  }

  @Test
  void aJobGivesTheResultOfItsCommand() throws IOException {
    try (Served served = new Served(folder, FILES)) {
      JsonNode sweep =
          served.finish(
              "{'question':'failures','period':'day','fail':['groups'],'routing':'ecmp'}");
      assertThat(sweep.get("state").asText()).isEqualTo("done");
      assertThat(sweep.at("/result/scenarios/0/lost_demand").asDouble()).isEqualTo(12);
      JsonNode plan =
          served.finish(
              "{'question':'plan','module_size':5,'edits':[{'action':'remove','source':'c','target':'d'}]}");
      // Each of the triangle's circuits carries 12 in some failure.
      assertThat(plan.at("/result/value").asDouble()).isEqualTo(15);
      assertThat(plan.get("warnings").toString()).contains("left out 2 demands with no path");
      write("plan.json", plan.get("result").toString());
      run("verify links.csv demands.csv --solution plan.json", 0);
      JsonNode tuned = served.finish("{'question':'igp','max_changes':1,'page':{}}");
      assertThat(tuned.at("/page/result/proposal").toString())
          .isEqualTo(
              "{\"action\":\"weight\",\"values\":{\"0\":\"2\"},\"edits\":[],\"period\":\"day\"}");
    }
  }

  @Test
  void aJobIsStoppedWithItsBestResultAlsoByANewerOne() throws IOException {
    try (Served served = new Served(folder, "samples/nordic.graphml samples/nordic-demands.csv")) {
      String endless = "{'question':'igp','time_limit':1e6}";
      String replaced = served.start(endless);
      String job = served.start(endless);
      assertThat(served.await(replaced, status -> false).get("state").asText())
          .isEqualTo("stopped");
      assertThat(
              served
                  .await(job, status -> status.at("/progress/phase").asText().equals("tuning"))
                  .get("state")
                  .asText())
          .isEqualTo("running");
      served.evaluate("{}");
      served.call("DELETE", job, "");
      JsonNode stopped = served.await(job, status -> false);
      assertThat(stopped.get("state").asText()).isEqualTo("stopped");
      assertThat(stopped.at("/result/congestion").asDouble())
          .isPositive()
          .isLessThanOrEqualTo(stopped.at("/result/before").asDouble());
      // Closing must not wait for this one.
      served.start(endless);
    }
  }

  @Test
  void whatCannotBeExploredIsRefusedAtTheStart() {
    assertThat(run("explore samples/pipeline.max --no-browser", 2)).contains("unlimited");
    assertThat(run("explore " + FILES + " --max-paths 2 --no-browser", 2))
        .contains("only to solve");
    assertThat(run("explore " + FILES + " --start-period noon --no-browser", 2))
        .contains("there is no period");
    assertThat(run("explore " + FILES + " --move e,1,2 --no-browser", 2))
        .contains("has no node \"e\"");
    assertThat(run("explore " + FILES + " --groups-attr duct --no-browser", 2)).contains("duct");
    assertThat(run("explore " + FILES + " --time-limit 1e-9 --no-browser", 2))
        .contains("the time limit passed");
    assertThat(run("explore " + FILES + " --port 70000", 2))
        .contains("'--port': it must be from 0 to 65535");
  }
}
