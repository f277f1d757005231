package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.io.InputOptions;
import io.flowpack.io.read.Input;
import io.flowpack.model.Network;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A tuning changes only what it is asked to. */
class IgpCasesTest extends CommandTestBase {
  private static final String LINKS = "source,target,direction,capacity,igp_weight";

  /** Returns the summary of a tuning that verifies. */
  private String tune(String options) {
    String summary =
        run(
            "igp links.csv demands.csv -o igp.json --changes-csv set.csv --tuned-network new.csv "
                + options,
            0);
    run("verify links.csv demands.csv --solution igp.json", 0);
    return summary;
  }

  private List<String> changedWeights() throws IOException {
    return read("set.csv").lines().filter(line -> line.startsWith("weight,")).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.017", "0.3333333333333333", "0"})
  void waypointsAloneKeepWeightsThatAreNotWhole(String weight) throws IOException {
    write(
        "links.csv",
        LINKS,
        "x,y,directed,8," + weight,
        "x,z,directed,8,0.25",
        "z,y,directed,8,0.5");
    write("demands.csv", "source,target,demand", "x,y,6", "x,y,6");
    assertThat(tune("--waypoints 1")).contains("from 150% to 75%", "It steers 1 of 2 demands.");
    assertThat(changedWeights()).isEmpty();
    assertThat(read("new.csv")).contains("," + weight, ",0.25");
    // A script that knows only the file's whole weights must find the same loads.
    edit("igp.json", "\"keeps_weights\": true", "\"keeps_weights\": false");
    run("verify links.csv demands.csv --solution igp.json", 0);
  }

  @Test
  void wideMetricsStayAndEachWeightThatARuleMovesIsAChange() throws IOException {
    write("links.csv", LINKS, "x,y,duplex,8,200000", "x,z,duplex,8,200000", "z,y,duplex,8,3");
    write("demands.csv", "source,target,demand", "x,y,6");
    assertThat(tune("--max-changes 1")).contains("from 75% to 37.5%", "It changes 1 of 6 weights.");
    assertThat(changedWeights()).hasSize(1);
    assertThat(run("igp links.csv demands.csv --max-changes 3 --max-weight 63", 2))
        .contains("4 of today's weights", "--max-weight", "--max-changes 3");
    assertThat(tune("--max-changes 4 --max-weight 63"))
        .contains("4 of today's weights must first be set to keep to --max-weight");
    assertThat(changedWeights()).hasSize(4);
  }

  @Test
  void aLinkOfNoCapacityFollowsItsReverse() throws IOException {
    write(
        "links.csv",
        LINKS,
        "x,y,directed,8,1",
        "y,x,directed,0,5",
        "x,z,duplex,40,1",
        "z,y,duplex,40,1");
    write("demands.csv", "source,target,demand", "x,y,20");
    tune("--symmetric");
    Network tuned = Input.read(folder.resolve("new.csv"), InputOptions.defaults()).network();
    assertThat(tuned.weight(1)).isEqualTo(tuned.weight(0)).isGreaterThan(2);
  }

  @Test
  void theFailureOfAnUnlimitedLinkVerifies() throws IOException {
    write("links.csv", LINKS, "x,y,shared,inf,1", "x,y,shared,8,1");
    write("demands.csv", "source,target,demand", "x,y,10");
    assertThat(tune("--circuits")).contains("125%");
    edit("igp.json", "\"length\":0.0", "\"length\":9.0");
    run("verify links.csv demands.csv --solution igp.json", 0);
  }
}
