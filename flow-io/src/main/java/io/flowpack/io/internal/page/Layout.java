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
      project(nodes);
      placeBetweenNeighbours();
    } else {
      new Stress(neighbours, x, y).minimize();
    }
    fitUnitSquare();
  }

  /** Returns how many nodes are where the input puts them. */
  int placed() {
    return known.cardinality();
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

  /** Degrees of longitude shrink towards the poles; other coordinates are taken as they are. */
  private void project(List<Node> nodes) {
    List<Point> points = nodes.stream().map(Node::position).flatMap(Optional::stream).toList();
    boolean geographic =
        points.stream().allMatch(at -> Math.abs(at.x()) <= 180 && Math.abs(at.y()) <= 90);
    double squeeze =
        geographic
            ? Math.max(
                0.3,
                Math.cos(Math.toRadians(points.stream().mapToDouble(Point::y).average().orElse(0))))
            : 1;
    for (int node = 0; node < nodes.size(); node++) {
      Point at = nodes.get(node).position().orElse(points.get(0));
      known.set(node, nodes.get(node).position().isPresent());
      x[node] = squeeze * at.x();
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

  private void fitUnitSquare() {
    double extent = extent();
    for (double[] axis : List.of(x, y)) {
      double least = Arrays.stream(axis).min().orElse(0);
      Arrays.setAll(axis, node -> (axis[node] - least) / extent);
    }
  }
}
