package io.flowpack.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.collect.Maps;
import io.flowpack.Flowpack;
import io.flowpack.io.Fixtures;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.result.SolutionWriter;
import io.flowpack.io.result.StoredSolution;
import io.flowpack.model.Problem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class HostileInputTest extends ReaderTestBase {
  private static final List<String> INSERTS =
      List.of(
          "-1",
          "1e999",
          "NaN",
          "99999999999",
          "\"",
          "[",
          "]",
          "(",
          ")",
          "<",
          "&",
          "\n",
          ",",
          ";",
          "\u0000",
          "\u001b",
          "{",
          " ",
          "0",
          ":");

  private static final String MARKET =
      "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n1 1 1\n3 2 1\n";

  @Test
  void hugeClaimsAreRefusedAtOnce() {
    assertRefused(() -> read("p max 2000000000 1\n"), 1, "above the limit");
    assertRefused(
        () -> read(Fixtures.TNTP.replace("ZONES> 1", "ZONES> 2000000000")), 1, "above the limit");
    assertRefused(
        () ->
            NamedMatrix.read(
                Fixtures.file(folder, MARKET.replace("3 3 2", "2000000000 3 2")),
                NamedMatrix.Entries.ANY,
                options),
        2,
        "above the limit");
  }

  @Test
  void bombsAreRefused() {
    String blanks = " ".repeat(40 << 20);
    assertRefused(
        () -> Input.read(Fixtures.file(folder, Fixtures.gzip(blanks.getBytes(UTF_8))), options),
        0,
        "unpacks to more than");
    assertRefused(
        () ->
            Input.read(
                Fixtures.file(folder, Fixtures.zip(Map.of("xl/workbook.xml", blanks))), options),
        0,
        "unpacks to more than");
  }

  @Test
  void deepNestingIsRefused() {
    assertRefused(() -> read("<graphml>" + "<a>".repeat(100_000)), 1, "nested deeper");
    assertRefused(() -> read("graph [ " + "a [ ".repeat(100_000)), 1, "nested deeper");
    assertThatThrownBy(() -> read("{\"a\":" + "[".repeat(100_000)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("nesting depth");
  }

  @Test
  void dotIsRefusedPastAHundredLevelsAndItsTextIsNoNesting() throws IOException {
    assertRefused(
        () -> read("digraph {\n" + "{".repeat(5000) + "a -> b" + "}".repeat(5001)),
        2,
        "nested deeper");
    String braces = "{".repeat(200);
    Input input =
        read(
            "digraph { /* "
                + braces
                + " */ // "
                + braces
                + "\n a [label=\"\\\""
                + braces
                + "\"]; b [label=<<i>"
                + braces
                + "</i>>];\n"
                + "{".repeat(9)
                + "a -> b [capacity=1]"
                + "}".repeat(10));
    assertThat(input.network().links()).hasSize(1);
  }

  @Test
  void entitiesAreNeverResolved() throws IOException {
    Path secret = Fixtures.file(folder, "<!ENTITY name 'secret'>");
    assertRefused(
        () ->
            read(
                "<!DOCTYPE graphml [<!ENTITY x SYSTEM '"
                    + secret.toUri()
                    + "'>]><graphml>&x;</graphml>"),
        1,
        "never resolved");
    String withDtd =
        Fixtures.GRAPHML.replace(
            "<graphml ", "<!DOCTYPE graphml SYSTEM '" + secret.toUri() + "'><graphml ");
    assertIsTheFixture(read(withDtd, Fixtures.DEMANDS), false);
    assertRefused(
        () -> read(withDtd.replace("<default>10", "<default>&name;")), 3, "not well-formed");
  }

  static Stream<Arguments> networksAndDemands() {
    return Stream.concat(
        Stream.of(
                Fixtures.LINKS,
                Fixtures.GRAPHML,
                Fixtures.GML,
                Fixtures.JSON,
                Fixtures.DIMACS,
                Fixtures.SNDLIB_XML,
                Fixtures.SNDLIB_NATIVE)
            .map(network -> Arguments.of(network, Fixtures.DEMANDS)),
        Stream.of(
            Arguments.of(Fixtures.TNTP, Fixtures.TRIPS),
            Arguments.of(
                Fixtures.DOT, "time,source,target,demand,max_hops,protected\n08:00,a,c,4,3,no\n"),
            Arguments.of(Fixtures.GEXF, "source,target,2026,2027\na,c,4,5\nTotal,,4,5\n"),
            Arguments.of(Fixtures.GMNS, "o_zone_id,d_zone_id,volume,unit\na,c,4,Mbps\n"),
            Arguments.of(
                Fixtures.AEQUILIBRAE,
                "Traffic (Mbps)\n,Row Labels,b,c,Total\n,a,1,4,5\n,Total,1,4,5\n"),
            Arguments.of(Fixtures.OSMNX, Fixtures.DEMANDS),
            Arguments.of(Fixtures.PYNTM, Fixtures.PYNTM),
            Arguments.of(Fixtures.REPETITA, Fixtures.REPETITA_DEMANDS),
            Arguments.of(Fixtures.LINKS, ",a,b,c\na,0,1,4\nb,0,0,0\nc,1,1,0\n")));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("networksAndDemands")
  void aMutatedNetworkOrDemandFileGivesAResultOrACleanError(String network, String demands) {
    assertOnlyCleanErrors(network, this::read);
    assertOnlyCleanErrors(demands, mutated -> read(network, mutated));
  }

  @ParameterizedTest(name = "{index}")
  @ValueSource(
      strings = {
        MARKET,
        "%%MatrixMarket matrix array real general\n2 1\n1\n0\n",
        ",x,y\np,1,0\nq,0,1\n",
        "north: a, b\nsouth: b, c\n"
      })
  void aMutatedMatrixGivesAResultOrACleanError(String matrix) {
    assertOnlyCleanErrors(
        matrix,
        mutated ->
            NamedMatrix.read(
                Fixtures.file(folder, mutated), NamedMatrix.Entries.ZERO_OR_ONE, options));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("io.flowpack.io.read.RouterDumpTest#dumps")
  void aMutatedDatabaseGivesAResultOrACleanError(String dump) {
    options = options.with("default-capacity", 1);
    assertOnlyCleanErrors(dump, this::read);
  }

  @Test
  void mutatedInterfacesCountersAndTotalsGiveAResultOrACleanError() throws IOException {
    Path dump = Fixtures.file(folder, Dumps.IOS_XR);
    String ports =
        "router,interface,address,speed,delay,upgrade_cost,srlg\n"
            + "r1,Hu0/1,10.0.1.1/24,10G,2ms,3,a\n"
            + "r3,Gi1,10.0.9.3/24,1G,1,4,b\n";
    InputOptions named = options.withInterfaces(Fixtures.file(folder, ports));
    assertOnlyCleanErrors(
        ports, mutated -> Input.read(dump, options.withInterfaces(Fixtures.file(folder, mutated))));
    for (String counters :
        List.of(
            "time,router,interface,in,out (Mbps)\n08:00,r1,Hu0/1,20%,7\n09:00,r3,Gi1,1G,0\n",
            "source,target,load\nr1,r2,4\nr1,r2,0\nr4,r1,3\n")) {
      assertOnlyCleanErrors(
          counters,
          mutated -> Input.read(dump, named.withCounters(Fixtures.file(folder, mutated))));
    }
    assertOnlyCleanErrors(
        "node,sent,received\nr1,2,1\nr2,1,2\n",
        mutated -> Input.read(dump, options.with("totals", Fixtures.file(folder, mutated))));
  }

  @Test
  void aMutatedWorkbookGivesAResultOrACleanError() throws IOException {
    Map<String, String> parts =
        Fixtures.workbookParts("Links", Fixtures.LINKS, "Demands", Fixtures.DEMANDS);
    parts.forEach(
        (name, part) ->
            assertOnlyCleanErrors(
                part,
                mutated ->
                    Input.read(
                        Fixtures.file(
                            folder,
                            Fixtures.zip(
                                Maps.transformEntries(
                                    parts, (other, text) -> other.equals(name) ? mutated : text))),
                        options)));
    for (byte[] packed :
        List.of(Fixtures.zip(parts), Fixtures.gzip(Fixtures.LINKS.getBytes(UTF_8)))) {
      assertOnlyCleanErrors(
          new String(packed, StandardCharsets.ISO_8859_1),
          mutated ->
              Input.read(
                  Fixtures.file(folder, mutated.getBytes(StandardCharsets.ISO_8859_1)), options));
    }
  }

  @Test
  void aMutatedSolutionGivesAVerdictOrACleanError() throws IOException {
    Problem problem = read(Fixtures.LINKS, Fixtures.DEMANDS).problem();
    ByteArrayOutputStream solution = new ByteArrayOutputStream();
    SolutionWriter.of(Flowpack.solve(problem)).write(solution);
    assertOnlyCleanErrors(
        solution.toString(UTF_8),
        mutated -> StoredSolution.read(Fixtures.file(folder, mutated)).verify(problem));
  }

  private interface Parser {
    Object parse(String text) throws IOException;
  }

  private static void assertOnlyCleanErrors(String original, Parser parser) {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < Integer.getInteger("mutations", 200); i++) {
      String mutated =
          i % 2 == 0 ? mutate(original, random) : mutate(mutate(original, random), random);
      Throwable thrown = catchThrowable(() -> parser.parse(mutated));
      if (thrown != null) {
        assertThat(thrown)
            .as(mutated)
            .isInstanceOf(InputException.class)
            .hasMessageNotContaining("Exception");
      }
    }
  }

  private static String mutate(String text, SplittableRandom random) {
    int from = random.nextInt(text.length() + 1);
    int to = Math.min(text.length(), from + random.nextInt(12));
    String insert = INSERTS.get(random.nextInt(INSERTS.size()));
    return text.substring(0, from)
        + switch (random.nextInt(5)) {
          case 0 -> "";
          case 1 -> text.substring(to);
          case 2 -> insert + text.substring(from);
          case 3 -> insert + text.substring(Math.min(to, from + 1));
          default -> text.substring(from, to) + text.substring(from);
        };
  }
}
