package io.flowpack.io.read;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.Fixtures;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.Component;
import io.flowpack.model.Counter;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Node;
import io.flowpack.planning.Scenario;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tables whose cells say one thing and mean another, each with its right reading. A bar is a line
 * break.
 */
class MeaningTest extends ReaderTestBase {
  private static final String CHAIN = "source,target,capacity (Gbps)|p,q,12|q,r,12";

  private Input lines(String network, String demands) throws IOException {
    return read(network.replace('|', '\n'), demands.replace('|', '\n'));
  }

  private Input network(String text) throws IOException {
    return read(text.replace('|', '\n'));
  }

  private static String links(Input input) {
    List<Node> nodes = input.network().nodes();
    double unit = input.network().rateUnit().orElse(1e9) / 1e9;
    return input.network().links().stream()
        .map(
            link ->
                nodes.get(link.source()).id()
                    + (link.shared() ? "-" : ">")
                    + nodes.get(link.target()).id()
                    + " "
                    + Figures.amount(link.capacity() * unit))
        .collect(joining(" "));
  }

  /** Returns each period's name and amounts. */
  private static String traffic(Input input) {
    return input.periods().stream()
        .map(
            period ->
                (period.name()
                    + "="
                    + period.demands().stream()
                        .map(demand -> Figures.amount(demand.amount()))
                        .collect(joining("+"))))
        .collect(joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "circuit,from,to,capacity|c1,p,q,4|c1,q,p,4|c2,q,r,6 ! p-q 4 q-r 6",
        "name,from,to,capacity|c1,p,q,4|c2,q,p,4|c1,q,p,4 ! p-q 4 q-p 4",
        "from,local port,to,remote port,capacity|p,e1,q,e7,4|p,e2,q,e8,4|q,e8,p,e2,4|q,e3,r,e1,6 !"
            + " p-q 4 p-q 4 q-r 6",
        "from,to,capacity|p,q,4|q,r,6|p,q,4|r,q,6|q,p,4|q,p,4 ! p-q 4 q-r 6 p-q 4",
        "circuit,from,to,capacity|c1,p,q,4|c1,p,q,4 ! p-q 4",
        "Ckt No.,from,to,capacity,srlg|c1,p,q,4G,north|C1,p,q,4000 Mbps,south ! p-q 4",
        "from,intf,to,peer intf,capacity|p,Ethernet1,q,Et7,4|q,Ethernet7,p,Et1,4 ! p-q 4",
        "circuit,from,to,capacity|c1,p,q,4|c2,q,p,4|c3,q,r,6|c4,r,q,6 ! p-q 4 q-p 4 q-r 6 r-q 6",
        "name,from,to,capacity|fibre,p,q,4|fibre,p,q,4|fibre,q,r,6 ! p-q 4 p-q 4 q-r 6",
        "name,from,to,capacity|p-q,p,q,4|p-q,p,q,4 ! p-q 4 p-q 4",
        "circuit,from,to,capacity|c1,p,q,4|c1,q,p,4|,q,r,6|,r,q,6|,r,s,1|,s,r,1 ! p-q 4 q-r 6 r-s"
            + " 1",
        "from,to,capacity,srlg|p,q,4,north|p,q,4,south ! p-q 4 p-q 4",
        "circuit,from,to,capacity,status|c1,p,q,1,retired|c1,p,q,4,up ! p-q 4"
      })
  void aLinkCountsOnceHoweverOftenItIsListed(String table, String meant) throws IOException {
    options = options.with("links", LinkModel.SHARED);
    assertThat(links(network(table))).isEqualTo(meant);
  }

  @Test
  void aLinkKeepsTheRiskGroupsOfAllItsRows() throws IOException {
    Input input =
        network(
            "circuit"
                + " id,from,to,capacity,srlg,note|c1,p,q,4,ford,wet|c2,q,r,6,ford,|c1,p,q,4,pass,high");
    assertThat(links(input)).isEqualTo("p>q 4 q>r 6");
    assertThat(input.riskGroups())
        .containsExactly(
            new Scenario("ford", ImmutableIntArray.of(0, 1)),
            new Scenario("pass", ImmutableIntArray.of(0)));
  }

