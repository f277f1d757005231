package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Edits random networks as the page does, with parallel circuits, awkward names, periods, limits
 * and resources. Each answer must be that of the saved study, solved from cold and opened again.
 * The property {@code soak} sets the length.
 */
class WorkbenchSoakTest extends CommandTestBase {
  private static final ImmutableList<String> NODES = ImmutableList.of("a", "=b", "c;d", "7", "Ø\\");
  private static final ImmutableList<String> OPTIONS =
      ImmutableList.of(
          "",
          "--decimal=comma",
          "--max-hops=2",
          "--demand-scale=3 --max-stretch=2",
          "--combine=peak",
          "--combine=sum",
          "--mirror-demands");

  private SplittableRandom random;
  private ArrayNode edits;

  /** The nodes in the endpoint exit, if there are resources. */
  private final Set<String> members = new HashSet<>();

  @Test
  void answersAreThoseOfTheSavedCommand() throws IOException {
    for (int seed = 0; seed < Math.max(24, Integer.getInteger("soak", 1000) / 40); seed++) {
      random = new SplittableRandom(seed);
      edits = Served.JSON.createArrayNode();
      writeFiles();
      boolean hasResources = seed % 3 == 2;
      String options = any(OPTIONS) + (hasResources ? writeResources() : "");
      ObjectNode request = Served.JSON.createObjectNode();
      request.put("period", options.contains("combine") ? "" : "p" + random.nextInt(2));
      request.put(
          "routing", options.contains("--max") || random.nextBoolean() ? "optimal" : "ecmp");
      request.set("edits", edits);
      ObjectNode picks = request.putObject("page");
      try (Served served =
          new Served(folder, "links.csv demands.csv --assume separate-rows " + options)) {
        JsonNode answer = served.evaluate(request.toString());
        for (int step = 0; step < 6; step++) {
          JsonNode before = answer.get("page");
          int link = any(links(before).filter(e -> !isOut(before, e)).boxed().toList());
          Set<Integer> meant = editAtRandom(before, link);
          int picked = link;
          if (hasResources) {
            editAResource();
            picked =
                random.nextBoolean() ? link : before.get("sources").size() + random.nextInt(2, 4);
          }
          picks.put("link", picked);
          answer = served.evaluate(request.toString());
          if (!meant.isEmpty()) {
            assertThat(changedLinks(before, answer.get("page")))
                .as("seed %s: %s", seed, edits)
                .isEqualTo(meant);
            assertThat(answer.at("/page/tags")).isEqualTo(before.get("tags"));
          }
          assertAddsUp(answer, picked);
          assertRepeats(answer, "seed " + seed + ": " + request);
        }
        assertReopens(answer.get("page"), request);
        assertRestores(served, answer.get("page"), request);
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

  /** Returns the options that read them. */
  private String writeResources() throws IOException {
    write("sites.csv", "node,throughput", "a,30", "7," + (5 + random.nextInt(20)));
    boolean shares = random.nextBoolean();
    write(
        "exits.csv",
        "endpoint,node,capacity,share",
        "exit,a,9," + (shares ? 1 : ""),
        "exit,=b,4," + (shares ? 2 : ""));
    members.clear();
    Collections.addAll(members, "a", "=b");
    write(
        "demands.csv",
        read("demands.csv").strip(),
        "p0,exit,7,6",
        "p1,exit,7,2",
        "p0,a,exit,3",
        "p1,c;d,exit,5");
    return " --node-table sites.csv --endpoints exits.csv";
  }

  private void editAResource() {
    String node = any(List.of("a", "=b"));
    ObjectNode edit = edits.addObject().put("action", "capacity").put("value", random.nextInt(20));
    if (!members.contains(node) || random.nextBoolean()) {
      edit.put("source", "7");
    } else if (random.nextInt(3) > 0) {
      edit.put("source", "exit").put("target", node);
    } else {
      edit.put("action", "remove").put("source", node).put("target", "exit").remove("value");
      members.remove(node);
    }
  }

  private static IntStream links(JsonNode page) {
    return IntStream.range(0, page.get("sources").size());
  }

  private static boolean isOut(JsonNode page, int link) {
    return page.get("takenOutBy").has(Integer.toString(link));
  }

  /** Returns the links whose capacity the edit should change or take out, if it is of that kind. */
  private Set<Integer> editAtRandom(JsonNode page, int link) {
    ObjectNode edit =
        edits
            .addObject()
            .put("source", NODES.get(page.at("/sources/" + link).asInt()))
            .put("target", NODES.get(page.at("/targets/" + link).asInt()));
    String action =
        any(List.of("remove", "remove", "capacity", "capacity", "weight", "add", "demand"));
    double value = 0.125 * (1 + 2 * random.nextInt(40)) + 10 * edits.size();
    edit.put("action", action).put("value", action.equals("remove") ? "" : Double.toString(value));
    if (action.equals("add")) {
      edit.put("weight", "1").put("link", "new " + edits.size());
    }
    if (action.equals("add") || action.equals("demand")) {
      return Set.of();
    }
    String cell = page.at("/cells/" + link).asText();
    Set<Integer> named =
        links(page)
            .filter(
                e ->
                    endsOf(page, e).equals(endsOf(page, link))
                        && page.at("/cells/" + e).asText().equals(cell))
            .boxed()
            .collect(Collectors.toSet());
    boolean oneWay =
        page.at("/shared/" + link).asInt() == 0
            && (random.nextBoolean() || named.stream().anyMatch(e -> isOut(page, e)));
    edit.put("link", cell).put("one_way", oneWay);
    return action.equals("weight") ? Set.of() : oneWay ? Set.of(link) : named;
  }

  private static Set<JsonNode> endsOf(JsonNode page, int link) {
    return Set.of(page.at("/sources/" + link), page.at("/targets/" + link));
  }

  private static Set<Integer> changedLinks(JsonNode before, JsonNode after) {
    return links(before)
        .filter(
            e ->
                isOut(before, e) != isOut(after, e)
                    || !before.at("/capacities/" + e).equals(after.at("/capacities/" + e)))
        .boxed()
        .collect(Collectors.toSet());
  }

  /** The peak is that of the loads, and the demands across a link make up its load. */
  private static void assertAddsUp(JsonNode answer, int picked) {
    JsonNode page = answer.get("page");
    double peak = new ReportData(page).peak(page.at("/views/0"));
    assertThat(answer.get("congestion").asDouble()).isCloseTo(peak, within(1e-6 * peak));
    double load = page.at("/views/0/loads/" + picked).asDouble();
    assertThat(sum(page.path("across"), "flow")).isCloseTo(load, within(1e-6 * (1 + load)));
  }

  private void assertReopens(JsonNode page, ObjectNode request) throws IOException {
    try (Served again = new Served(folder, "--study saved.toml")) {
      ObjectNode start =
          (ObjectNode) again.call("GET", "/api/network", "").body().at("/page/start");
      start.set("page", request.get("page"));
      // The two may list the options in another order.
      ObjectNode reopened = (ObjectNode) again.evaluate(start.toString()).get("page");
      assertThat(reopened.remove("study").asText().lines())
          .containsExactlyInAnyOrderElementsOf(page.get("study").asText().lines().toList());
      assertThat(reopened).isEqualTo(page.<ObjectNode>deepCopy().without("study"));
    }
  }

  /** Taking a removal back brings back its links, and changes no other. */
  private void assertRestores(Served served, JsonNode page, ObjectNode request) {
    for (JsonNode edit : page.get("takenOutBy")) {
      ObjectNode without = request.deepCopy();
      without.withArray("edits").remove(edit.asInt());
      assertThat(changedLinks(page, served.evaluate(without.toString()).get("page")))
          .containsExactlyInAnyOrderElementsOf(
              links(page).filter(e -> page.at("/takenOutBy/" + e).equals(edit)).boxed().toList());
    }
  }

  private void assertRepeats(JsonNode answer, String what) throws IOException {
    write("saved.toml", answer.at("/page/study").asText());
    Outcome outcome =
        Outcome.of(
            folder,
            answer.at("/page/command").asText().replace("flowpack ", "") + " saved.toml --json");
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
      assertThat(sum(answer.at("/page/routed"), "amount"))
          .as(what)
          .isCloseTo(sum(cold.get("demands"), "demand"), withinPercentage(1e-4));
    }
  }

  private static double sum(JsonNode rows, String field) {
    return rows.findValues(field).stream().mapToDouble(JsonNode::asDouble).sum();
  }
}
