package io.flowpack.io.internal.page;

import com.google.common.primitives.Ints;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.Point;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where to draw each node: at its own position if most nodes have one, and else by {@link Stress}.
 */
public final class Layout {
  private static final int SMOOTHING_PASSES = 60;

  /** Too large for degrees, so that a layout that is saved is not taken for places on earth. */
  private static final double DRAWN_SIZE = 1000;

  /** In the input's own coordinates, if it has any. */
  public final double[] x;

  public final double[] y;
  private final int[][] neighbours;
  private final BitSet known = new BitSet();

  public Layout(Network network) {
    List<Node> nodes = network.nodes();
    x = new double[nodes.size()];
    y = new double[nodes.size()];
    neighbours = neighbours(network);
    if (2 * nodes.stream().map(Node::position).flatMap(Optional::stream).distinct().count()
        > nodes.size()) {
      takePositions(nodes);
      placeBetweenNeighbours();
    } else {
      new Stress(neighbours, x, y).minimize();
      scaleToDrawnSize();
    }
  }

  /** Returns the places of the nodes that are where the input puts them. */
  List<Point> positions() {
    return known.stream().mapToObj(node -> new Point(x[node], y[node])).toList();
  }

  /** Whether the positions could be longitudes and latitudes. */
  boolean isInDegrees() {
    return !known.isEmpty()
        && known.stream().allMatch(node -> Math.abs(x[node]) <= 180 && Math.abs(y[node]) <= 90);
  }

  /**
   * Returns how wide a unit of x is beside one of y: degrees of longitude shrink towards the poles.
   */
  double squeeze() {
    double latitude = known.stream().mapToDouble(node -> y[node]).average().orElse(0);
    return isInDegrees() ? Math.max(0.3, Math.cos(Math.toRadians(latitude))) : 1;
  }

  private static int[][] neighbours(Network network) {
    List<Set<Integer>> sets =
        Stream.<Set<Integer>>generate(TreeSet::new).limit(network.nodes().size()).toList();
    for (Link link : network.links()) {
      if (link.source() != link.target()) {
        sets.get(link.source()).add(link.target());
        sets.get(link.target()).add(link.source());
      }
    }
    return sets.stream().map(Ints::toArray).toArray(int[][]::new);
  }

  private void takePositions(List<Node> nodes) {
    Point first =
        nodes.stream().flatMap(node -> node.position().stream()).findFirst().orElseThrow();
    for (int node = 0; node < nodes.size(); node++) {
      Point at = nodes.get(node).position().orElse(first);
      known.set(node, nodes.get(node).position().isPresent());
      x[node] = at.x();
      y[node] = at.y();
    }
  }

  /** Each node without a position goes to the middle of its neighbours, and a little aside. */
  private void placeBetweenNeighbours() {
    double aside = extent() / 60;
    int[] unknown = IntStream.range(0, x.length).filter(node -> !known.get(node)).toArray();
    for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
      for (int node : unknown) {
        x[node] =
            Arrays.stream(neighbours[node])
                .mapToDouble(other -> x[other])
                .average()
                .orElse(x[node]);
        y[node] =
            Arrays.stream(neighbours[node])
                .mapToDouble(other -> y[other])
                .average()
                .orElse(y[node]);
      }
    }
    for (int node : unknown) {
      x[node] += aside * Math.cos(2.4 * node);
      y[node] += aside * Math.sin(2.4 * node);
    }
  }

  private double extent() {
    DoubleSummaryStatistics xs = Arrays.stream(x).summaryStatistics();
    DoubleSummaryStatistics ys = Arrays.stream(y).summaryStatistics();
    return Math.max(
        Double.MIN_NORMAL, Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin()));
  }

  private void scaleToDrawnSize() {
    double extent = extent();
    for (double[] axis : List.of(x, y)) {
      double least = Arrays.stream(axis).min().orElse(0);
      Arrays.setAll(
          axis, node -> Math.rint(100 * DRAWN_SIZE * ((axis[node] - least) / extent)) / 100);
    }
  }
}
