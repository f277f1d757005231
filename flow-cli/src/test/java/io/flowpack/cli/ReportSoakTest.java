package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import com.google.common.collect.Streams;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Period;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Draws the features of a study together, and holds each report's map to its tables and to an
 * enumeration.
 */
class ReportSoakTest extends CommandTestBase {
  private static final int COUNT = Math.max(60, Integer.getInteger("soak", 1000) / 8);

  private final Multiset<String> seen = HashMultiset.create();

  /** Takes the command for a study, and the check of its report. */
  private void forEachReport(
      Function<DrawnStudy, String> command, BiConsumer<DrawnStudy, ReportData> check)
      throws IOException {
    int first = Integer.getInteger("seed", 0);
    for (int seed = first; seed < first + COUNT; seed++) {
      DrawnStudy drawn = new DrawnStudy(seed, seed % 3 == 0);
      drawn.writeTo(folder);
      String line =
          command.apply(drawn)
              + " links.csv demands.csv --skip-unreachable --report page.html"
              + drawn.editOptions;
      Outcome outcome =
          Outcome.of(folder, line + (line.contains("ecmp") ? " --ignore-limits" : ""));
      try {
        assertThat(outcome.status()).isIn(0, 3);
        if (outcome.status() == 0) {
          ReportData page = ReportData.read(folder.resolve("page.html"));
          assertThat(outcome.out()).contains(page.root().get("answer").asText());
          assertNothingCrossesWhatIsOut(page);
          if (!line.startsWith("igp")) {
            assertPathsAddUp(page);
          }
          check.accept(drawn, page);
          seen.add(page.root().at("/question/0").asText());
        }
      } catch (AssertionError failed) {
        throw new AssertionError(
            "seed " + seed + ": " + line + "\n" + drawn + outcome + failed.getMessage(), failed);
      }
    }
  }

  private static void assertNothingCrossesWhatIsOut(ReportData page) {
    page.root()
        .get("views")
        .forEach(
            view ->
                view.get("out")
                    .forEach(link -> assertThat(ReportData.loads(view)[link.asInt()]).isZero()));
  }

  private static void assertPathsAddUp(ReportData page) {
    JsonNode paths = page.root().get("paths");
    double[] loads = Arrays.copyOf(ReportData.loads(page.viewOf(paths)), page.linkCount());
    double[] sums = new double[loads.length];
    for (JsonNode demand : paths.get("demands")) {
      assertThat(demand.get("routed").asDouble())
          .isCloseTo(demand.get("amount").asDouble(), withinPercentage(1e-4));
      demand
          .get("paths")
          .forEach(
              path ->
                  Iterables.concat(path.get("links"), path.path("backup"))
                      .forEach(link -> sums[link.asInt()] += path.get("flow").asDouble()));
    }
    assertThat(sums).containsExactly(loads, within(1e-4));
  }

  @Test
  void eachFailureIsDrawnAsItsRowSaysAndUnderEcmpAsAnEnumerationFinds() throws IOException {
    forEachReport(
        drawn -> "failures" + drawn.failureOptions + drawn.pick("", " --routing ecmp"),
        (drawn, page) -> {
          for (JsonNode row : page.rows("Failures")) {
            JsonNode view = page.viewOf(row);
            assertThat(page.peak(view)).isCloseTo(row.at("/values/2").asDouble(), within(1e-5));
            if (view.get("heading").asText().equals("ECMP")) {
              assertThat(ReportData.loads(view))
                  .containsExactly(forwarded(drawn, view), within(1e-4));
            }
          }
        });
    assertThat(seen.elementSet()).containsOnly("ECMP", "Best routing");
  }

  private static double[] forwarded(DrawnStudy drawn, JsonNode view) {
    String name = view.get("name").asText();
    Period period =
        drawn.periods.stream()
            .filter(each -> name.endsWith(" in " + each.name()))
            .findAny()
            .orElse(drawn.periods.get(0));
    Set<Integer> out =
        Streams.stream(view.get("out")).map(JsonNode::asInt).collect(Collectors.toSet());
    IntPredicate up = Enumeration.up(drawn.network, ImmutableIntArray.copyOf(out));
    double[] load = new double[drawn.network.capacities().size()];
    for (int k = 0; k < period.demands().size(); k++) {
      if (name.contains("nothing fails") || period.traits(k).needsProtection()) {
        Enumeration.forward(
            drawn.network,
            Enumeration.routes(drawn.network, period, k, up),
            period.demands().get(k).amount(),
            load);
      }
    }
    return load;
  }

