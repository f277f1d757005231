package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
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
          .startsWith("At the start the peak was 60%; it has risen by 60 points.");
      assertThat(page.get("isolated").toString()).isEqualTo("[3]");
      assertThat(page.at("/across/rows").toString())
          .isEqualTo("[{\"source\":0,\"target\":1,\"amount\":12.0,\"flow\":12.0}]");
      assertThat(page.at("/trace/paths").toString()).isEqualTo("[{\"flow\":12.0,\"links\":[2,1]}]");
      assertThat(page.get("groups").toString()).isEqualTo("[{\"name\":\"east\",\"failed\":[0,1]}]");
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
  void theCommandLinesOwnEditsBelongToTheStartAndAreSavedToo() throws IOException {
    write("links-edits.csv", "action,source,target,value", "capacity,a,b,30");
    try (Served served =
        new Served(
            folder,
            FILES
                + " --edits links-edits.csv --period day --target-utilization 0.5"
                + " --mirror-demands")) {
      assertFigures(served.evaluate("{}"), 0.3, 0.3, 0);
      JsonNode page =
          served.evaluate("{'page':{},'edits':[{'action':'scale','value':1.125}]}").get("page");
      assertThat(page.get("editsCsv").asText().lines())
          .containsExactly("action,source,target,value", "capacity,a,b,30", "scale,,,1.125");
      assertThat(page.get("solveCommand").asText())
          .endsWith(
              " --epsilon=1e-6 --mirror-demands --edits=links-edits-2.csv --period=day"
                  + " --objective=congestion --skip-unreachable");
      assertThat(page.get("exploreCommand").asText())
          .endsWith(
              "--period=day --target-utilization=0.5 --mirror-demands --edits=links-edits-2.csv");
      assertThat(
              served
                  .finish("{'question':'plan','fail':[]}")
                  .at("/result/input/target-utilization")
                  .asText())
          .isEqualTo("0.5");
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
      assertThat(tuned.at("/page/changes").toString())
          .isEqualTo("{\"action\":\"weight\",\"values\":{\"0\":\"2\"}}");
    }
  }

  @Test
  void aJobIsStoppedWithItsBestResultOrReplacedByANewerOne() throws IOException {
    try (Served served = new Served(folder, "samples/nordic.graphml samples/nordic-demands.csv")) {
      String endless = "{'question':'igp','time_limit':1e6}";
      String replaced = served.start(endless);
      String job = served.start(endless);
      assertThat(served.call("GET", replaced, "").status()).isEqualTo(404);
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
    assertThat(run("explore " + FILES + " --groups-attr duct --no-browser", 2)).contains("duct");
    assertThat(run("explore " + FILES + " --time-limit 1e-9 --no-browser", 2))
        .contains("the time limit passed");
    assertThat(run("explore " + FILES + " --port 70000", 2))
        .contains("'--port': it must be from 0 to 65535");
  }
}
