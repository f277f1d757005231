package io.flowpack.io.read;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.model.Area;
import io.flowpack.model.Network;
import io.flowpack.planning.Ecmp;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Dumps that hold several OSPF areas or both levels of IS-IS, from one router or more. */
class DumpAreasTest extends ReaderTestBase {
  // The backbone is 1 - 2. Area 1 is 1 - 3 - 2, and area 2 is 2 - 4.
  private static final String BACKBONE = area(0, router(1, true, "2:1"), router(2, true, "1:1"));
  private static final String AREA_1 =
      area(1, router(1, true, "3:5"), router(2, true, "3:50"), router(3, false, "1:5", "2:50"));
  private static final String AREA_2 = area(2, router(2, true, "4:5"), router(4, false, "2:5"));
  private static final String OF_FIRST = from(1) + BACKBONE + AREA_1;
  private static final String OF_SECOND = from(2) + BACKBONE + AREA_1 + AREA_2;

  @BeforeEach
  void giveCapacities() {
    options = options.with("default-capacity", "10");
  }

  private static String from(int router) {
    return "r%d#show ip ospf database router\n OSPF Router with ID (192.0.2.%<d) (Process ID 7)\n"
        .formatted(router);
  }

  private static String area(int number, String... routers) {
    return "\n Router Link States (Area " + number + ")\n" + String.join("", routers);
  }

  /** Takes each link as neighbour:metric. */
  private static String router(int id, boolean isBorder, String... links) {
    return """
     LS age: 74
     LS Type: Router Links
     Link State ID: 192.0.2.%d
     Advertising Router: 192.0.2.%<d
     LS Seq Number: 8000003D
    %s Number of Links: %d
    """
            .formatted(id, isBorder ? " Area Border Router\n" : "", links.length)
        + Arrays.stream(links)
            .map(link -> link(id, Integer.parseInt(link.substring(0, 1)), link.substring(2)))
            .collect(joining());
  }

  private static String link(int from, int to, String metric) {
    return """
     Link connected to: another Router (point-to-point)
     (Link ID) Neighboring Router ID: 192.0.2.%d
     (Link Data) Router Interface address: 10.%d.%d.%d
     TOS 0 Metrics: %s
    """
        .formatted(to, Math.min(from, to), Math.max(from, to), from, metric);
  }

  /** Returns the nodes that the only demand passes, by their last character. */
  private static String route(Input input) {
    Network network = input.network();
    return Ecmp.of(network, input.periods().get(0)).paths(0, 9).stream()
        .flatMapToInt(path -> path.links().stream())
        .mapToObj(e -> network.nodes().get(network.links().get(e).target()).id())
        .map(id -> id.substring(id.length() - 1))
        .collect(joining(" "));
  }

  private static String demand(String from, String to) {
    return "source,target,demand\n" + from + "," + to + ",1\n";
  }

  @Test
  void allAreasAreOneNetworkFromWhicheverRoutersTheyCome() throws IOException {
    for (String dump : List.of(OF_SECOND, OF_FIRST + OF_SECOND, OF_SECOND + OF_FIRST)) {
      Input input = read(dump, demand("192.0.2.4", "192.0.2.3"));
      assertThat(input.network().links()).hasSize(8);
      assertThat(input.warnings()).isEmpty();
      // Router 2 is in area 1, and keeps to it although the backbone is shorter.
      assertThat(route(input)).isEqualTo("2 3");
      assertThat(route(read(dump, demand("192.0.2.3", "192.0.2.4")))).isEqualTo("1 2 4");
    }
  }

  @Test
  void oneAreaCanBeChosen() throws IOException {
    options = options.with("area", "1");
    Network network = read(OF_FIRST + OF_SECOND).network();
    assertThat(network.links()).hasSize(4);
    assertThat(network.hasAreas()).isFalse();
  }

  @Test
  void aMissingAreaIsAskedForWhereTheAnswerNeedsIt() throws IOException {
    String backboneOnly =
        from(1) + BACKBONE + area(1, router(1, true, "3:5"), router(3, false, "1:5"));
    String request = "add the database of 192.0.2.2";
    assertThat(read(backboneOnly, demand("192.0.2.3", "192.0.2.2")).warnings())
        .singleElement()
        .asString()
        .contains(request);
    assertRefused(() -> read(backboneOnly, demand("192.0.2.3", "192.0.2.4")), 2, request);
    options = options.with("all-pairs", "1");
    assertRefused(() -> read(backboneOnly), 0, request);
  }

  private static String level(int level, String... entries) {
    return "IS-IS Level-" + level + " Link State Database:\n" + String.join("", entries);
  }

  private static String lsp(String name, boolean attached, String... links) {
    return "%s.00-00   0x00000003   0x77AA   700/1199   %d/0/0\n".formatted(name, attached ? 1 : 0)
        + Arrays.stream(links)
            .map(
                link ->
                    "  Metric: %s  IS-Extended %s.00\n"
                        .formatted(link.substring(2), link.charAt(0)))
            .collect(joining());
  }

  private static final String LEVEL_1 =
      level(
          1,
          lsp("a", true, "x:5", "b:30"),
          lsp("b", true, "x:9", "a:30"),
          lsp("x", false, "a:5", "b:9"));

  @Test
  void aLinkInBothLevelsIsOneLinkAndLevelOneLeavesByTheNearestExit() throws IOException {
    String levelTwo =
        level(2, lsp("a", false, "b:20"), lsp("b", false, "a:20", "c:1"), lsp("c", false, "b:1"));
    Input input = read(LEVEL_1 + levelTwo, demand("x", "c"));
    assertThat(
            IntStream.range(0, input.network().links().size())
                .mapToObj(e -> input.network().traits(e).area().orElseThrow()))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Area.LEVEL_1, Area.LEVEL_1, Area.LEVEL_2, Area.bothLevels(30))
                .flatMap(area -> Stream.of(area, area))
                .toList());
    assertThat(route(input)).isEqualTo("a b c");
  }

  @Test
  void levelOneAloneSaysWhoHasLevelTwo() throws IOException {
    assertThat(read(LEVEL_1).warnings())
        .singleElement()
        .asString()
        .contains("attached to a level 2", "add the database of a");
  }
}
