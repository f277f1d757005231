package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every figure of a stored result is rechecked, or named as unchecked. */
class StoredFiguresTest extends CommandTestBase {
  private static final String INPUT = " links.csv demands.csv";
  private static final String VERIFY = "verify" + INPUT + " --solution forged.json";

  /**
   * These say what was asked, or are lengths that are measured afresh, so with others the result
   * may still be true.
   */
  private static final ImmutableSet<String> MAY_STAY_TRUE =
      ImmutableSet.of(
          "epsilon",
          "whole_modules",
          "catalog.size",
          "catalog.price",
          "keeps_weights",
          "max_moves",
          "waypoint_bound.waypoints",
          "failures.failed_links",
          "links.length");

  @BeforeEach
  void writeInput() throws IOException {
    write(
        "links.csv",
        "source,target,direction,capacity,upgrade_cost,igp_weight",
        "w,x,duplex,10,1,1",
        "x,y,duplex,6,2,1",
        "w,y,duplex,5,3,3",
        "y,z,duplex,4,1,1");
    write("demands.csv", "source,target,demand", "w,y,12", "x,z,5", "y,w,3");
  }

  /** Returns forgeries by field. Each has one number raised, or one flag set. */
  private static ListMultimap<String, String> forgeries(String document) throws IOException {
    ListMultimap<String, String> forged = LinkedListMultimap.create();
    try (JsonParser json = new JsonFactory().createParser(document)) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token.isNumeric() || token == JsonToken.VALUE_FALSE) {
          int start = (int) json.currentTokenLocation().getCharOffset();
          String other =
              token == JsonToken.VALUE_FALSE
                  ? "true"
                  : token == JsonToken.VALUE_NUMBER_INT
                      ? Long.toString(json.getLongValue() + 1)
                      : Double.toString(1.5 * json.getDoubleValue() + 0.125);
          forged.put(
              json.getParsingContext()
                  .pathAsPointer()
                  .toString()
                  .replaceAll("/\\d+", "")
                  .substring(1)
                  .replace('/', '.'),
              document.substring(0, start)
                  + other
                  + document.substring(start + json.getText().length()));
        }
      }
    }
    return forged;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve --objective congestion",
        "solve --objective fair",
        "solve --objective congestion --flow unsplittable",
        "solve --objective min-cost",
        "plan --target-utilization 0.8 --failure-utilization 0.6",
        "plan --module-size 4:1,10:2",
        "plan --routing ecmp",
        "igp --circuits",
        "igp --waypoints 1",
        "igp --waypoints 1 --max-moves 3"
      })
  void aForgedFigureIsRejectedOrNamed(String command) throws IOException {
    String honest = Outcome.of(folder, command + INPUT + " --json").out();
    write("forged.json", honest);
    run(VERIFY, 0);
    ListMultimap<String, String> forgeries = forgeries(honest);
    assertThat(forgeries.keySet()).hasSizeGreaterThan(8);
    for (Map.Entry<String, String> forgery : forgeries.entries()) {
      // ModuleProofTest forges a module proof, most of whose figures have room.
      if (!MAY_STAY_TRUE.contains(forgery.getKey())
          && !forgery.getKey().startsWith("module_proof.")) {
        write("forged.json", forgery.getValue());
        Outcome outcome = Outcome.of(folder, VERIFY);
        // Other rules are refused as a newer format is.
        assertThat(outcome.status())
            .as("%s", outcome)
            .isIn(forgery.getKey().equals("input_rules") ? List.of(2) : List.of(0, 1));
        if (outcome.status() == 0) {
          assertThat(
                  Splitter.on(CharMatcher.anyOf(", \n"))
                      .omitEmptyStrings()
                      .split(outcome.out().replaceAll("(?s).*Not checked:|\\.\n$", "")))
              .as("%s in %s", forgery.getKey(), forgery.getValue())
              .anyMatch(named -> (forgery.getKey() + ".").startsWith(named + "."));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"integral_bound\": [^,]* | \"integral_bound\": 1e6 | not between the bound",
        "\"gap\": [^,]* | \"gap\": null | the gap is stated",
        "\"target_utilization\": 0.8 | \"target_utilization\": 0.1 | the input options record 0.8",
        "(?s)\"outages\": .*?\"periods | \"outages\": [], \"periods | which the outages do not"
            + " state",
        "\"outages\": . | $0{\"name\":\"w-x\",\"period\":0,\"failed_links\":[0,1]}, | cuts nothing"
            + " off",
        "\"reason\":.\"name\":\"[^\"]* | $0? | not among the scenarios"
      })
  void aFalseStatementOfAPlanIsRejected(String pattern, String replacement, String fault)
      throws IOException {
    run("plan" + INPUT + " --module-size 4:1 --target-utilization 0.8 -o forged.json", 0);
    edit("forged.json", pattern, replacement);
    assertThat(run(VERIFY, 1)).contains(fault);
  }

  @Test
  void theScenariosThatAreCoveredAreToldByTheirLinks() throws IOException {
    run("plan" + INPUT + " -o forged.json", 0);
    edit(
        "forged.json",
        "\\{\"name\":\"w-x\",\"failed_links\":.0,1.",
        "{\"name\":\"w-x\",\"failed_links\":[]");
    assertThat(run(VERIFY, 0)).contains("3 of 4 circuits failing", "failures.name");
    assertThat(run(VERIFY + " --circuits", 0))
        .contains("each of 4 circuits failing", "circuits.reason, outages.");
  }

  @Test
  void aFieldThatThisVersionDoesNotKnowIsNamed() throws IOException {
    run("solve" + INPUT + " -o forged.json", 0);
    edit("forged.json", "\"load\"", "\"spare\":1,$0");
    assertThat(run(VERIFY, 0))
        .contains(
            "Not checked: latency_gap, stopped_early, path_limits, seconds, left_out, assumed,"
                + " unknown, links.spare.");
  }
}
