package io.flowpack.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Flowpack;
import io.flowpack.io.Fixtures;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Node;
import io.flowpack.model.Objective;
import io.flowpack.model.Point;
import io.flowpack.planning.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FormatsTest extends ReaderTestBase {
  @Test
  void everyFormatIsRecognizedByContentAndGivesTheSameProblem() throws IOException {
    assertIsTheFixture(read(Fixtures.LINKS, Fixtures.DEMANDS), false);
    assertIsTheFixture(read(Fixtures.GRAPHML, Fixtures.DEMANDS), false);
    assertIsTheFixture(read(Fixtures.GML, Fixtures.DEMANDS), false);
    assertIsTheFixture(read(Fixtures.JSON), false);
    assertIsTheFixture(read(Fixtures.JSON.replace("edges", "links")), false);
    assertIsTheFixture(read(Fixtures.DIMACS), false);
    assertIsTheFixture(read(Fixtures.TNTP, Fixtures.TRIPS), false);
    assertIsTheFixture(read(Fixtures.REPETITA, Fixtures.REPETITA_DEMANDS), false);
    assertIsTheFixture(read(Fixtures.SNDLIB_XML), true);
    assertIsTheFixture(read(Fixtures.SNDLIB_NATIVE), true);
    assertIsTheFixture(read(Fixtures.LINKS, Fixtures.SNDLIB_XML), false);
  }

  @Test
  void positionsAreKept() throws IOException {
    for (String network :
        List.of(
            Fixtures.GML,
            Fixtures.JSON,
            Fixtures.SNDLIB_XML,
            Fixtures.SNDLIB_NATIVE,
            Fixtures.REPETITA)) {
      assertThat(read(network).network().nodes().get(0).position()).contains(new Point(1, 2));
    }
    options =
        options.with("positions", Fixtures.file(folder, "Node\tX\tY\t;\n20\t-96.5\t43.5\t;\n"));
    Input placed = read(Fixtures.TNTP);
    assertThat(placed.network().nodes().get(1).position()).contains(new Point(-96.5, 43.5));
  }

  @Test
  void aDuplexLinkBecomesTwoWithTheForwardOneFirst() throws IOException {
    options = options.with("links", LinkModel.DUPLEX);
    assertThat(read(Fixtures.SNDLIB_XML).network().links())
        .extracting(Link::source)
        .containsExactly(0, 1, 1, 2);
  }

  @Test
  void tntpZonesAllowNoTransitUnlessTheLineIsMissing() throws IOException {
    assertThat(read(Fixtures.TNTP).network().nodes())
        .extracting(Node::transit)
        .containsExactly(false, true, true);
    assertThat(read(Fixtures.TNTP.replace("<FIRST THRU NODE> 2\n", "")).network().nodes())
        .allMatch(Node::transit);
  }

  @Test
  void aCountThatDisagreesWithItsHeaderIsACutOffFile() {
    assertRefused(
        () -> read(Fixtures.TNTP.replace("LINKS> 2", "LINKS> 3")),
        4,
        "announces 3 links, but there are 2",
        "cut off");
    assertRefused(
        () -> read(Fixtures.TNTP, Fixtures.TRIPS.replace("> 4.0", "> 9.0")), 2, "cut off");
    assertRefused(() -> read(Fixtures.DIMACS.replace("min 3 2", "min 3 5")), 2, "announces 5 arcs");
    assertRefused(
        () -> read(Fixtures.REPETITA.replace("EDGES 2", "EDGES 3")), 7, "announces 3 edges");
    assertRefused(
        () -> read(Fixtures.SNDLIB_NATIVE.substring(0, Fixtures.SNDLIB_NATIVE.indexOf("  L2"))),
        8,
        "cut off");
  }

  @Test
  void sndlibLinksWithoutCapacityCarryNothingOrAskForADefault() throws IOException {
    String some = Fixtures.SNDLIB_NATIVE.replace(") 2.5 0", ") 0.00 0");
    assertThat(read(some).network().links()).extracting(Link::capacity).containsExactly(10.0, 0.0);
    assertThat(read(some).sources().get("capacity")).contains("for 1 links none");
    assertRefused(
        () -> read(some.replace(") 10 0", ") 0 0")),
        9,
        "none of the 2 links",
        "--default-capacity");
    options = options.with("default-capacity", 7);
    assertThat(read(some).network().links()).extracting(Link::capacity).containsExactly(10.0, 7.0);
  }

  @Test
  void sndlibGivesModulesHopLimitsAndAdmissiblePaths() throws IOException {
    assertThat(read(Fixtures.SNDLIB_NATIVE).warnings()).isEmpty();
    Input limited =
        read(
            Fixtures.SNDLIB_NATIVE
                .replace("UNLIMITED", "3")
                .replace("PATHS (\n", "PATHS (\n D1 (\n P1 ( L1 L2 )\n )\n"));
    assertThat(limited.problem().traits(0))
        .isEqualTo(
            DemandTraits.NONE.withMaxHops(3).withAllowedPaths(List.of(ImmutableIntArray.of(0, 1))));
    assertThat(limited.network().traits(0).modules()).containsExactly(new CapacityModule(40, 100));
  }

  @Test
  void dimacsSuppliesAtSeveralNodesAreOneCommodity() throws IOException {
    // Each supply serves the sink next to it, which two separate commodities might not.
    Input input =
        read(
            "p min 4 4\n"
                + "n 1 2\n"
                + "n 2 3\n"
                + "n 3 -3\n"
                + "n 4 -2\n"
                + "a 1 3 0 9 5\n"
                + "a 1 4 0 9 1\n"
                + "a 2 3 0 9 1\n"
                + "a 2 4 0 9 5\n");
    assertThat(Flowpack.solve(input.problem()).value()).isEqualTo(5);
    assertThatThrownBy(() -> input.problem(Objective.CONCURRENT, FlowKind.FRACTIONAL))
        .hasMessageContaining("max-flow or min-cost only");
    assertThat(
            Flowpack.solve(read("p max 3 2\nn 1 s\nn 2 s\nn 3 t\na 1 3 4\na 2 3 5\n").problem())
                .value())
        .isEqualTo(9);
  }

  @Test
  void dimacsRefusesByNameWhatItCannotSolve() {
    assertRefused(
        () -> read(Fixtures.DIMACS.replace("1 2 0 10", "1 2 11 10")),
        5,
        "lower bound 11 is above the capacity");
    assertRefused(
        () -> read(Fixtures.DIMACS.replace("-4", "-5")),
        2,
        "supplies add up to 4, but sinks take 5");
    assertRefused(() -> read(Fixtures.DIMACS.replace("a 2 3", "a 2 4")), 6, "outside the range");
  }

  @Test
  void dimacsGraphsTakeASeparateDemandFile() throws IOException {
    String demands = "source,target,demand\n1,3,4\n";
    assertIsTheFixture(
        read(Fixtures.DIMACS.replace("n 1 4\nn 3 -4", "n 2 1\nn 1 -1"), demands), false);
    options = options.with("default-capacity", 6);
    assertThat(read("p sp 3 1\na 1 3 7\n", demands).network().links())
        .containsExactly(Link.directed(0, 2, 6).withCost(7));
    assertThat(read("p edge 3 1\ne 1 3\n", demands).network().links())
        .containsExactly(Link.shared(0, 2, 6));
  }

  @Test
  void aWorkbookMayHoldBothTables() throws IOException {
    byte[] workbook =
        Fixtures.zip(
            Fixtures.workbookParts(
                "Notes",
                "for 2027",
                "Traffic",
                ",a,b,c\na,,,4\nb\nc",
                "Links",
                "Our links\n\n" + Fixtures.LINKS));
    assertIsTheFixture(Input.read(Fixtures.file(folder, workbook), options), false);
    Path twice =
        Fixtures.file(
            folder,
            Fixtures.zip(
                Fixtures.workbookParts(
                    "Last", Fixtures.LINKS.replace("10", "1"), "New", Fixtures.LINKS)));
    assertRefused(() -> Input.read(twice, options), 0, "--links-sheet", "Last, New");
    assertIsTheFixture(
        Input.read(
            twice, Fixtures.file(folder, Fixtures.DEMANDS), options.with("links-sheet", "new")),
        false);
  }

  @Test
  void riskGroupsComeFromAColumnOrAFile() throws IOException {
    Input input = read("source,target,capacity,srlg\na,b,1,duct; bridge\nb,a,1,\nb,c,1,duct\n");
    assertThat(input.riskGroupsIn("SRLG"))
        .containsExactly(
            new Scenario("duct", ImmutableIntArray.of(0, 1, 2)),
            new Scenario("bridge", ImmutableIntArray.of(0, 1)));
    assertThat(input.riskGroupsIn(Fixtures.file(folder, "group,source,target\nroad,c,b\n")))
        .containsExactly(new Scenario("road", ImmutableIntArray.of(2)));
    assertRefused(
        () -> input.riskGroupsIn(Fixtures.file(folder, "group,source,target\nroad,a,c\n")),
        2,
        "no link joins");
  }

  @Test
  void aWorkbookNeedsNoStylesAndABlankFormulaIsBlank() throws IOException {
    Map<String, String> parts =
        Fixtures.workbookParts("Links", Fixtures.LINKS, "Traffic", Fixtures.DEMANDS);
    parts.remove("xl/styles.xml");
    parts.compute(
        "xl/sheet0.xml",
        (name, xml) ->
            xml.replace("</sheetData>", "<row><c t='str'><f>A9</f><v></v></c></row></sheetData>"));
    assertIsTheFixture(Input.read(Fixtures.file(folder, Fixtures.zip(parts)), options), false);
  }
}
