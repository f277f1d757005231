package io.flowpack.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Bytes;
import io.flowpack.io.Fixtures;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest extends ReaderTestBase {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "source,target,capacity,cost\r\na,b,10,2\r\nb,c,2.5,3\r\n",
        "source,target,capacity,cost\ra,b,10,2\rb,c,2.5,3",
        "Links, as of May\n\nCost;BW;To;From\n2;10;b;a\n;;;\n3;2,5;c;b\n",
        "SRC\tDST\tCap (units)\tIGP metric\t\na \tb\t 10\t2\t\nb\tc\t2.5\t3\n",
        "sep=;\norigin;destination;bandwidth;weight\na;b;10;2\nb;c;2.5;3\n",
        "# exported\n"
            + "\"source\", \"target\", \"capacity\", \"cost\"\n"
            + "\"a\", \"b\", \"1e1\", 2\n"
            + "# note\n"
            + "b,c,\"2,5\",3\n",
        "source target capacity cost\na   b 10 2\nb c 2.5 3\n",
        "Source,Target,Type,Capacity,Weight\n"
            + "a,b,Directed,10,2\n"
            + "Source,Target,Type,Capacity,Weight\n"
            + "b,c,Directed,2.5,3\n"
      })
  void aTableReadsTheSameHoweverItWasSaved(String links) throws IOException {
    assertIsTheFixture(read(links, Fixtures.DEMANDS), false);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void encodingsAndGzipMakeNoDifference(String encoding, boolean marked) throws IOException {
    byte[] links =
        ((marked ? "\uFEFF" : "") + Fixtures.LINKS.replace("a,b", "Malmö,b"))
            .getBytes(Charset.forName(encoding));
    Path decomposed = Fixtures.file(folder, Fixtures.DEMANDS.replace("a,c", "Malmo\u0308,c"));
    Input input = Input.read(Fixtures.file(folder, Fixtures.gzip(links)), decomposed, options);
    assertIsTheFixture(input, false);
    assertThat(input.warnings()).hasSize(encoding.startsWith("UTF") ? 0 : 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1.234,5 | 1234.5
          1,234.5 | 1234.5
          1.234.567 | 1234567
          1 234 567,5 | 1234567.5
          1'234 | 1234
          12,34,567 | 1234567
          0,125 | 0.125
          10G | 1e10
          2.5 Gbps | 2.5e9
          2,5 Gbit/s | 2.5e9
          400 Mbit/s | 4e8
          1 MB/s | 8e6
          100GE | 1e11
          unlimited | Infinity
          """)
  void numbersAndRatesAreUnderstood(String text, double capacity) throws IOException {
    assertThat(read("from;to;capacity\na;b;" + text).network().links().get(0).capacity())
        .isEqualTo(capacity);
  }

  @Test
  void anAmbiguousNumberNamesTheOptionThatSettlesIt() throws IOException {
    String links = "from;to;capacity\na;b;7\nb;c;1.500\n";
    assertRefused(() -> read(links), 3, "\"1.500\"", "--decimal");
    assertThat(read(links + "c;d;2,5\n").network().links().get(1).capacity()).isEqualTo(1500);
    assertThat(read("from,to,capacity\na,b,\"1,500\"\n").warnings())
        .singleElement()
        .asString()
        .contains("1500", "--decimal comma");
    options = options.with("decimal", DecimalMark.POINT);
    assertThat(read(links).network().links().get(1).capacity()).isEqualTo(1.5);
  }

  @Test
  void unitsAreMatchedAcrossLinksAndDemands() throws IOException {
    Input both =
        read("from,to,capacity (Gbps)\na,b,10\nb,a,400M\n", "from,to,traffic_mbps\na,b,500\n");
    assertThat(both.network().links()).extracting(Link::capacity).containsExactly(10.0, 0.4);
    assertThat(both.demands().get(0).amount()).isEqualTo(0.5);
    assertThat(read("from,to,capacity\na,b,10G\n", "from,to,demand\na,b,4e9\n").warnings())
        .isEmpty();
    assertRefused(
        () -> read("from,to,capacity\na,b,10G\n", "from,to,demand\na,b,400\n"), 0, "--demand-unit");
    assertRefused(() -> read("from,to,capacity\na,b,10G\nb,c,40\n"), 3, "has no unit");
  }

  @Test
  void demandsMayBeASquareInAnyOrder() throws IOException {
    assertIsTheFixture(
        read(Fixtures.LINKS, "Busy hour\nfrom/to,c,a,b\nb,0,-,\na,4,9,0\nc,,,\n"), false);
    assertIsTheFixture(read(Fixtures.LINKS, "from,A,B,C\na,0,0,4\nb,0,0,0\nc,0,0,0\n"), false);
    assertThat(read(Fixtures.LINKS, ",a,b,c\na,,0,4\nb,0,,\nc,0,0,\n").warnings())
        .singleElement()
        .asString()
        .contains(":3: 1 empty cell");
    assertRefused(() -> read(Fixtures.LINKS, ",a,b,c\na,0,0,4\nb,0,0,0\n"), 1, "\"c\" has no row");
  }

  @Test
  void repeatedPairsStayAndEmptyDemandsGo() throws IOException {
    options = options.with("demand-scale", 2);
    assertThat(read(Fixtures.LINKS, "from,to,volume\na,c,1\na,a,5\nb,c,0\na,c,3\n").demands())
        .containsExactly(new Demand(0, 2, 2), new Demand(0, 2, 6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a,c,-4 | is negative
          a,c,NaN | "NaN" is not a number
          a,c, | the demand is empty
          a,c,4 apples | is not a number
          a,c,1e999 | is not a number
          a,c,4,5 | has 4 cells
          ,c,4 | under "source" is empty
          a,Cc,4 | no node "Cc"; the nearest name is "c"
          """)
  void aBadDemandGetsItsLineAndCause(String row, String cause) {
    assertRefused(() -> read(Fixtures.LINKS, Fixtures.DEMANDS + "\n" + row + "\n"), 4, cause);
  }

  @Test
  void nothingIsGuessed() {
    byte[] mixed =
        Bytes.concat(
            "from,to,capacity\nTromsø,Bodø,1\n".getBytes(UTF_8),
            "Ålesund,b,1\n".getBytes(StandardCharsets.ISO_8859_1));
    assertRefused(
        () -> Input.read(Fixtures.file(folder, mixed), options), 3, "not UTF-8, though most");

    assertRefused(() -> read("from,to,bw,cap\na,b,1,2\n"), 1, "--capacity-attr");
    assertRefused(() -> read("from,to,speed\na,b,1\n"), 2, "\"speed\" with --capacity-attr");
    assertRefused(() -> read("a,b,1\nb,c,2\n"), 1, "heading row");
    assertRefused(() -> read("from,to,capacity,note\na,b,1,\"open\nb,c,2,x\n"), 2, "never closed");
  }
}
