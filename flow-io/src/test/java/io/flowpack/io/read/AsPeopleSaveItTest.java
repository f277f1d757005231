package io.flowpack.io.read;

import static io.flowpack.io.internal.options.ReadingOptions.ALL_PAIRS;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ImmutableList;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.certificate.Verdict;
import io.flowpack.certificate.Verifier;
import io.flowpack.io.Fixtures;
import io.flowpack.io.InputOptions;
import io.flowpack.io.export.Export;
import io.flowpack.io.internal.options.Combination;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.RecordedOptions;
import io.flowpack.io.internal.values.Quantity;
import io.flowpack.io.result.SolutionWriter;
import io.flowpack.io.result.StoredSolution;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.model.Point;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files as planners and their tools really save them, each with its right answer. A bar is a line
 * break.
 */
class AsPeopleSaveItTest extends ReaderTestBase {
  private static final String CHAIN = "source,target,capacity|p,q,12|q,r,12";

  private Input lines(String network, String demands) throws IOException {
    return read(network.replace('|', '\n'), demands.replace('|', '\n'));
  }

  private static double value(Input input) throws IOException {
    Solution solution = Flowpack.solve(input.problem(), Options.defaults().withEpsilon(1e-6));
    assertThat(Verifier.verify(solution).faults()).isEmpty();
    return solution.value();
  }

