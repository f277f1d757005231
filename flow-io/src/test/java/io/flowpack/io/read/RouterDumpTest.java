package io.flowpack.io.read;

import static io.flowpack.io.internal.options.ReadingOptions.INTERFACES;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.Fixtures;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RouterDumpTest extends ReaderTestBase {
  private static final List<String> LINKS =
      List.of(
          "1>2 w10 100G",
          "2>1 w11 100G",
          "1>2 w20 10G",
          "2>1 w21 10G",
          "1>4 w7 40G",
          "4>1 w8 40G",
          "2>3 w5 400G",
          "2>4 w5 400G",
          "3>2 w6 1G",
          "3>4 w6 1G",
          "4>2 w9 25G",
          "4>3 w9 25G");

  private static final String WITHOUT_DETAILS = Dumps.IOS_XR.replaceAll("(?m)^    .*\n", "");

  private static List<String> links(Input input) {
    Network network = input.network();
    IntFunction<String> number =
        node -> network.nodes().get(node).id().replaceFirst(".*(\\d)$", "$1");
    return Streams.mapWithIndex(
            network.links().stream(),
            (link, e) ->
                number.apply(link.source())
                    + ">"
                    + number.apply(link.target())
                    + " w"
                    + (int) network.weight((int) e)
                    + " "
                    + (int) link.capacity()
                    + "G")
        .toList();
  }

  static List<String> dumps() {
    return Dumps.all();
  }

  @ParameterizedTest
  @MethodSource("dumps")
  void everyDialectGivesTheSameNetwork(String dump) throws IOException {
    Input input = read(dump);
    assertThat(links(input)).isEqualTo(LINKS);
    assertThat(input.warnings()).isEmpty();
    assertThat(input.network().nodes())
        .extracting(Node::transit)
        .containsExactly(true, true, true, dump.contains("OSPF"));
    assertThat(Scenarios.circuits(input.network()))
        .extracting(circuit -> circuit.failedLinks().length())
        .containsExactly(2, 2, 2, 6);
    assertThat(input.network().resources()).hasSize(6).allMatch(each -> each.kind().isPort());
  }

  @ParameterizedTest
  @MethodSource("dumps")
  void pagingOtherCommandsAndRepeatsChangeNothing(String dump) throws IOException {
    for (String pager :
        List.of(
            " --More-- \b\b\b\b\b\b\b\b\b\b          \b\b\b\b\b\b\b\b\b\b",
            "---(more 12%)---\r      \r",
            "\u001b[7m--More--\u001b[m\r\u001b[K")) {
      String log =
          "r1#show run\n"
              + "interface x\n".repeat(8000)
              + dump.replace("\n", "\r\n" + pager)
              + "r1#show clock\n12:00\nr1#again\n"
              + dump;
      assertThat(links(read(log))).isEqualTo(LINKS);
    }
  }

  /** Wherever it breaks off, what is read is right, and a lack of links is refused. */
  @ParameterizedTest
  @MethodSource("dumps")
  void aCutOffDumpIsNeverTakenAsWhole(String dump) throws IOException {
    options = options.with("default-capacity", 77);
    List<String> whole = Lists.transform(LINKS, link -> link.replaceFirst(" \\d+G", ""));
    for (int end = dump.indexOf('\n'); end > 0; end = dump.indexOf('\n', end + 1)) {
      try {
        Input input = read(dump.substring(0, end + 1));
        List<String> found = Lists.transform(links(input), link -> link.replaceFirst(" \\d+G", ""));
        assertThat(found).as(dump.substring(0, end)).isEqualTo(whole);
      } catch (InputException refused) {
        assertThat(refused.getMessage()).startsWith(refused.file());
      }
    }
  }

  @Test
  void linksThatRoutersDoNotUseAreLeftOutByName() throws IOException {
    options = options.with("assume", Assumption.WHOLE_DUMP);
    Input input =
        read(
            Dumps.IOS_XR
                .replace("Metric: 7 ", "Metric: 16777215 ")
                .replace(
                    "Metric: 21         IS-Extended r1.00",
                    "Metric: 21         IS-Extended r9.00"));
    assertThat(links(input))
        .containsExactlyElementsOf(Iterables.concat(LINKS.subList(0, 2), LINKS.subList(6, 12)));
    assertThat(input.warnings()).isEmpty();
    assertThat(input.caveats(Set.of(), Set.of()).leftOut().get(0))
        .contains("no entry (r9)", "only one end states (r1 → r2)", "maximum metric (r1 ↔ r4)");
  }

  @Test
  void fragmentsJoinAndPurgedOnesDoNot() throws IOException {
    String fragments =
        Dumps.IOS_XR.replace(
            "  Metric: 7 ",
            "r1.00-01  0x00000001  0x5c39  0 (55) 0/0/0\n"
                + "  Metric: 1 IS-Extended r3.00\n"
                + "r1.00-02  0x00000001  0x5c39  900 0/0/1\n"
                + "  Metric: 7 ");
    assertThat(read(fragments).network()).isEqualTo(read(Dumps.IOS_XR).network());
  }

  @Test
  void delaysAndRiskGroupsAreRead() throws IOException {
    for (String dump :
        List.of(
            Dumps.NOKIA
                + "  TE SRLGs :\n"
                + "    SRLGs : r1.00\n"
                + "    Lcl Addr : 10.0.3.4\n"
                + "    Num SRLGs : 1\n"
                + "      12\n",
            Dumps.JUNOS + "    SRLG neighbor: r1.00, Numbered interface\n      SRLG: 12\n")) {
      assertThat(read(dump).riskGroupsIn("srlg"))
          .containsExactly(new Scenario("12", ImmutableIntArray.of(4, 5)));
    }
    Input input =
        read(
            Dumps.IOS_XR.replace(
                "r2.00-00",
                "  MPLS SRLG: r2.00\n"
                    + "    Interface IP Address: 10.0.2.1\n"
                    + "    SRLGs:\n"
                    + "      [0]: 70, [1]: 80\n"
                    + "r2.00-00"));
    assertThat(input.network().latency(0)).isEqualTo(1.2);
    assertThat(input.riskGroupsIn("srlg"))
        .containsExactly(
            new Scenario("70", ImmutableIntArray.of(2, 3)),
            new Scenario("80", ImmutableIntArray.of(2, 3)));
    assertThat(read(Dumps.ARISTA + "      Shared Risk Link Group: odd layout\n").warnings())
        .singleElement()
        .asString()
        .contains("cannot be read", "odd layout");
  }

  @Test
  void ofSeveralDatabasesTheBackboneCountsUnlessAnotherIsChosen() throws IOException {
    String both =
        Dumps.IOS_XR.replace("Level-2", "Level-1").replace("Metric: 7 ", "Metric: 70 ")
            + Dumps.IOS_XR
            + Dumps.CISCO_OSPF.replace("Area 0", "Area 5");
    assertThat(links(read(both))).isEqualTo(LINKS);
    assertThat(read(both).warnings())
        .singleElement()
        .asString()
        .contains("took IS-IS core, level 2", "--area 1", "--area 0.0.0.5");
    options = options.with("area", "L1");
    assertThat(links(read(both))).contains("1>4 w70 40G");
    assertThat(read(both).warnings()).isEmpty();
    options = options.with("area", "5").with("instance", "ospf");
    assertThat(read(both).format()).isEqualTo("OSPF 7, area 0.0.0.5");
    options = options.with("instance", "edge");
    assertRefused(() -> read(both), 0, "choose none", "--instance core/default");
  }

  @Test
  void namesThatAreCutShortOrMissingAreResolvedOrRefused() throws IOException {
    String cut = Dumps.FRR.replaceAll("(?m)^r\\d(\\.0\\d-00)", "r$1");
    assertThat(links(read(cut))).isEqualTo(LINKS);
    Input byOrder = read(cut.replace(Dumps.FRR_HOSTNAMES, ""));
    assertThat(links(byOrder)).isEqualTo(LINKS);
    assertThat(byOrder.warnings()).singleElement().asString().contains("show isis hostname");
    assertRefused(
        () -> read(Dumps.IOS_XR.replaceAll("r[34]\\.00", "r.00")), 64, "cut short", "r3 or r4");
    assertThatThrownBy(() -> read(Dumps.IOS_XR.replace("Hostname:    r3", "Hostname:    r1")))
        .hasMessageContaining("two routers are called");
  }

  @Test
  void whatHoldsNoLinksIsRefusedByCause() {
    assertRefused(() -> read(Dumps.IOS_XR.replaceAll("(?m)^ .*\n", "")), 0, "\"detail\"");
    assertRefused(() -> read("{\"areas\": [{\"att-p-ol\": \"0/0/1\"}]}"), 0, "plain text");
    assertRefused(() -> read(WITHOUT_DETAILS), 6, "no bandwidth for 12 of 12", "--interfaces");
  }

  @Test
  void aTableIsNoDatabaseForItsTitle() throws IOException {
    assertIsTheFixture(
        read("IS-IS link-state database of May\n" + Fixtures.LINKS, Fixtures.DEMANDS), false);
  }

  @Test
  void aSegmentAboveTheLimitIsRefused() {
    String routers =
        IntStream.range(0, 501)
            .mapToObj(
                i ->
                    "Router 10.1.%d.%d 1.1.1.1 0x80000001 1 0x22\nid 10.0.0.1, data 10.0.0.9, Type Transit (2)\nTopology count: 0, Default metric: 1\n"
                        .formatted(i / 200, i % 200))
            .collect(joining());
    assertRefused(() -> read("OSPF database, Area 0.0.0.0\n" + routers), 3, "limit of 500");
  }

  private void interfaces(String heading, Function<Dumps.Port, String> row) throws IOException {
    options =
        options.withInterfaces(
            Fixtures.file(
                folder,
                Dumps.PORTS.stream().map(row).collect(joining("\n", heading + "\n", "\n"))));
  }

  @Test
  void interfacesGiveNamesAndColumnsByAddress() throws IOException {
    interfaces(
        "host;ifName;IP address;ifHighSpeed;upgrade cost;metric",
        port ->
            "core"
                + port.router()
                + ";et"
                + port.subnet()
                + ";"
                + port.address()
                + ";"
                + 2000 * port.gbps()
                + ";1,5;99");
    Input input = read(Dumps.CISCO_OSPF);
    assertThat(input.network().nodes().get(0))
        .extracting(Node::id, Node::label)
        .containsExactly("192.0.2.1", "core1");
    assertThat(input.network().links().get(2)).isEqualTo(new Link(0, 1, 20, 20, 1.5, false));
    assertThat(input.network().traits(2).notes()).containsEntry("interface", "et2");
    assertThat(input.uses().get(ReadingOptions.of(options).get(INTERFACES).toString()))
        .containsEntry("column \"metric\"", "");
  }

  @Test
  void whereTheDumpHasNoAddressesSubnetsTellTheNeighbours() throws IOException {
    interfaces(
        "router,address,speed",
        port -> "r" + port.router() + "," + port.address() + "/24," + port.gbps() + "G");
    assertRefused(() -> read(WITHOUT_DETAILS), 2, "unlike parallel links", "--assume row-order");
    options = options.with("assume", Assumption.ROW_ORDER);
    assertThat(links(read(WITHOUT_DETAILS))).containsExactlyInAnyOrderElementsOf(LINKS);
  }

  @Test
  void faultsInTheInterfacesNameTheirLine() throws IOException {
    interfaces("router,address,speed", port -> "r1," + port.address() + ",1G");
    assertRefused(() -> read(Dumps.IOS_XR), 5, "is an address of \"r2\"");
    interfaces("address,speed", port -> port.address() + ",100");
    assertRefused(() -> read(Dumps.IOS_XR), 2, "no unit");
    interfaces("address,upgrade_cost", port -> port.address() + ",dear");
    assertRefused(() -> read(Dumps.IOS_XR), 2, "\"dear\"");
    interfaces("router,interface", port -> "r1,eth0");
    assertRefused(() -> read(Dumps.IOS_XR), 1, "no names of interfaces");
    assertThatThrownBy(() -> read(Fixtures.LINKS))
        .hasMessageContaining("only if the network is a router's database");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Uni Link Delay(Avg.) A-bit:0 Value:2500", "Unidir Link Avg Delay : 2500"})
  void theDelayOfIosXeIsRead(String line) throws IOException {
    String dump = Dumps.IOS_XR.replaceFirst("IS-Extended r2.00\n", "$0    " + line + "\n");
    assertThat(read(dump).network().latency(0)).isEqualTo(2.5);
  }

  @Test
  void anInterfaceThatIsDownTakesOutBothDirections() throws IOException {
    interfaces(
        "address,oper status",
        port -> port.address() + (port.address().equals("10.0.1.1") ? ",down" : ",up"));
    assertThat(links(read(Dumps.IOS_XR))).isEqualTo(LINKS.subList(2, LINKS.size()));
  }

  @Test
  void membersNeverMultiplyTheBandwidthThatARouterStates() throws IOException {
    interfaces("address,members", port -> port.address() + ",4");
    assertThat(links(read(Dumps.IOS_XR))).isEqualTo(LINKS);
    interfaces("address,speed,members", port -> port.address() + ",10G,4");
    assertRefused(() -> read(Dumps.IOS_XR), 2, "--column count=members");
  }
}
