package io.flowpack.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Strings;
import io.flowpack.io.result.FailuresFile;
import io.flowpack.io.result.SeriesFile;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tables as they come, each with what it means and what must be said of it. A bar is a line break.
 */
class AccountTest extends CommandTestBase {
  private static final String LINK = "source,target,capacity (Gbps)|p,q,20";
  private static final String DEMAND = "source,target,demand (Gbps)|p,q,10";

  private Outcome outcome(String command, String links, String demands, String options)
      throws IOException {
    write("links.csv", (links == null ? LINK : links).replace('|', '\n'));
    write("demands.csv", (demands == null ? DEMAND : demands).replace('|', '\n'));
    return Outcome.of(folder, command + " links.csv demands.csv " + Strings.nullToEmpty(options));
  }

  /** Returns the ECMP peak of each period, as "name=percent". */
  private String peaks() throws IOException {
    return SeriesFile.read(folder.resolve("out.json")).stream()
        .map(
            period ->
                (period.name().isEmpty() ? "" : period.name() + "=")
                    + Math.round(100 * period.ecmpCongestion()))
        .collect(joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      textBlock =
          """
          source,target,capacity,Description|p,q,20G,old duct|p,q,20G,new duct ! ! ! 25
          ,source,target,capacity (Gbps),Status|0,p,q,20,up|1,p,q,20,up ! ! ! 25
          Von,Nach,Kapazität|p,q,20 ! Von,Nach,Verkehr|p,q,5 ! --column source=Von --column target=nach --column capacity=Kapazität --column demand=Verkehr ! 25
          source,target,capacity,Bündel|p,q,10G,4 ! ! --column count=Bündel ! 25
          source,target,capacity,Status|p,q,20G,Active|p,q,20G,Planned|p,q,20G, ! ! ! 25
          source,target,capacity,admin status,oper status|p,q,20G,up,up|p,q,20G,up,down|p,q,20G,down,up ! ! ! 50
          source,target,capacity,State|p,q,20G,OK|p,q,20G,TX ! ! ! 25
          source,target,capacity,status|p,q,20G,owned ! ! ! 50
          source,target,capacity,LAG members|p,q,10G,4|q,p,10G, ! ! ! 25
          source,target,count|p,q,4 ! ! --default-capacity 10G ! 25
          source,target,Total,members|p,q,40G,4 ! ! --column capacity=Total ! 25
          source,target,capacity,,x,x|p,q,20G,7,,3 ! ! ! 50
          source,target,capacity(STM)|p,q,20 ! source,target,demand|p,q,5 ! ! 25
          ! source,target,count|p,q,5 ! --column demand=count ! 25
          ! source,target,demand,status|p,q,2,active|p,q,6,decommissioned ! ! 10
          ! source,target,demand,service,users|p,q,2,voice,30|p,q,6,data,90 ! ! 40
          ! source,target,demand (MB/S)|p,q,1000 ! ! 40
          source,target,capacity,Bündel|p,q,10G,4 ! ! --ignore-column Bündel ! 100
          source,target,capacity,state|p,q,20G,Active|p,q,20G,Planned ! ! --column status=state ! 50
          source,target,capacity,bidirectional|q,p,20G,yes|q,p,20G,no|q,p,20G,no ! ! --column two-way=bidirectional ! 50
          source,target,capacity,Einbahn|q,p,20G,ja|q,p,40G,nein ! ! --column one-way=Einbahn ! 25
          source,target,capacity,Art|q,p,20G,directed|q,p,40G,duplex ! ! --column direction=Art ! 25
          ! to\\from,p,q|p,0,0|q,4,0 ! --column destinations=to\\from ! 20
          ! To,p,q|p,0,4|q,0,0 ! --column origins=To ! 20
          ! 2031|target,p,q|p,0,0|q,2,0||2032|target,p,q|p,0,0|q,4,0 ! --column destinations=target ! 2031=10 2032=20
          ! source,target,demand,Einheit|p,q,4000,Mbps|p,q,2,Gbps ! --column unit=Einheit ! 30
          source,target,capacity|p,q,2 × 25G|q,p,10Gx4 ! ! ! 20
          source,target,capacity (GiB/s)|p,q,4 ! source,target,demand|p,q,1024 MiB/s ! ! 25
          source,target,capacity (veh/h)|p,q,20 ! source,target,demand (veh/h)|p,q,5 ! ! 25
          source,target,capacity,metric,reverse metric|q,p,10G,1,9|q,r,40G,1,1|r,p,40G,1,1 ! ! ! 25
          source,target,capacity,metric A->Z,metric Z->A|q,p,10G,1,9|q,r,40G,1,1|r,p,40G,1,1 ! ! --links duplex ! 25
          source,target,capacity,cost,zurück|q,p,10G,1,9|q,r,40G,1,1|r,p,40G,1,1 ! ! --column reverse-weight=zurück ! 25
          source,target,capacity,metric,reverse metric|p,q,20G,1,9|q,p,20G,9,1 ! ! ! 50
          ! source,target,Aug,Sept,Okt,Dez|p,q,2,4,6,8 ! ! Aug=10 Sept=20 Okt=30 Dez=40
          ! source,target,Now,FY2031,FY2032|p,q,2,4, ! ! Now=10 FY2031=20 FY2032=0
          ! source,target,Traffic (2031),Traffic (2032)|p,q,2,4 ! ! Traffic (2031)=10 Traffic (2032)=20
          ! source,target,2031 (Gbps),2032 (Mbps)|p,q,2,4000 ! ! 2031=10 2032=20
          ! source,target,Traffic,2031|p,q,2,4 ! --column period=2031 ! Traffic=10 2031=20
          ! source,target,Low,High|p,q,2,4 ! --column period=Low --column period=High ! Low=10 High=20
          ! source,target,v4,v6|p,q,2,4 ! --column demand=v4,v6 ! 30
          ! Fall,source,target,demand|a,p,q,2|b,p,q,4 ! --column period=Fall ! a=10 b=20
          ! Jahr,source,target,demand|2031,p,q,2|2031,q,p,0|2032,p,q,4|2032,q,p,0 ! ! 2031=10 2032=20
          ! source,target,demand,ordered|p,q,2,2031-01-05 ! ! 10
          ! from,to,src,dst,Gbps|08:00,09:00,p,q,2|09:00,10:00,p,q,4 ! --column period=from ! 08:00=10 09:00=20
          ! Zeit,p → q,q → p,Total|08:00,2,0,2|09:00,4,0,4 ! ! 08:00=10 09:00=20
          ! p -> q,q -> p,Zeit|2,0,08:00|4,0,09:00 ! ! 08:00=10 09:00=20
          source,target,capacity|1,3,20 ! id,source,target,demand|0,1,3,2|1,1,3,2|2,1,3,2|3,1,3,2 ! ! 40
          ! In thousands of Mbps|source,target,demand|p,q,5 ! ! 25
          ! t,p-q (Mbps)|1,2000|2,4000 ! ! 1=10 2=20
          ! 2031|,p,q|p,0,2|q,0,0||2032|,q,p|q,0,0|p,4,0 ! ! 2031=10 2032=20
          ! ,2031,,,,2032|,,p,q,,,q,p|,p,0,2,,q,0,0|,q,0,0,,p,4,0 ! ! 2031=10 2032=20
          ! source,target,2031,2032,Total|p,q,2,4,6 ! ! 2031=10 2032=20
          ! source,target,demand,priority,protected|p,q,2,P1,1.0|p,q,4,,Nein ! ! 30
          """)
  void whatIsClearOrSettledIsReadWithNoWarning(
      String links, String demands, String options, String peaks) throws IOException {
    Outcome outcome =
        outcome("series", links, demands, Strings.nullToEmpty(options) + " --strict -o out.json");
    assertThat(outcome.err()).isEmpty();
    assertThat(peaks()).isEqualTo(peaks);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      textBlock =
          """
          source,target,capacity,Fasern|p,q,20G,4 ! ! links.csv:2: the column "Fasern" holds "4" ! --column count=Fasern
          source,target,capacity,Qty|p,q,20G,1|q,p,20G,3 ! ! links.csv:3: the column "Qty" holds "3" ! --ignore-column Qty
          source,target,capacity,members|p,q,4x10G,4 ! ! may be counted in "4x10G" already ! --ignore-column members
          source,target,capacity,members|p,q,10G,et-0/0/1 et-0/0/2 ! ! is no number of members ! --ignore-column members
          source,target,capacity,Zustand|p,q,20G,aktiv|p,q,20G,geplant ! ! links.csv:3: the column "Zustand" holds "geplant" ! --ignore-column Zustand
          source,target,capacity,status|p,q,20G,up|p,q,20G,testing ! ! links.csv:3: the status "status" holds "testing" ! --ignore-column status
          source,target,capacity,active|p,q,20G,x|p,q,20G, ! ! links.csv:3: the status "active" is blank ! --ignore-column active
          source,target,capacity,oper|p,q,20G,up|q,p,20G,down ! ! links.csv:3: the column "oper" holds "down" ! --column status=oper
          source,target,capacity,lit|p,q,20G,yes|q,p,20G,no ! ! links.csv:3: the column "lit" holds "no" ! --column status=lit
          source,target,capacity,disabled|p,q,20G,no|q,p,20G,yes ! ! links.csv:3: the column "disabled" holds "yes" ! --ignore-column disabled
          source,target,capacity|p,q,20G|p,q,20G,down ! ! links.csv:3: "down" has no heading !
          source,target,capacity,bidirectional|p,q,20G,yes ! ! may mean that the link runs both ways ! --column two-way=bidirectional
          source,target,capacity,reserved|p,q,20G,5G ! ! limits the link's load ! --ignore-column reserved
          source,target,capacity,cost,weight|p,q,20G,900,5 ! ! may be the IGP weight ! --column weight=weight
          source,target,capacity,scenario|p,q,20G,low|p,q,40G,high ! ! the rows may be alternatives ! --ignore-column scenario
          source,target,capacity,year|p,q,2G,2031|q,p,2G,2031|p,q,4G,2032|q,p,4G,2032 ! ! the rows may be alternatives ! --ignore-column year
          source,target,capacity,metric,cost|p,q,20G,,1|q,p,20G,7,1 ! ! links.csv:2: "metric" is missing for 1 of 2 links ! --assume defaults
          source,target,capacity|p,q,20000 ! ! the capacities name no unit ! --capacity-unit Gbit/s
          ! source,target,demand|p,q,4000 ! this traffic names no unit ! --demand-unit Mbps
          ! source,target,demand,status|p,q,2,active|p,q,3,planned ! demands.csv:3: the status "status" holds "planned" ! --column status=status
          ! source,target,demand (Mbps x 1000)|p,q,5 ! "Mbps x 1000" in "demand (Mbps x 1000)" is no known unit ! --demand-unit Gbps
          ! source,target,demand(Erl)|p,q,5 ! "Erl" in "demand(Erl)" is no known unit ! --demand-unit Gbps
          ! source,target,demand|p,q,5 GB ! demands.csv:2: "5 GB" names bytes and no time ! --column demand=demand
          ! target,p,q|p,0,4|q,0,0 ! demands.csv:1: the nodes under "target" may be origins or destinations ! --column origins=target
          ! source,target,demand,Forecast|p,q,2,tbd|q,p,0,7 ! demands.csv:3: the column "Forecast" holds "7" ! --ignore-column Forecast
          ! source,target,demand,via|p,q,2,r ! "r", which is no single node ! --ignore-column via
          ! source,target,demand,Einheit|p,q,5,Mbps ! demands.csv:2: the column "Einheit" holds "Mbps" ! --column unit=Einheit
          source,target,capacity,UoM|p,q,20,Gbit/s ! source,target,demand|p,q,5 ! links.csv:2: the column "UoM" holds "Gbit/s" ! --column unit=UoM
          ! source,target,Traffic,2031|p,q,2,4 ! the column "2031" holds "4" ! --column periods=2031
          ! source,target,Heute,2031,2032|p,q,2,4,6 ! the column "Heute" holds "2" ! --column periods=Heute
          ! source,target,2031,Ziel,2033|p,q,2,4,6 ! "Ziel" may hold the demands of one period ! --column periods=2031,Ziel,2033
          ! source,target,2031,2032,Growth2032|p,q,2,4,100 ! "Growth2032" may hold the demands of one period ! --ignore-column Growth2032
          ! source,target,v4,v6|p,q,2,4 ! "v4", "v6" may each hold ! --column demand=v4,v6
          ! source,target,Jan,Feb,Jan|p,q,2,4,6 ! several columns are for one period !
          ! Fall,source,target,demand|a,p,q,2|b,p,q,4 ! holds "b" here and "a" on line 2 ! --column period=Fall
          ! Wann,source,target,demand|08:00,p,q,2|09:00,p,q,4 ! "Wann" holds times ! --column period=Wann
          ! p,q,3|source,target,demand|p,q,2 ! demands.csv:1: this row looks like data !
          ! source,target,demand|p,q,2|source,target,demand|p,q,3 ! the headings come twice ! --combine sum
          ! 2031|,p,x|p,0,2|q,0,0|2032|,p,q|p,0,4|q,0,0 ! demands.csv:3: this row looks like data !
          ! voice|,p,q|p,0,2|q,0,0|data|,p,q|p,0,4|q,0,0 ! another square begins here ! --assume periods
          source,target,capacity,cost|p,q,20G,1 ! source,target,demand,max_latency|p,q,5G,9ms ! no column holds the links' latency ! --column latency=cost
          """)
  void aDoubtIsRefusedWithItsCellAndWhatSettlesIt(
      String links, String demands, String doubt, String settling) throws IOException {
    Outcome outcome = outcome("series", links, demands, "");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(doubt).doesNotContain("rename").hasLineCount(1);
    assertThat(outcome("info", links, demands, "").err()).startsWith("warning: ").contains(doubt);
    if (settling != null) {
      assertThat(outcome.err())
          .contains(settling.replaceFirst("[ ]([GM]bps|demand=demand|latency=cost)$", ""));
      Outcome settled = outcome("series", links, demands, settling + " --strict");
      assertThat(settled.err()).isEmpty();
      assertThat(settled.status()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      textBlock =
          """
          ! source,target,Verkehr|p,q,5 ! "Verkehr" was read as the demand
          source,target,capacity,delay_us|p,q,20G,900 ! source,target,demand,max_latency|p,q,5G,950 ! a limit on latency has no unit
          source,target,capacity,srlg|p,q,20G,Duct|q,p,20G,duct ! ! read the group "duct" as "Duct"
          source,target,capacity,allowed_uses|p,q,20G,auto|p,q,20G,bike ! ! "allowed_uses" has no motor traffic
          """)
  void theUsualReadingIsTakenWithAWarningThatTheResultKeeps(
      String links, String demands, String warning) throws IOException {
    Outcome outcome = outcome("failures", links, demands, "--json");
    assertThat(outcome.status()).isZero();
    assertThat(outcome.err()).contains(warning).hasLineCount(1);
    assertThat(new ObjectMapper().readTree(outcome.out()).at("/assumed/0").asText())
        .contains(warning);
    assertThat(outcome("failures", links, demands, "--strict").status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      textBlock =
          """
          Von,Nach,Kapazität|p,q,20 ! ! ! "Von", "Nach", "Kapazität", say which is which with --column source=HEADING --column target=HEADING
          ! source,target,a,b|p,q,1,2 ! ! among "source", "target", "a", "b"; say which it is with --column demand=HEADING
          ! ! --column colour=x ! the role "colour" is none of source, target
          ! ! --column latency=lat ! the input has no column "lat"
          ! ! --column source=sorce --strict ! no column "sorce"; did you mean "source"?
          source,target,capacity,both|p,q,1,yes ! ! --column direction=both ! links.csv:2: "yes" under "both" could mean one-way or two-way
          ! ,p,q|p,0,4|q,0,0 ! --column destinations=A --strict ! or --column destinations="(column 1)"
          ! ! --column demand ! must be ROLE=HEADING
          ! source,target,demand,protected|p,q,1,0.5 ! ! "0.5" is neither yes nor no
          ! source,target,demand,priority|p,q,1,AF41 ! ! --ignore-column priority
          ! source,target,2031,2032|p,q,1,2|q,p,1,x ! ! demands.csv:3:
          source,target,capacity,upgrade cost|p,q,1,€5|q,p,1,$5 ! ! ! "$5" is not in €
          source,target,capacity,modules|p,q,1,100G:1 400G ! ! ! every module a price, or none
          source,target,capacity,direction,cost_ab,cost_ba|p,q,1,shared,1,2 ! ! ! use --links duplex
          """)
  void whatIsNotKnownIsRefused(String links, String demands, String options, String cause)
      throws IOException {
    Outcome outcome = outcome("info", links, demands, options);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      textBlock =
          """
          source,target,capacity,upgrade cost (EUR/Gbps)|p,q,20G,30 ! ! 2,400 EUR
          source,target,capacity (Mbps),upgrade price|p,q,20000,€30 per Gbps ! ! €2,400
          source,target,capacity (Gbps),upgrade cost per 10G|p,q,20,300 ! --module-size 50G ! 3,000
          source,target,capacity (Gbps),upgrade cost (10G)|p,q,20,300 ! ! 2,400
          source,target,capacity (Gbps),modules|p,q,20,"10 Gbps: 3, 100 Gbps: 20" ! ! 20,
          source;target;capacity (Gbps);modules|p;q;20,0;10G:1,5 100G:1.000 ! ! 12,
          source,target,capacity (Gbps),upgrade cost,modules|p,q,20,2,50G ! ! 200,
          source,target,capacity (Gbps),module size (Mbps),module price|p,q,20,40000,7 ! ! 14,
          """)
  void pricesAreForTheAmountThatTheyName(String links, String options, String cost)
      throws IOException {
    assertThat(
            outcome(
                    "plan --intact --strict --epsilon 1e-6",
                    links,
                    "source,target,demand|p,q,100G",
                    options)
                .out())
        .contains("at a cost of " + cost);
  }

  @Test
  void everyCommandSaysWhatItLeftOutAndVerifyRepeatsTheChoices() throws IOException {
    String links = "Our links|A,B,Speed,Notes|p,q,20,leased|q,p,20,own|Total,,40";
    String options = "--column capacity=Speed --ignore-column Week";
    for (String command :
        List.of(
            "info",
            "ecmp",
            "series",
            "failures",
            "igp",
            "plan",
            "convert -o out.csv",
            "solve -o out.json")) {
      assertThat(
              outcome(command, links, "source,target,demand,Week|p,q,5,1|p,q,5,2", options).out())
          .contains(
              "Left out  \"Notes\", 1 row above the headings, 1 total row in links.csv; \"Week\" in"
                  + " demands.csv");
    }
    assertThat(run("verify links.csv demands.csv --solution out.json --strict", 0))
        .contains(
            "--column=capacity=Speed",
            "Left out  \"Notes\", 1 row above the headings",
            "value 2.0");
    assertThat(outcome("info", null, null, "").out()).contains("Left out  nothing");
  }

  /** Only the two-way link leads from p to q. Edited, it has 40 for 2 × 4 one way and 2 back. */
  @Test
  void flagsAndATurnedSquareHoldThroughEditsAndVerify() throws IOException {
    Outcome outcome =
        outcome(
            "solve",
            "source,target,capacity,both|q,p,20,yes|r,p,20,no|q,r,0,no",
            "target,p,q|p,0,2|q,4,0",
            "--column two-way=both --column destinations=target --edit capacity,q,p,40"
                + " --edit scale,p,,2 --objective congestion --strict -o out.json");
    assertThat(outcome.status()).as("%s", outcome).isZero();
    assertThat(run("verify links.csv demands.csv --solution out.json", 0))
        .contains("peak utilization is 25%");
  }

  @Test
  void latenciesAndTheirLimitsMeetInOneUnit() throws IOException {
    String links = "source,target,capacity,latency (s)|p,q,10,0.04|p,q,30,9000 µs";
    String demand = "source,target,demand|p,q,10";
    assertThat(outcome("solve", links, demand, "--max-latency 10ms --strict -o out.json").out())
        .contains("3×");
    run("verify links.csv demands.csv --solution out.json --strict", 0);
    assertThat(outcome("solve", links, demand, "--max-latency 0.01").out()).contains("3×");
    assertThat(
            outcome("solve", links, "source,target,demand,max delay (ms)|p,q,10,50", "--strict")
                .out())
        .contains("4×");
  }

  @Test
  void squaresAreFoundInAnySpellingOfTheirNodes() throws IOException {
    outcome("series", null, "2031|,P,Q|P,0,2|Q,0,0|2032|,P,Q|P,0,4|Q,0,0", "-o out.json");
    assertThat(peaks()).isEqualTo("2031=10 2032=20");
  }

  @Test
  void infoStatesNoRangeForUnknownCapacities() throws IOException {
    write("bare.csv", "source,target", "p,q");

    assertThat(run("info bare.csv", 0)).contains("Range     no link has a known limit");
  }

  @Test
  void aDemandWithNoPriorityComesLast() throws IOException {
    outcome(
        "solve --objective fair",
        null,
        "source,target,demand,priority|p,q,16,|p,q,16,low",
        "-o out.json --epsilon 1e-6");
    assertThat(read("out.json"))
        .containsPattern("(?s)\"routed\":(3\\.99|4\\.0).*\"routed\":(15\\.99|16\\.0)");
  }

  @Test
  void firstMeansFirstInTimeAndFilesKeepTheirOrder() throws IOException {
    assertThat(
            outcome(
                    "series",
                    null,
                    "time,source,target,demand|10:00,p,q,30|11:00,p,q,2|9:00,p,q,30",
                    "-o out.json")
                .out())
        .contains("from 9:00 to 11:00", "first 9:00");
    assertThat(peaks()).isEqualTo("10:00=150 11:00=10 9:00=150");
  }

  @Test
  void filesOfASeriesComeToOneUnit() throws IOException {
    write("a.csv", "source,target,demand (Gbps)", "p,q,2");
    write("b.csv", "source,target,demand (Mbps)", "p,q,4000");
    write("c.csv", "source,target,demand", "p,q,6");
    write("links.csv", "source,target,capacity", "p,q,20");
    assertThat(run("series links.csv a.csv b.csv c.csv -o out.json --capacity-unit Gbps", 2))
        .contains("c.csv: these demands name no unit");
    write("c.csv", "source,target,demand", "p,q,6G");
    run("series links.csv a.csv b.csv c.csv -o out.json --capacity-unit Gbps", 0);
    assertThat(peaks()).isEqualTo("a=10 b=20 c=30");
  }

  @Test
  void circuitsGoByTheirIdsInFailuresGroupsPlansAndExports() throws IOException {
    String links =
        "source,target,capacity,name,circuit_id|p,q,100,e0,X|p,q,10,e1,Y|q,p,10,e7,Y|q,p,100,e8,X";
    String demands = "source,target,demand|p,q,5|q,p,20";
    write("groups.csv", "group,circuit,note", "duct,y,leased", "bridge,\"X, e1\",");
    assertThat(
            outcome(
                    "failures",
                    links,
                    demands,
                    "--circuits --groups groups.csv -o out.json --strict")
                .out())
        .contains("\"note\" in groups.csv");
    assertThat(FailuresFile.read(folder.resolve("out.json")))
        .extracting(result -> result.scenario().name() + result.scenario().failedLinks())
        .containsExactlyInAnyOrder("p-q[0, 3]", "p-q #2[1, 2]", "duct[1, 2]", "bridge[0, 1, 2, 3]");
    run("plan links.csv demands.csv -o plan.json --upgraded-network new.csv", 0);
    run("verify links.csv demands.csv --solution plan.json", 0);
    assertThat(run("failures new.csv demands.csv --strict", 0)).contains("All demands still fit");
    assertThat(run("info links.csv --edit remove,p,q,link=Y", 0))
        .contains("capacities from 100 to 100");
  }
}
