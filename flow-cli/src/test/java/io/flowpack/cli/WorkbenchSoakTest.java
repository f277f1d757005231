package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Edits random networks as the page does, with parallel circuits, awkward names, periods and
 * limits. Each answer must be that of the saved file and command, which solve from cold. The
 * property {@code soak} sets the length.
 */
class WorkbenchSoakTest extends CommandTestBase {
  private static final ImmutableList<String> NODES = ImmutableList.of("a", "=b", "c;d", "7", "Ø");
  private static final ImmutableList<String> OPTIONS =
      ImmutableList.of(
          "",
          "--decimal=comma",
          "--max-hops=2",
          "--demand-scale=3 --max-stretch=2",
          "--combine=peak",
          "--mirror-demands");

  private SplittableRandom random;
  private ArrayNode edits;

  @Test
  void answersAreThoseOfTheSavedCommand() throws IOException {
    for (int seed = 0; seed < Math.max(24, Integer.getInteger("soak", 1000) / 40); seed++) {
      random = new SplittableRandom(seed);
      edits = Served.JSON.createArrayNode();
      writeFiles();
      String options = any(OPTIONS);
      ObjectNode request = Served.JSON.createObjectNode();
      request.put("period", options.contains("combine") ? "" : "p" + random.nextInt(2));
      request.put(
          "routing", options.contains("--max") || random.nextBoolean() ? "optimal" : "ecmp");
      request.set("edits", edits);
      ObjectNode picks = request.putObject("page");
      try (Served served = new Served(folder, "links.csv demands.csv " + options)) {
        JsonNode answer = served.evaluate(request.toString());
        for (int step = 0; step < 6; step++) {
          JsonNode before = answer;
          int link = random.nextInt(before.get("links").size());
          Set<Integer> meant = editAtRandom(before, link);
          picks.put("link", before.at("/page/linkIds/" + link).asInt());
          answer = served.evaluate(request.toString());
          if (!meant.isEmpty()) {
            assertThat(changedLinks(before, answer))
                .as("seed %s: %s", seed, edits)
                .isEqualTo(meant);
          }
          assertAddsUp(answer, picks.get("link").asInt());
          assertRepeats(answer, "seed " + seed + ": " + request);
        }
      }
    }
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private void writeFiles() throws IOException {
    List<String> links =
        new ArrayList<>(List.of("source,target,direction,capacity,igp_weight,name"));
    for (int i = 0; i < 11; i++) {
      int source = i < NODES.size() ? i : random.nextInt(3);
      links.add(
          Joiner.on(',')
              .join(
                  NODES.get(source),
                  NODES.get((source + 1) % NODES.size()),
                  any(List.of("duplex", "duplex", "shared", "directed")),
                  1 + random.nextInt(20),
                  1 + random.nextInt(2),
                  any(List.of("", "", "north", "l" + i))));
    }
    write("links.csv", links.toArray(String[]::new));
    List<String> demands = new ArrayList<>(List.of("period,source,target,demand"));
    for (int i = 0; i < 10; i++) {
      demands.add(
          Joiner.on(',')
              .join(
                  "p" + i % 2,
                  NODES.get(i / 2),
                  NODES.get((i / 2 + 1 + random.nextInt(4)) % NODES.size()),
                  1 + random.nextInt(9)));
    }
    write("demands.csv", demands.toArray(String[]::new));
  }

  /** Returns the links whose capacity the edit should change or take out, if it is of that kind. */
  private Set<Integer> editAtRandom(JsonNode state, int link) {
    JsonNode ends = state.get("links").get(link);
    ObjectNode edit =
        edits
            .addObject()
            .put("source", ends.get("source").asText())
            .put("target", ends.get("target").asText());
    String action =
        any(List.of("remove", "remove", "capacity", "capacity", "weight", "add", "demand"));
    double value = 0.125 * (1 + 2 * random.nextInt(40)) + 10 * edits.size();
    edit.put("action", action).put("value", action.equals("remove") ? "" : Double.toString(value));
    if (action.equals("add")) {
      edit.put("weight", "1");
    }
    if (action.equals("add") || action.equals("demand")) {
      return Set.of();
    }
    String cell = state.at("/page/linkCells/" + link).asText();
    boolean oneWay = state.at("/page/shared/" + link).asInt() == 0 && random.nextBoolean();
    edit.put("link", cell).put("one_way", oneWay);
    return IntStream.range(0, action.equals("weight") ? 0 : state.get("links").size())
        .filter(
            e ->
                oneWay
                    ? e == link
                    : endsOf(state, e).equals(endsOf(state, link))
                        && state.at("/page/linkCells/" + e).asText().equals(cell))
        .boxed()
        .collect(Collectors.toSet());
  }

  private static Set<JsonNode> endsOf(JsonNode state, int link) {
    return Set.of(state.at("/links/" + link + "/source"), state.at("/links/" + link + "/target"));
  }

  /** Links keep their order, so those that differ are found by walking along both lists. */
  private static Set<Integer> changedLinks(JsonNode before, JsonNode after) {
    boolean removed = after.get("links").size() < before.get("links").size();
    Set<Integer> changed = new HashSet<>();
    for (int e = 0, next = 0; e < before.get("links").size(); e++) {
      boolean same =
          Stream.of("/source", "/target", "/capacity")
                  .allMatch(isSame(before.at("/links/" + e), after.at("/links/" + next)))
              && before
                  .at("/page/startUtilizations/" + e)
                  .equals(after.at("/page/startUtilizations/" + next));
      next += same || !removed ? 1 : 0;
      if (!same) {
        changed.add(e);
      }
    }
    return changed;
  }

  private static Predicate<String> isSame(JsonNode one, JsonNode other) {
    return field -> one.at(field).equals(other.at(field));
  }

  /** The peak is that of the loads, and the demands across a link make up its load. */
  private static void assertAddsUp(JsonNode answer, int pickedId) {
    double peak = 0;
    for (int e = 0; e < answer.get("links").size(); e++) {
      double load = answer.at("/links/" + e + "/load").asDouble();
      peak = Math.max(peak, load / answer.at("/links/" + e + "/capacity").asDouble());
      if (answer.at("/page/linkIds/" + e).asInt() == pickedId) {
        double across =
            answer.at("/page/across").findValues("flow").stream()
                .mapToDouble(JsonNode::asDouble)
                .sum();
        assertThat(across).isCloseTo(load, within(1e-6 * (1 + load)));
      }
    }
    assertThat(answer.get("congestion").asDouble()).isCloseTo(peak, within(1e-9));
  }

  private void assertRepeats(JsonNode answer, String what) throws IOException {
    Files.writeString(folder.resolve("links-edits.csv"), answer.at("/page/editsCsv").asText());
    String line =
        answer
            .at("/page/solveCommand")
            .asText()
            .replace("--edits=", "--edits ")
            .substring("flowpack ".length());
    Outcome outcome = Outcome.of(folder, line + " --json");
    assertThat(outcome.status()).as("%s: %s", what, outcome).isZero();
    JsonNode cold = Served.JSON.readTree(outcome.out());
    double congestion = answer.get("congestion").asDouble();
    double bound = answer.get("bound").asDouble();
    if (cold.has("ecmp_congestion")) {
      assertThat(congestion)
          .as(what)
          .isCloseTo(cold.get("ecmp_congestion").asDouble(), within(1e-9));
      assertThat(bound)
          .as(what)
          .isBetween(
              cold.get("bound").asDouble() / 1.0101, cold.get("congestion").asDouble() + 1e-9);
    } else {
      assertThat(congestion)
          .as(what)
          .isBetween(cold.get("bound").asDouble() - 1e-9, 1.01 * bound + 1e-9);
      assertThat(bound).as(what).isLessThanOrEqualTo(cold.get("value").asDouble() + 1e-9);
      assertThat(answer.at("/page/routed/count").asInt())
          .as(what)
          .isEqualTo(cold.get("demands").size());
    }
  }
}
