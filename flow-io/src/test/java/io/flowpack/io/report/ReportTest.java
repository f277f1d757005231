package io.flowpack.io.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.Flowpack;
import io.flowpack.io.internal.page.Layout;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be checked without a browser; .ci/report.test.mjs does the rest. */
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