  @Test
  void aPlanFitsInEveryViewAndItsPartsAddUp() throws IOException {
    forEachReport(
        drawn ->
            "plan --target-utilization 0.8"
                + drawn.pick("", " --module-size 4:1.5,10:3")
                + drawn.pick(
                    drawn.failureOptions,
                    drawn.failureOptions + " --routing ecmp",
                    drawn.resources.hasEndpoint ? "" : " --protect circuits --ignore-limits"),
        (drawn, page) -> {
          page.root()
              .get("views")
              .forEach(view -> assertThat(page.peak(view)).isLessThanOrEqualTo(0.8 * (1 + 2e-6)));
          if (!page.rows("Bill of materials").isEmpty()) {
            seen.add("parts");
            assertThat(total(page.rows("Bill of materials")))
                .isCloseTo(total(page.rows("What to buy")), within(1e-3));
          }
        });
    assertThat(seen.elementSet()).containsOnly("ECMP", "Best routing", "Backup paths", "parts");
  }

  private static double total(List<JsonNode> rows) {
    return rows.stream().mapToDouble(row -> row.at("/values/3").asDouble()).sum();
  }

  @Test
  void eachPeriodIsDrawnAsItsRowSays() throws IOException {
    forEachReport(
        drawn -> "series",
        (drawn, page) -> {
          for (JsonNode row : page.rows("Periods")) {
            JsonNode view = page.viewOf(row);
            assertThat(page.peak(view)).isCloseTo(row.at("/values/1").asDouble(), within(1e-5));
            assertThat(page.peak(page.root().get("views").get(view.get("beside").asInt())))
                .isCloseTo(row.at("/values/3").asDouble(), within(1e-5));
          }
        });
    assertThat(seen.size()).isGreaterThan(COUNT / 4);
  }

  @Test
  void eachPeriodOfATuningIsDrawnUnderItsWaypoints() throws IOException {
    forEachReport(
        drawn ->
            "igp --ignore-limits"
                + (drawn.resources.areNone()
                    ? drawn.pick(
                        "",
                        " --waypoints 1",
                        " --waypoints 2 --max-moves 7",
                        " --weights --waypoints 1 --max-moves 3")
                    : ""),
        (drawn, page) -> {
          List<JsonNode> views = ImmutableList.copyOf(page.root().get("views"));
          double[] highest = ReportData.loads(views.get(0));
          for (int link = 0; views.size() > 2 && link < highest.length; link++) {
            int e = link;
            assertThat(
                    views.stream()
                        .skip(2)
                        .mapToDouble(view -> ReportData.loads(view)[e])
                        .max()
                        .orElseThrow())
                .isCloseTo(highest[e], within(1e-5));
          }
          for (JsonNode row : page.rows("Periods")) {
            assertThat(page.peak(page.viewOf(row)))
                .isCloseTo(row.at("/values/2").asDouble(), within(1e-5));
            seen.add("schedule");
          }
        });
    assertThat(seen.elementSet()).containsOnly("ECMP", "schedule");
  }

  @Test
  void anOverloadThatCostsAvailabilityIsDrawn() throws IOException {
    forEachReport(
        drawn ->
            "availability --unavailability 1% --period p0 --demand-scale 0.5"
                + drawn.pick("", " --routing ecmp"),
        (drawn, page) ->
            page.rows("Failures").stream()
                .filter(row -> row.get("caption").asText().contains("overloads"))
                .forEach(
                    row -> {
                      assertThat(page.peak(page.viewOf(row))).isGreaterThan(1);
                      seen.add("overload");
                    }));
    assertThat(seen.elementSet()).containsOnly("ECMP", "Best routing", "overload");
  }
}
