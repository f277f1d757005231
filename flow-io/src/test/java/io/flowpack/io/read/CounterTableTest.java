package io.flowpack.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.Fixtures;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.model.Counter;
import io.flowpack.model.Period;
import io.flowpack.planning.Ecmp;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CounterTableTest extends ReaderTestBase {
  /** The links 0 and 1 join r1 and r2 at 100G, and 8 and 9 leave r3 for the segment at 1G. */
  private Input withCounters(String... lines) throws IOException {
    options =
        options
            .withCounters(Fixtures.file(folder, String.join("\n", lines) + "\n"))
            .withInterfaces(
                Fixtures.file(
                    folder,
                    "address,interface\n"
                        + "10.0.1.1,HundredGigE0/1\n"
                        + "10.0.1.2,et-0/0/1.0\n"
                        + "10.0.9.3,Gi1\n"));
    return read(Dumps.IOS_XR);
  }

  private static void assertCounters(Input input, Counter... expected) {
    assertThat(input.counters().orElseThrow().all())
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-12, Double.class)
        .withEqualsForType(ImmutableIntArray::equals, ImmutableIntArray.class)
        .isEqualTo(List.of(expected));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "router,interface,in,out|r1,HundredGigE0/1,2G,30500M",
        "Device;Port;Traffic In (Mbit/s);Traffic Out (Gbit/s);In Errors|R1;Hu0/1;2000;30,5;7",
        "host,ifName,rx_bps,tx_bps,site|r1,hu0/1,2e9,3.05e10,Oslo",
        "node,interface,InUtil%,OutUtil%|r1,Hu0/1,2,30.5",
        "node,interface,inbound,outbound|r1,Hu0/1,2 %,30.5%",
        "ip,in (MB/s),out (MB/s)|10.0.1.1/24,250,3812.5",
        "router,interface,direction,load in Gbps|r1,Hu0/1,out,30.5|r1,Hu0/1,in,2",
        "router,interface,out (Gbps)|r1,Hu0/1,30.5|r2,et-0/0/1,2"
      })
  void monitoringExportsAllMeanTheSame(String table) throws IOException {
    Input input = withCounters(table.replace('|', '\n'));
    assertCounters(input, Counter.load(30.5, 0), Counter.load(2, 1));
    assertThat(input.warnings()).isEmpty();
    assertThat(input.sources().get("demands")).contains("deduced");
  }

  @Test
  void aPortOnASegmentCountsAllItsLinksAndItsOwnCapacity() throws IOException {
    assertCounters(
        withCounters("router,interface,in,out", "r3,Gi1,50%,20%"),
        Counter.load(0.2, 8, 9),
        Counter.load(0.5, 6, 11));
  }

  @Test
  void parallelLinksHaveOneRowOrOneEach() throws IOException {
    assertRefused(
        () -> withCounters("source,target,load", "r2,r1,3G", "r2,r1,0"), 2, "--assume row-order");
    options = options.with("assume", Assumption.ROW_ORDER);
    Input input = withCounters("source,target,load", "r1,r2,5G", "r2,r1,3G", "r2,r1,0");
    assertCounters(input, Counter.load(5, 0, 2), Counter.load(3, 1), Counter.load(0, 3));
    assertThat(input.warnings()).anyMatch(warning -> warning.contains("taken as their total"));
  }

  @Test
  void aSeriesIsDeducedByPeriodAndLimitedByItsPeaks() throws IOException {
    options = options.with("demand-scale", 2);
    Input input =
        withCounters(
            "when,router,interface,in (Gbps),out (Gbps)",
            "08:00,r1,Hu0/1,4,1",
            "09:00,r1,Hu0/1,N/A,3",
            "09:00,r1,Lo0,1,1");
    assertThat(input.periods()).extracting(Period::name).containsExactly("08:00", "09:00");
    assertCounters(input, Counter.load(6, 0), Counter.load(8, 1));
    assertThat(Ecmp.of(input.network(), input.periods().get(0).demands()).loads().get(1))
        .isCloseTo(8, withinPercentage(1));
    assertThat(input.warnings())
        .satisfiesExactly(
            unknown -> assertThat(unknown).contains("r1 Lo0"),
            sparse -> assertThat(sparse).contains("missing in \"09:00\""));
    options = options.with("period", "09:00");
    assertCounters(read(Dumps.IOS_XR), Counter.load(6, 0));
  }

  @Test
  void whatCannotBeRightIsNamedWithItsLine() throws IOException {
    // The second link between r1 and r2 is on no shortest path.
    assertThat(withCounters("address,out (Gbps)", "10.0.1.1,5", "10.0.2.1,4").warnings())
        .singleElement()
        .asString()
        .contains(":3: the load on r1 → r2 #2 cannot be 4");
    assertRefused(() -> withCounters("address,out", "10.0.1.1,5000000"), 2, "--demand-unit");
    assertThat(withCounters("address,out", "10.0.1.1,500").warnings())
        .satisfiesExactly(
            unit -> assertThat(unit).contains("names no unit"),
            amount -> assertThat(amount).contains("above the capacity"));
  }

  @Test
  void doubtfulTablesAreRefused() {
    assertRefused(() -> withCounters("router,interface,in (GB)", "r1,Hu0/1,9"), 1, "not a rate");
    assertRefused(() -> withCounters("router,interface,in", "r1,Hu0/1,9 MByte"), 2, "not a rate");
    assertRefused(
        () -> withCounters("router,interface,ifHCInOctets", "r1,Hu0/1,9"), 1, "not a rate");
    assertRefused(
        () -> withCounters("router,interface,in avg,in max", "r1,Hu0/1,1G,2G"), 1, "--column in=");
    assertRefused(
        () -> withCounters("router,interface,in", "r1,Hu0/1,1G", "r1,Hu0/1,2G"),
        3,
        "same as line 2");
    assertRefused(() -> withCounters("source,target,load", "r1,r3,1G"), 2, "no link joins");
    assertRefused(() -> withCounters("source,target,load", "r1,r4,-1"), 2, "negative");
    assertRefused(() -> withCounters("source,target,bandwidth", "r1,r4,1G"), 1, "--column load=");
    assertRefused(
        () -> withCounters("router,interface,in", "r7,Hu0/1,1G"), 1, "no row has a measurement");
  }

  @Test
  void totalsNeedTheirOwnWordsAndTheSameTimes() throws IOException {
    options =
        options.with(
            "totals", Fixtures.file(folder, "node,sent,received\nr1,2G,\nr2,0,2G\nTotal,2G,2G\n"));
    assertCounters(
        read(Dumps.IOS_XR), Counter.sent(2, 0), Counter.sent(0, 1), Counter.received(2, 1));
    assertRefused(
        () -> withCounters("time,address,out", "08:00,10.0.1.1,1G"), 0, "no period in common");
    options =
        InputOptions.defaults().with("totals", Fixtures.file(folder, "node,in,out\nr1,2G,1G\n"));
    assertRefused(() -> read(Dumps.IOS_XR), 1, "sent is what enters the network");
  }

  @Test
  void aDuplexRowsInterfaceIsNotTakenForBothEnds() throws IOException {
    options = options.withCounters(Fixtures.file(folder, "router,interface,out\nb,eth0,4\n"));
    String heading = "source,target,capacity,direction,interface\n";
    assertRefused(() -> read(heading + "a,b,10,duplex,eth0\n"), 1, "a link for each direction");
    assertCounters(
        read(heading + "a,b,10,directed,eth1\nb,a,10,directed,eth0\n"), Counter.load(4, 1));
  }
}