  @Test
  void rowsThatMayBeOneLinkOrTwoAreRefusedWithBothReadings() throws IOException {
    InputOptions shared = options.with("links", LinkModel.SHARED);
    options = shared;
    assertRefused(
        () -> network("circuit,from,to,capacity,cost|c1,p,q,4,1|c1,q,p,4,9"),
        3,
        "line 2",
        "\"cost\" differs",
        "--links directed");
    assertRefused(
        () -> network("circuit,from,to,capacity,cable|c1,p,q,4,x|c1,p,q,4,y"),
        3,
        "--column group=cable");
    assertRefused(
        () -> network("circuit,from,to,capacity,status|c1,p,q,4,up|c1,q,p,4,down"),
        3,
        "\"status\" differs");
    assertRefused(() -> network("from,to,capacity|p,q,4|q,p,2|q,r,6|r,q,3"), 3, "--links directed");
    String partly = "from,to,capacity|p,q,4|q,p,4|q,r,6";
    assertRefused(() -> network(partly), 3, "--assume both-ends", "--assume separate-rows");
    options = shared.with("assume", Assumption.BOTH_ENDS);
    assertThat(links(network(partly))).isEqualTo("p-q 4 q-r 6");
    options = shared.with("assume", Assumption.SEPARATE_ROWS);
    assertThat(links(network(partly))).isEqualTo("p-q 4 q-p 4 q-r 6");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "time,p -> r,q -> r|07:00,5,1|19:00,1,6|Mean,3,3.5|Maximum,5,6|95th percentile,5,6 !"
            + " 07:00=5+1 19:00=1+6",
        "month,from,to,demand|May,p,r,2|June,p,r,3|Sum of 2 values,p,r,5 ! May=2 June=3",
        "period,from,to,demand|Peak,p,r,5|Night,p,r,1|Total,p,r,6 ! Peak=5 Night=1",
        "period,from,to,demand|Last year,p,r,1|2031,p,r,2 ! Last year=1 2031=2",
        "from,to,2031,2032,Max,Average|p,r,1,3,3,2 ! 2031=1 2032=3",
        "time,from,to,demand|09:00:58,p,r,1|09:01:02,q,r,2|09:05:57,q,r,4|09:06:01,p,r,3 !"
            + " 09:00:58=1+2 09:05:57=4+3",
        "time,from,to,demand|1900000000,p,r,1|1900000004,q,r,2|1900000010,p,r,3|1900000013,q,r,4 !"
            + " 1900000000=1+2 1900000010=3+4",
        "time,from,to,demand|09:00,p,r,1|09:01,q,r,2|09:15,p,r,3|09:16,q,r,4 ! 09:00=1+2 09:15=3+4",
        "time,from,to,demand|09:00,p,r,1|10:00,q,r,2|11:00,p,r,3 ! 09:00=1 10:00=2 11:00=3",
        "time,from,to,demand|09:00,p,r,1|10:00,p,r,2|10:00,p,r,2 ! 09:00=1 10:00=2",
        "time,p -> r|09:00,1|10:00,2|10:00,2 ! 09:00=1 10:00=2",
        "time,p -> r,q -> r|09:00:01,1,|09:00:03,,2|09:05:01,3,|09:05:02,,4 ! 09:00:01=1+2"
            + " 09:05:01=3+4",
        "time,from,to,demand|3 May 11:59:59 pm CET,p,r,1|4 May 12:00:02 am CET,q,r,2 ! 3 May"
            + " 11:59:59 pm CET=1+2",
        "time,p -> r|09:00,1|10:00,2|time,p -> r|# late, but whole|11:00,3 ! 09:00=1 10:00=2"
            + " 11:00=3",
        "date,from,to,demand|2031-05-03,p,r,1|2031-05-03,p,r,1 ! 2031-05-03=1",
        "from,to,demand|p,r,2|Total,All,2|Notes|1. see the wiki, page 3|* estimated ! =2",
        "time,from,to,class,demand|09:00,p,r,voice,2|09:00,p,r,video,2 ! 09:00=2+2",
        "year,from,to,demand|2031,p,r,2|2031,p,r,2 ! 2031=2+2",
        "from,to,demand|p,r,2|p,r,2 ! =2+2",
        "from,to,demand|p,r,2||Checked by finance, audit, and the board|Source: billing ! =2",
        "from,to,demand|p,r,2000|All amounts in Mbit/s ! =2",
        "from,to,demand|-,-,[Mbps]|p,r,2000 ! =2",
        "```|from,to,demand (Gbps),price|,,,$|p,r,2,9|``` ! =2",
        ",p,q,r|p,n/a,1,2|q,0,X,3|r,0,0,■||Forecast of last spring ! =1+2+3",
        "Flow,Demand|p -> r,2|q → r,3|Total,5 ! =2+3",
        "Forecast|Relation,2031,2032|p-r,2,3 ! 2031=2 2032=3",
        "from,to,octetsPerSecond|p,r,250000000 ! =2",
        "from,to,demand (bytes/s)|p,r,250M|q,r,125000000 ! =2+1",
        "from,to,demand (Mbps)|p,r,2G|q,r,500 ! =2+0.5",
        "from,to,demand|p.pop.example.org,R.example.org,2 ! =2"
      })
  void eachTableOfDemandsIsReadAsItWasMeant(String table, String meant) throws IOException {
    assertThat(traffic(lines(CHAIN, table))).isEqualTo(meant);
  }

  @Test
  void aSampleThatComesAgainWithAnotherAmountIsRefusedWithBothReadings() throws IOException {
    String table = "time,from,to,demand|02:00,p,r,5|02:00,p,r,3|03:00,p,r,1";
    assertRefused(
        () -> lines(CHAIN, table), 3, "line 2", "--assume separate-rows", "--assume later-samples");
    options = InputOptions.defaults().with("assume", Assumption.LATER_SAMPLES);
    assertThat(traffic(lines(CHAIN, table))).isEqualTo("02:00=5 02:00 #2=3 03:00=1");
    options = InputOptions.defaults().with("assume", Assumption.SEPARATE_ROWS);
    assertThat(traffic(lines(CHAIN, table))).isEqualTo("02:00=5+3 03:00=1");
  }

  @Test
  void countersArePolledInTurnAndSummedUpLikeDemands() throws IOException {
    options =
        options.withCounters(
            Fixtures.file(
                folder,
                "time,source,target,load (Gbps)\n"
                    + "09:00:01,p,q,3\n"
                    + "09:00:04,q,r,3\n"
                    + "09:00:04,q,r,3\n"
                    + "09:05:01,p,q,5\n"
                    + "09:05:03,q,r,5\n"
                    + "Max,p,q,5\n"));
    assertThat(network(CHAIN).deductions())
        .extracting(found -> Lists.transform(found.counters().all(), Counter::amount))
        .containsExactly(List.of(3.0, 3.0), List.of(5.0, 5.0));
  }

  @Test
  void amountsWithTwoReadingsAreRefused() throws IOException {
    assertRefused(() -> network("from,to,capacity|p,q,40G|q,r,40000000"), 3, "has no unit");
    assertThat(links(network("from,to,capacity|p,q,40G|q,r,1000000000|r,p,0")))
        .isEqualTo("p>q 40 q>r 1 r>p 0");
    assertRefused(() -> lines(CHAIN, "from,to,demand|p.east.org,r,2|p.west.org,r,2"), 2, "no node");
    assertRefused(() -> lines(CHAIN, "from,to,byte rate|p,r,2"), 0, "--demand-unit byte/s");
    assertRefused(
        () -> lines(CHAIN, "time,p -> r|09:00,1|10:00,2|Busiest,2"), 0, "\"Busiest\" is not");
    String abbreviated = "from,to,demand (Mbps)|p,r,1.5K|q,r,500";
    assertRefused(() -> lines(CHAIN, abbreviated), 2, "1.5Kbps", "--assume thousands");
    options = options.with("assume", Assumption.THOUSANDS);
    assertThat(traffic(lines(CHAIN, abbreviated))).isEqualTo("=1.5+0.5");
    options = options.withCounters(Fixtures.file(folder, "source,target,load\np,q,3G\nq,r,0.5\n"));
    assertRefused(() -> network(CHAIN), 3, "has no unit, though others have");
  }

  @ParameterizedTest
  @CsvSource({
    "ifSpeed, 4294967295, 2000000000",
    "ifHighSpeed, 0, 2000",
    "Speed (Mbps), 4295, 2000"
  })
  void aSpeedThatSnmpCannotStateIsNoCapacity(String heading, String unknown, String known)
      throws IOException {
    String table = "from,to," + heading + "|p,q," + known + "|q,r," + unknown;
    options = options.with("capacity-attr", heading);
    assertRefused(() -> network(table), 3, "SNMP", "--default-capacity");
    options = options.with("default-capacity", "9G");
    assertThat(links(network(table))).isEqualTo("p>q 2 q>r 9");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        " from | to | capacity\n------+----+---------\n p    | q  | 4\n q    | r  | 6\n(2 rows)\n",
        "| from | to | capacity |\n|:--|---|--:|\n| p | q | 4 |\n| q | r | 6 |\n",
        "+------+----+----------+\n"
            + "| from | to | capacity |\n"
            + "+------+----+----------+\n"
            + "| p | q | 4 |\n"
            + "| q | r | 6 |\n"
            + "+------+----+----------+\n"
            + "2 rows in set (0.01 sec)\n",
        "┌──────┬────┬──────────┐\n"
            + "│ from │ to │ capacity │\n"
            + "├──────┼────┼──────────┤\n"
            + "│ p │ q │ 4 │\n"
            + "│ q │ r │ 6 │\n"
            + "└──────┴────┴──────────┘\n",
        "from to capacity\n---- -- --------\np    q  4\nq    r  6\n\n(2 rows affected)\n",
        "from,to,capacity,length\n,,Mbit/s,km\np,q,4000,80\nq,r,6000,20\n",
        "{'options': {'type': 'directed'}, 'nodes': [{'key': 'p'}, {'key': 'q'}, {'key': 'r'}],"
            + " 'edges': [{'source': 'p', 'target': 'q', 'attributes': {'capacity': 4}}, {'source':"
            + " 'q', 'target': 'r', 'attributes': {'capacity': 6}}]}",
        "{'directed': true, 'nodes': {'p': {}, 'q': {}, 'r': {}}, 'links': [{'a': {'node': 'p'},"
            + " 'z': {'node': 'q'}, 'capacity': 4}, {'endpoints': {'a': {'node': 'q'}, 'z':"
            + " {'node': 'r'}}, 'capacity': 6}]}",
        "{'directed': true, 'nodes': [{'host': 'p'}, {'host': 'q'}, {'host': 'r'}], 'links':"
            + " [{'source': 'p', 'target': 'q', 'capacity': 4}, {'source': 'q', 'target': 'r',"
            + " 'capacity': 6}]}"
      })
  void whatOtherProgramsPrintIsTheSameNetwork(String text) throws IOException {
    Input input = read(text.replace('\'', '"'));
    assertThat(links(input)).isEqualTo("p>q 4 q>r 6");
    assertThat(input.warnings()).isEmpty();
  }

  @Test
  void aRowThatIsCutOffOrHeadsOtherRowsIsNoNote() {
    assertRefused(() -> network("from,to,capacity|New Ayr,q,4|q,r,6|New Ayr"), 4, "holds only");
    assertRefused(() -> network("from,to,capacity|p,q,4||q r 6"), 4, "holds only");
    assertRefused(
        () -> network("from,to,capacity|p,q,4|Planned links|q,r,6"), 3, "put # before it");
  }

  @Test
  void aLastRowOfWordsIsDataWhereItsTableHasSuchRows() throws IOException {
    Path groups =
        Fixtures.file(
            folder, "group,circuit,availability\nford,c1,99%\n\nDuct under the river,c2\n");
    assertThat(network("circuit,from,to,capacity|c1,p,q,4|c2,q,r,6").riskGroupsIn(groups))
        .extracting(Scenario::name)
        .containsExactly("ford", "Duct under the river");
    options = options.with("default-capacity", 1);
    assertThat(links(network("from,to,capacity|p,q|Rio de Janeiro,Lima")))
        .isEqualTo("p>q 1 Rio de Janeiro>Lima 1");
  }

  private Path workbook(String table, UnaryOperator<String> sheet) throws IOException {
    Map<String, String> parts = Fixtures.workbookParts("Sheet", table.replace('|', '\n'));
    parts.compute("xl/sheet0.xml", (name, xml) -> sheet.apply(xml));
    return Fixtures.file(folder, Fixtures.zip(parts));
  }

  @Test
  void percentagesAndDurationsAreWhatTheSheetShows() throws IOException {
    Path links =
        workbook(
            "from,to,capacity,unavailability (%),mtbf,mttr|p,q,1,0.02@4,,|q,r,1,3@6,,|r,p,1,,100"
                + " h,2.5@5",
            xml -> xml);
    assertThat(Input.read(links, options).components(warning -> {}))
        .extracting(Component::unavailability)
        .containsExactly(0.02, 0.03, 60.0 / 160);
    options = options.withCounters(workbook("source,target,load|p,q,0.25@4|q,r,0.5@4", xml -> xml));
    assertThat(network(CHAIN).counters().orElseThrow().all())
        .extracting(Counter::amount)
        .containsExactly(3.0, 6.0);
  }

  @Test
  void hiddenRowsAreRefusedWithBothReadingsUnlessTheyAreOnlyFolded() throws IOException {
    String table = "from,to,capacity|p,q,4|q,r,6";
    Path hidden = workbook(table, xml -> xml.replace("<row r='3'", "<row r='3' hidden='1'"));
    assertRefused(
        () -> Input.read(hidden, options), 3, "--assume visible-rows", "--assume hidden-rows");
    assertThat(links(Input.read(hidden, options.with("assume", Assumption.VISIBLE_ROWS))))
        .isEqualTo("p>q 4");
    assertThat(links(Input.read(hidden, options.with("assume", Assumption.HIDDEN_ROWS))))
        .isEqualTo("p>q 4 q>r 6");
    Path folded =
        workbook(table, xml -> xml.replace("<row r='3'", "<row r='3' hidden='1' outlineLevel='1'"));
    assertThat(
            links(
                Input.read(
                    Fixtures.file(folder, Fixtures.gzip(Files.readAllBytes(folded))), options)))
        .isEqualTo("p>q 4 q>r 6");
  }

  @Test
  void theEncodingOptionIsForFilesThatAreNotUnicode() throws IOException {
    Charset baltic = Charset.forName("windows-1257");
    Path links = Fixtures.file(folder, "from,to,capacity\nRīga,q,4\n".getBytes(baltic));
    Input input =
        Input.read(
            links,
            Fixtures.file(folder, "from,to,demand\nRīga,q,1\n"),
            options.with("encoding", baltic));
    assertThat(links(input) + traffic(input)).isEqualTo("Rīga>q 4=1");
    Path wide =
        Fixtures.file(folder, "from,to,capacity\np,q,4\n".getBytes(StandardCharsets.UTF_16LE));
    assertRefused(() -> Input.read(wide, options), 1, "--encoding UTF-16LE");
    assertThat(links(Input.read(wide, options.with("encoding", StandardCharsets.UTF_16LE))))
        .isEqualTo("p>q 4");
  }

  /** Draws a series, and writes it with each habit of an export or not. */
  @Test
  void anyMixOfHabitsGivesTheSameStudy() throws IOException {
    options = options.with("links", LinkModel.DUPLEX);
    for (int seed = 0; seed < Integer.getInteger("soak", 200); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<String> plainLinks = Lists.newArrayList("circuit,from,to,capacity (Gbps)");
      List<String> links =
          new ArrayList<>(
              random.nextBoolean() ? plainLinks : List.of("circuit,from,to,capacity", ",,,Gbps"));
      int nodes = random.nextInt(3, 7);
      for (int e = 0; e < 2 * nodes; e++) {
        List<Integer> row =
            List.of(
                e,
                e % nodes,
                (e + 1 + (e < nodes ? 0 : random.nextInt(nodes - 1))) % nodes,
                random.nextInt(10, 13));
        plainLinks.add("c%d,n%d,n%d,%d".formatted(row.toArray()));
        links.add(Iterables.getLast(plainLinks));
        if (random.nextBoolean()) {
          links.add("c%1$d,n%3$d,n%2$d,%4$d".formatted(row.toArray()));
        }
      }
      List<String> plain = Lists.newArrayList("time,from,to,demand");
      List<String> demands = new ArrayList<>(plain);
      int delay = random.nextInt(9);
      for (int hour = 10; hour < 13; hour++) {
        for (int node = 0; node < nodes; node++) {
          String rest = ",n" + node + ",n" + (node + 1) % nodes + "," + random.nextInt(1, 9);
          plain.add(hour + ":00:10" + rest);
          demands.addAll(
              Collections.nCopies(
                  random.nextInt(1, 3), hour + ":00:" + (10 + delay * node) + rest));
        }
      }
      Stream.of("Max,n0,n1,9", "Total,,,99", "", "Exported by the night shift")
          .filter(row -> random.nextBoolean())
          .forEach(demands::add);
      if (random.nextBoolean()) {
        demands.add(1, "----,----,---,-----");
      }
      Input expected = lines(String.join("|", plainLinks), String.join("|", plain));
      Input found = lines(String.join("|", links), String.join("|", demands));
      assertThat(links(found) + traffic(found))
          .as("seed %d", seed)
          .isEqualTo(links(expected) + traffic(expected));
      assertThat(expected.network().links()).hasSize(4 * nodes);
    }
  }

  @Test
  void oneRowThatMirrorsAnotherDoesNotDoubleItsCapacity() throws IOException {
    options = options.with("links", LinkModel.SHARED);
    String table = "from,to,capacity\na,b,1\nb,c,2\nc,d,3\nd,e,4\ne,f,5\nb,a,1\n";
    assertRefused(() -> read(table), 7, "line 2 lists it from its other end");
  }
}
