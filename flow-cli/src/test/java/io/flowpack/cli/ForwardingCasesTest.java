package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.flowpack.io.result.AvailabilityFile;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Areas, bundles, tunnels and fast reroute on cases that are worked by hand. */
class ForwardingCasesTest extends CommandTestBase {
  private static final String FILES = " links.csv demands.csv";
  private static final String COAST = " samples/coast-links.csv samples/coast-demands.csv";

  @BeforeEach
  void writeATriangleWithOneBundle() throws IOException {
    write(
        "links.csv",
        "source,target,direction,capacity,metric",
        "a,b,duplex,4x10G,1",
        "a,c,duplex,50G,1",
        "c,b,duplex,70G,1");
    write("demands.csv", "source,target,demand", "a,b,35G");
  }

  private JsonNode json(String line) throws IOException {
    Outcome outcome = Outcome.of(folder, line + " --json");
    assertThat(outcome.status()).as("%s", outcome).isZero();
    return new ObjectMapper().readTree(outcome.out());
  }

  /** Returns the peak under ECMP in each scenario, in whole percent. */
  private Map<String, Long> peaks(String arguments) throws IOException {
    JsonNode sweep = json("failures --routing ecmp" + arguments);
    Map<String, Long> peaks =
        new HashMap<>(
            Map.of("intact", Math.round(100 * sweep.get("intact_congestion").asDouble())));
    sweep
        .get("scenarios")
        .forEach(
            row ->
                peaks.put(
                    row.get("name").asText(), Math.round(100 * row.get("congestion").asDouble())));
    return peaks;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "capacity ! 4x10G ! 50G ! 70G",
        "capacity ! 4 × 10G ! 1x50G ! 70G",
        "capacity,members ! 10G,4 ! 50G,1 ! 70G,",
        "capacity,member_size ! 40G,10G ! 50G, ! 70G,"
      })
  void aMemberFailsByDefaultAndLeavesTheWeight(
      String headings, String bundle, String second, String third) throws IOException {
    write(
        "links.csv",
        "source,target,direction,metric," + headings,
        "a,b,duplex,1," + bundle,
        "a,c,duplex,1," + second,
        "c,b,duplex,1," + third);
    assertThat(peaks(FILES))
        .contains(entry("intact", 88L), entry("member of a-b", 117L), entry("a-b", 70L));
    assertThat(peaks(FILES + " --circuits")).doesNotContainKey("member of a-b");
    assertThat(peaks(FILES + " --members")).containsOnlyKeys("intact", "member of a-b");
  }

  @Test
  void aBundleWithTooFewMembersIsDown() throws IOException {
    edit("links.csv", "metric\na,b,duplex,4x10G,1", "metric,min_links\na,b,duplex,4x10G,1,4");
    assertThat(peaks(FILES)).containsEntry("member of a-b", 70L);
    assertThat(run("plan --routing ecmp --demand-scale 1.2" + FILES, 0))
        .contains("set min_links to 5 on a ↔ b.");
    edit("links.csv", "1,4", "1,5");
    assertThat(run("failures" + FILES, 2)).contains("links.csv:2", "4 members, and needs 5");
  }

  @Test
  void aPlanBuysWholeMembersWhichCanFailToo() throws IOException {
    write("demands.csv", "source,target,demand", "a,b,45G");
    assertThat(run("plan --routing ecmp -o plan.json --upgraded-network new.csv" + FILES, 0))
        .containsPattern("a ↔ b +40G +2 × 10G .* member of a-b");
    run("verify --solution plan.json" + FILES, 0);
    assertThat(peaks(" new.csv demands.csv"))
        .contains(entry("intact", 75L), entry("member of a-b", 90L));
  }

  @Test
  void anEditTakesAMemberDown() throws IOException {
    assertThat(peaks(FILES + " --edit members,a,b,-1"))
        .contains(entry("intact", 117L), entry("member of a-b", 175L));
    assertThat(peaks(FILES + " --edit members,a,b,7")).containsEntry("intact", 50L);
    assertThat(run("ecmp" + FILES + " --edit members,a,b,some", 2)).contains("-1 for one fewer");
  }

  @Test
  void membersFailByChance() throws IOException {
    String line =
        "availability --routing ecmp --epsilon 1e-6 --unavailability 0 --member-unavailability 10%"
            + FILES;
    assertThat(run(line + " -o found.json", 0)).contains("member 4 of a-b");
    AvailabilityFile found = AvailabilityFile.read(folder.resolve("found.json"));
    // The traffic fits with all four up, and with all four down, when it goes round.
    assertThat(Math.pow(0.9, 4) + Math.pow(0.1, 4))
        .isBetween(found.atLeast() - 1e-12, found.atMost() + 1e-12)
        .isCloseTo(found.atLeast(), within(1e-5));
    edit("links.csv", "4x10G", "999999x10G");
    assertThat(run(line, 2)).contains("a-b has 999999 members");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {"via ! c", "Waypoints ! a; c; b", "path ! a > c > b", "path ! a->c->b", "path ! c"})
  void aTunnelIsFollowedUntilItBreaks(String heading, String cell) throws IOException {
    write("demands.csv", "source,target,demand," + heading, "a,b,35G," + cell);
    assertThat(peaks(FILES)).contains(entry("intact", 70L), entry("member of a-b", 70L));
    assertThat(peaks(FILES + " --nodes")).containsEntry("c", 88L);
    assertThat(json("solve --objective congestion" + FILES).get("value").asDouble())
        .isCloseTo(35 / 90.0, within(0.005));
  }

  @Test
  void aPathThatIsNoneStopsOnlyEcmp() throws IOException {
    write("demands.csv", "source,target,demand,path", "a,b,35G,a > d > b");
    assertThat(run("ecmp" + FILES, 2)).contains("demands.csv:2", "\"d\", which is no single node");
    run("failures" + FILES, 0);
    write("demands.csv", "source,target,demand,path", "a,b,35G,a > c > b");
    edit("links.csv", "c,b,duplex", "b,c,directed");
    assertThat(run("ecmp" + FILES, 2)).contains("needs a link from \"c\" to \"b\"");
  }

  @Test
  void tunedWaypointsAreReadBackAsTunnels() throws IOException {
    assertThat(run("igp --waypoints 1 --tuned-demands tuned.csv -o igp.json" + FILES, 0))
        .contains("70%");
    run("verify --solution igp.json" + FILES, 0);
    assertThat(peaks(" links.csv tuned.csv")).containsEntry("intact", 70L);
  }

  @Test
  void aRouteWithinAnAreaWinsOverAShorterOne() throws IOException {
    write(
        "links.csv",
        "source,target,direction,capacity,metric,area",
        "a,b,duplex,100,1,0",
        "a,c,duplex,10,50,0.0.0.1",
        "c,b,duplex,100,1,Area 1");
    write("demands.csv", "source,target,demand", "a,c,5");
    assertThat(peaks(FILES)).contains(entry("intact", 50L), entry("a-c", 5L));
    assertThat(peaks(FILES + " --ignore-column area")).containsEntry("intact", 5L);
    edit("links.csv", "Area 1", "North");
    assertThat(run("ecmp" + FILES, 2)).contains("links.csv:4", "is no OSPF area");
  }

  @Test
  void fastRerouteTurnsTrafficBackWhereItMeetsTheFailure() throws IOException {
    // Setubal sends back 40G for Faro and 20G for Evora from Lisboa, beside 70G of its own.
    JsonNode worst = json("failures --routing ecmp --fast-reroute" + COAST).at("/scenarios/0");
    assertThat(worst.get("name").asText()).isEqualTo("Setubal-Faro");
    assertThat(worst.get("fast_reroute_congestion").asDouble()).isCloseTo(1.3, within(1e-9));
    assertThat(worst.get("converged_congestion").asDouble()).isCloseTo(0.7, within(1e-9));
    assertThat(run("plan --routing ecmp" + COAST, 0)).doesNotContain("What to buy");
    assertThat(run("plan --routing ecmp --fast-reroute -o plan.json" + COAST, 0))
        .containsPattern("Lisboa ↔ Setubal +100G +30G");
    run("verify --solution plan.json" + COAST, 0);
    assertThat(run("failures --fast-reroute" + COAST, 2)).contains("--routing ecmp");
  }
}