  private Input workbook(String... sheets) throws IOException {
    return Input.read(Fixtures.file(folder, Fixtures.zip(Fixtures.workbookParts(sheets))), options);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        Fixtures.DOT,
        Fixtures.GEXF,
        Fixtures.GMNS,
        Fixtures.AEQUILIBRAE,
        Fixtures.OSMNX,
        Fixtures.PYNTM
      })
  void otherToolsDescribeTheSameNetwork(String network) throws IOException {
    Input input = read(network, Fixtures.DEMANDS);
    assertThat(input.network().links())
        .extracting(
            link ->
                input.network().nodes().get(link.source()).id()
                    + input.network().nodes().get(link.target()).id()
                    + " "
                    + link.capacity()
                    + " "
                    + link.cost())
        .containsExactly("ab 10.0 2.0", "bc 2.5 3.0");
    assertThat(input.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "from,to,capacity (Gbps)|p,r,12 ! from,to,demand (in Mbps)|p,r,4000 ! 3",
        "Links in Gbit/s|from,to,capacity|p,r,12 ! Busy hour, Mbps|,p,r|p,0,4000|r,0,0 ! 3",
        "from,to,capacity,unit|p,q,12,Gbps|q,r,600,Mbps ! From site,To site,Mbps|p,r,200 ! 3",
        "from,to,capacity|1,2.0,2|2,3.0,2|1,3,1 ! from,to,demand|1.0,3,1 ! 3",
        "from,to,capacity|Ayr,Oban,2|oban\u200d,Wick,2|Ayr,Wick,1 ! from,to,demand|AYR,Wick,1 ! 3",
        "from,to,capacity|x,X,6|X,y,3|x,z,9 ! from,to,demand|x,y,1 ! 3",
        "graph [ node [ id 0 label \"1\" ] node [ id 1 label \"2\" ] node [ id 2 label \"3\" ] edge"
            + " [ source 0 target 1 capacity 3 ] edge [ source 1 target 2 capacity 50 ] ] !"
            + " from,to,demand|1,2,1|2,3,2 ! 3",
        "Creator \"me\" graph [ directed 1 node [ id 1 label \"Li&egrave;ge\" ] node [ id 2 label"
            + " \"q\" ] edge [ source 2 target 1 directed 0 capacity 3 ] ] !"
            + " from,to,demand|Liège,q,1 ! 3",
        "from,to,direction,capacity|r,p,-1,3 ! from,to,demand|p,r,1 ! 3",
        "from,to,capacity|# seen in May, twice, at night|p,r,3|#p,r,50|Total,,3 !"
            + " from,to,demand|p,r,1,ask sales|,Total,1 ! 3",
        "from,to,capacity|#1,#2,3|#2,#1,3 ! from,to,demand|#1,#2,1 ! 3",
        CHAIN
            + " ! Matrix,2031,draft|,,p,q,r,Total,Notes|,p,0,1,3,4,big|,q,0,0,1,1|,r,0,0,0,0|,Total,0,1,4,5"
            + " ! 3",
        CHAIN
            + " ! Sum of demand,Column Labels|Row Labels,q,r,Grand Total|p,1,3,4|Grand Total,1,3,4"
            + " ! 3",
        "<NUMBER OF ZONES> 2|<NUMBER OF NODES> 2|<END OF METADATA>|40 70 3 0 inf 0 0 ; !"
            + " from,to,demand|40,70,1 ! 3"
      })
  void eachIsReadAsItWasMeant(String network, String demands, double growth) throws IOException {
    assertThat(value(lines(network, demands))).isCloseTo(growth, within(1e-4));
  }

  @Test
  void ratesInOptionsAreConvertedToTheUnitOfTheLinks() throws IOException {
    options = options.with("default-capacity", "4G").with("all-pairs", "500M");
    Input input = read("from,to,capacity (Gbps)\np,q,100\nq,p,\n");
    assertThat(input.network().links().get(1).capacity()).isEqualTo(4);
    assertThat(input.demands().get(0).amount()).isEqualTo(0.5);
    assertThat(
            RecordedOptions.read(RecordedOptions.write(ReadingOptions.of(options))).get(ALL_PAIRS))
        .isEqualTo(Quantity.rate(5e8));
    assertThat(
            read(Fixtures.SNDLIB_XML.replace(
                    "<networkStructure>", "<meta><unit>MBITPERSEC</unit></meta><networkStructure>"))
                .demands()
                .get(0)
                .amount())
        .isEqualTo(500);
  }

  @Test
  void cellsMeanWhatTheSheetShows() throws IOException {
    assertThat(
            value(
                workbook(
                    "Links",
                    "from,to,capacity\np,q,6000@3\nq,r,900@2",
                    "Demands",
                    "from,to,demand\np,r_x000D_,300@2")))
        .isCloseTo(3, within(1e-4));
    assertThat(workbook("Links", "from,to,capacity\np,q,1.125\nq,r,2~5").network().links())
        .extracting(Link::capacity)
        .containsExactly(1.125, 2.5);
    assertRefused(() -> workbook("Links", "from,to,capacity\np,q,46000@1"), 2, "is a date");
    assertRefused(() -> workbook("Links", "from,to,capacity\np,#N/A,1"), 2, "#N/A");
    assertRefused(() -> workbook("Links", "from,to,capacity\np,q,=0"), 2, "never calculated");
    Input hidden =
        workbook(
            "Links",
            "from,to,capacity\np,q,=6",
            "Old demands",
            "from,to,demand\np,q,70",
            "Forecast",
            "from,to,demand\np,q,2");
    assertThat(value(hidden)).isEqualTo(3);
    assertThat(hidden.warnings()).singleElement().asString().contains("hidden", "--demands-sheet");
  }

  @Test
  void whatIsIgnoredIsListedAndRefusedIfItLooksImportant() throws IOException {
    String links = "from,to,capacity,colour,lanes,cost (EUR),IGP metric|p,r,3,red,2,900,5";
    assertRefused(() -> lines(links, "from,to,demand|p,r,1"), 2, "--column count=lanes");
    options = options.with("ignore-column", "lanes");
    Input input = lines(links, "from,to,demand|p,r,1");
    assertThat(input.uses().values().asList().get(0))
        .containsEntry("column \"colour\"", "")
        .containsEntry("column \"IGP metric\"", "IGP weight");
    assertThat(input.warnings()).isEmpty();
    assertThat(List.of(input.network().weight(0), input.network().links().get(0).cost()))
        .containsExactly(5.0, 900.0);
  }

  @Test
  void aSeriesIsNeverSummedUnasked() throws IOException {
    for (String series :
        List.of("date,from,to,demand|2031,p,r,4|2032,p,r,6", "from,to,2031,2032|p,r,4,6")) {
      options = InputOptions.defaults();
      assertThat(lines(CHAIN, series).periods())
          .extracting(Period::name)
          .containsExactly("2031", "2032");
      assertRefused(() -> lines(CHAIN, series).problem(), 0, "--period", "--combine");
      for (Map.Entry<InputOptions, Double> way :
          Map.of(
                  options.with("period", "2031"),
                  3.0,
                  options.with("combine", Combination.PEAK),
                  2.0,
                  options.with("combine", Combination.SUM),
                  1.2)
              .entrySet()) {
        options = way.getKey();
        assertThat(value(lines(CHAIN, series))).isCloseTo(way.getValue(), within(1e-4));
      }
    }
  }

  @Test
  void demandsInOneDirectionGetAHintAndCanBeMirrored() throws IOException {
    options = options.with("links", LinkModel.DUPLEX);
    assertThat(lines(CHAIN, "from,to,demand|p,r,1").warnings())
        .singleElement()
        .asString()
        .contains("--mirror-demands");
    options = options.with("mirror-demands", true);
    assertThat(lines(CHAIN, "from,to,demand|p,r,1").demands())
        .containsExactly(new Demand(0, 2, 1), new Demand(2, 0, 1));
  }

  @Test
  void aMissingPathNamesTheLinkWithNoCapacity() {
    assertThatThrownBy(() -> value(lines("from,to,capacity|p,q,5|q,r,0", "from,to,demand|p,r,1")))
        .hasMessageContaining("from q to r would give one, but has a capacity of 0");
  }

  @Test
  void graphMlIsReadAsItsEditorsMeanIt() throws IOException {
    Input input =
        read(
            "<graphml><graph edgedefault='directed'><key id='k' for='edge'"
                + " attr.name='capacity'/><key id='d' attr.name='demand'/><key id='w'"
                + " attr.name='weight'/><node id='box'><graph><node id='p'><data"
                + " key='d'>-2</data></node></graph></node><node id='q'><data"
                + " key='d'>2</data></node><edge source='q' target='p'><data"
                + " key='k'>nan</data><data key='w'>7</data><data key='g'><Arrows source='standard'"
                + " target='none'/></data></edge></graph></graphml>");
    assertThat(input.network().links())
        .containsExactly(Link.directed(0, 1, POSITIVE_INFINITY).withCost(7));
    assertThat(value(input)).isEqualTo(14);
  }

  @Test
  void gmnsZonesComeFromTheNodeTableBesideTheLinks() throws IOException {
    Files.writeString(
        folder.resolve("node.csv"),
        "node_id,x_coord,y_coord,zone_id\na,1,2,10\nb,2,2,\nc,3,2,20\n");
    Input input =
        Input.read(
            Files.writeString(folder.resolve("link.csv"), Fixtures.GMNS),
            Fixtures.file(folder, "o_zone_id,d_zone_id,volume\n10,20,4\n"),
            options);
    assertIsTheFixture(input, false);
    assertThat(input.network().nodes().get(2).position()).contains(new Point(3, 2));
  }

  @Test
  void dimacsLowerBoundsAndNegativeCyclesSurviveTheirFiles() throws IOException {
    Problem problem =
        read("p min 3 4\nn 1 4\nn 2 -4\na 1 2 0 9 1\na 1 2 1 9 5\na 2 3 0 2 -7\na 3 2 0 6 1\n")
            .problem();
    SolutionWriter.of(Flowpack.solve(problem)).write(folder.resolve("flow.json"));
    Verdict verdict = StoredSolution.read(folder.resolve("flow.json")).verify(problem);
    assertThat(verdict).isEqualTo(new Verdict(ImmutableList.of(), 3 + 5 - 12, -4));
    Export.dimacs(problem, folder.resolve("again.min"));
    assertThat(value(Input.read(folder.resolve("again.min"), options))).isEqualTo(-4);
  }

  @Test
  void exportsKeepUnitsAndTraits() throws IOException {
    Network network =
        read("from,to,capacity (Gbps),name,delay,modules,srlg\np,q,40,north,3 ms,100G:2,duct\n")
            .network();
    Export.graphMl(network, folder.resolve("net.graphml"));
    Export.linksCsv(network, folder.resolve("net.csv"));
    for (String name : List.of("net.graphml", "net.csv")) {
      Network again = Input.read(folder.resolve(name), options).network();
      assertThat(List.of(again, again.rateUnit(), again.traits(0)))
          .isEqualTo(List.of(network, OptionalDouble.of(1e9), network.traits(0)));
    }
    assertThat(network.traits(0).modules()).containsExactly(new CapacityModule(100, 2));
  }
}
