package io.flowpack.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.page.Layout;
import io.flowpack.io.read.Input;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.Objective;
import io.flowpack.model.Point;
import io.flowpack.model.Problem;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.Plan;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What can be checked without a browser; .ci/pages/report.test.mjs does the rest. */
class ReportTest {
  @TempDir Path folder;

  @Test
  void namesCannotLeaveTheDataOrActAsMarkers() throws IOException {
    Network network =
        Network.of(
            List.of(Node.of("</script><img src=x>"), Node.of("/* scripts */ $1")),
            List.of(Link.shared(0, 1, 3)));
    Path page = folder.resolve("report.html");
    Report.of(
            Flowpack.solve(Problem.of(network, List.of(new Demand(0, 1, 2)), Objective.CONCURRENT)))
        .write("<!--", page);
    assertThat(Files.readString(page))
        .contains("Every demand can grow 1.5×", "/* scripts */ $1")
        .doesNotContain("<img", "\"<!--\"");
  }

  @ParameterizedTest
  @CsvSource({
    "10.7 59.9 5.3 60.4 18.1 59.3, true",
    "-157.9 21.3 -122.4 37.8 139.7 35.7, true",
    "0.1 0.2 1.5 0.3 0.7 1.9, false",
    "10 10 20 10 20 20, false",
    "10.71 59.91 10.75 59.93 10.79 59.90, false",
    "210.5 59.9 205.3 60.4 218.1 59.3, false"
  })
  void landLiesOnlyUnderPlacesOnEarth(String coordinates, boolean onEarth) throws IOException {
    double[] at =
        Splitter.on(' ').splitToStream(coordinates).mapToDouble(Double::parseDouble).toArray();
    Network network =
        Network.of(
            IntStream.range(0, 3)
                .mapToObj(i -> Node.of("n" + i).withPosition(new Point(at[2 * i], at[2 * i + 1])))
                .toList(),
            List.of(Link.shared(0, 1, 3), Link.shared(1, 2, 3)));
    Path page = folder.resolve("report.html");
    Report.of(
            Flowpack.solve(Problem.of(network, List.of(new Demand(0, 1, 2)), Objective.CONCURRENT)))
        .write("", page);
    assertThat(Files.readString(page)).contains(onEarth ? "\"land\":[[" : "\"land\":[]");
  }

  @Test
  void aReportStatesItsInputAndDrawsNoLoadsThatItHadNoTimeFor() throws IOException {
    Input input =
        Input.read(
            Path.of("../samples/nordic.graphml"),
            Path.of("../samples/nordic-day.csv"),
            InputOptions.defaults().with("demand-scale", 1.5).with("period", "12:00"));
    Plan plan = Plan.cheapest(input.study(), Catalog.asListed(), Options.defaults());
    Path page = folder.resolve("report.html");
    Report.of(plan).with(input).write("Nordic", page);
    assertThat(Files.readString(page))
        .contains("[\"Best routing\",\"12:00\",\"traffic × 1.5\"]", "\"loads\":[");
    Thread.currentThread().interrupt();
    ByteArrayOutputStream stopped = new ByteArrayOutputStream();
    try {
      Report.of(plan).write("Nordic", stopped);
    } finally {
      Thread.interrupted();
    }
    assertThat(stopped.toString(UTF_8)).contains("What to buy").doesNotContain("\"loads\":[");
  }

  @Test
  void aGridWithoutPositionsIsLaidOutFlat() {
    int side = 12;
    List<Link> links =
        IntStream.range(0, side * side)
            .boxed()
            .flatMap(
                v ->
                    IntStream.of(v % side > 0 ? v - 1 : v, v >= side ? v - side : v)
                        .filter(u -> u != v)
                        .mapToObj(u -> Link.shared(u, v, 1)))
            .toList();
    Layout layout = new Layout(Network.of(side * side, links));
    DoubleSummaryStatistics drawn =
        links.stream()
            .mapToDouble(
                link ->
                    Math.hypot(
                        layout.x[link.source()] - layout.x[link.target()],
                        layout.y[link.source()] - layout.y[link.target()]))
            .summaryStatistics();
    assertThat(drawn.getMax()).isLessThan(2 * drawn.getMin());
  }
}
