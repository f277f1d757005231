package io.flowpack.internal.tuned.paths;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.Origin;
import io.flowpack.model.PathFlow;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The paths and flows of one origin's demands.
 *
 * <p>The paths form a trie: a path is a step, which is an arc added to a parent step. Paths from
 * one source share most of their beginnings, so lengths and loads cost one visit to each step, not
 * one to each hop of each path. A parent always comes before its children.
 */
public final class OriginFlow implements Serializable {
  private static final long serialVersionUID = 1;

  /** The empty path. */
  public static final int ROOT = 0;

  /** The stand-in for "not carried": one hop on a link just past the real ones. */
  public static final int BYPASS = 1;

  public static final int FIRST_REAL_STEP = 2;

  public final int[] stepArc;
  public final int[] stepParent;

  /** The origin's demand i owns the paths from firstPath[i] up to firstPath[i + 1]. */
  public final int[] firstPath;

  public final int[] pathEnd;

  /** A path with no flow is a mere offer. */
  public final double[] pathFlow;

  public OriginFlow(
      int[] stepArc, int[] stepParent, int[] firstPath, int[] pathEnd, double[] pathFlow) {
    this.stepArc = stepArc;
    this.stepParent = stepParent;
    this.firstPath = firstPath;
    this.pathEnd = pathEnd;
    this.pathFlow = pathFlow;
  }

  /** Returns a flow with no paths at all. */
  static OriginFlow empty(ArcGraph graph, Origin origin) {
    int[] arcs = {Dijkstra.NO_ARC, 2 * graph.linkCount};
    return new OriginFlow(
        arcs, new int[FIRST_REAL_STEP], new int[origin.size() + 1], new int[0], new double[0]);
  }

  /** Returns the same paths, with each demand's flows scaled to add up to its amount. */
  public OriginFlow scaledTo(double[] amounts) {
    double[] scaled = new double[pathFlow.length];
    for (int i = 0; i < amounts.length; i++) {
      double total = 0;
      for (int path = firstPath[i]; path < firstPath[i + 1]; path++) {
        total += pathFlow[path];
      }
      for (int path = firstPath[i]; path < firstPath[i + 1]; path++) {
        scaled[path] = total > 0 ? pathFlow[path] / total * amounts[i] : 0;
      }
    }
    return withFlows(scaled);
  }

  /** Returns these paths with each demand's flow on its fullest few. The bypass is no path. */
  OriginFlow withAtMost(int paths) {
    double[] kept = pathFlow.clone();
    for (int i = 0; i + 1 < firstPath.length; i++) {
      if (firstPath[i + 1] - firstPath[i] > paths) {
        int[] order =
            IntStream.range(firstPath[i], firstPath[i + 1])
                .filter(path -> pathEnd[path] != BYPASS)
                .boxed()
                .sorted(Comparator.comparingDouble(path -> -pathFlow[path]))
                .mapToInt(path -> path)
                .toArray();
        double dropped = Arrays.stream(order).skip(paths).mapToDouble(path -> pathFlow[path]).sum();
        double left = Arrays.stream(order).limit(paths).mapToDouble(path -> pathFlow[path]).sum();
        for (int rank = 0; rank < order.length && dropped > 0; rank++) {
          kept[order[rank]] = rank < paths ? pathFlow[order[rank]] * (1 + dropped / left) : 0;
        }
      }
    }
    return withFlows(kept);
  }

  /**
   * Drops the paths of the demands that send nothing, so that they are routed afresh when they do.
   */
  OriginFlow withoutIdleDemands(double[] amounts) {
    if (!Doubles.contains(amounts, 0)) {
      return this;
    }
    PathList kept = new PathList();
    kept.start(amounts.length);
    for (int i = 0; i < amounts.length; i++) {
      if (amounts[i] > 0) {
        kept.copy(this, i, i + 1);
      } else {
        kept.endDemand();
      }
    }
    return new OriginFlow(
        stepArc,
        stepParent,
        kept.firstPath,
        Arrays.copyOf(kept.end, kept.size),
        Arrays.copyOf(kept.flow, kept.size));
  }

  /** Returns, for each step, the sum of these values over its path's links. */
  double[] sums(double[] byLink) {
    double[] sum = new double[stepArc.length];
    for (int step = FIRST_REAL_STEP; step < sum.length; step++) {
      sum[step] = sum[stepParent[step]] + byLink[ArcGraph.link(stepArc[step])];
    }
    return sum;
  }

  /** Scales each path down by the worst overload along it. */
  public OriginFlow trimmed(double[] room) {
    double[] share = new double[stepArc.length];
    share[ROOT] = 1;
    for (int step = FIRST_REAL_STEP; step < share.length; step++) {
      share[step] = Math.min(share[stepParent[step]], room[ArcGraph.link(stepArc[step])]);
    }
    double[] kept = new double[pathFlow.length];
    for (int path = 0; path < kept.length; path++) {
      kept[path] = pathFlow[path] * share[pathEnd[path]];
    }
    return withFlows(kept);
  }

  public OriginFlow withFlows(double[] flows) {
    return new OriginFlow(stepArc, stepParent, firstPath, pathEnd, flows);
  }

  public void addLoadsTo(double[] load) {
    double[] through = new double[stepArc.length];
    for (int path = 0; path < pathEnd.length; path++) {
      through[pathEnd[path]] += pathFlow[path];
    }
    for (int step = stepArc.length - 1; step > ROOT; step--) {
      through[stepParent[step]] += through[step];
      load[ArcGraph.link(stepArc[step])] += through[step];
    }
  }

  boolean hasPath(int i) {
    return firstPath[i] < firstPath[i + 1];
  }

  /** Spells out the real paths of the origin's demand i, with flows multiplied by scale. */
  List<PathFlow> paths(int i, double scale) {
    List<PathFlow> paths = new ArrayList<>(firstPath[i + 1] - firstPath[i]);
    for (int path = firstPath[i]; path < firstPath[i + 1]; path++) {
      double flow = pathFlow[path] * scale;
      if (flow > 0 && pathEnd[path] != BYPASS) {
        paths.add(new PathFlow(flow, links(pathEnd[path])));
      }
    }
    return paths;
  }

  public ImmutableIntArray links(int end) {
    int hops = 0;
    for (int step = end; step != ROOT; step = stepParent[step]) {
      hops++;
    }
    int[] links = new int[hops];
    for (int step = end; step != ROOT; step = stepParent[step]) {
      links[--hops] = ArcGraph.link(stepArc[step]);
    }
    return ImmutableIntArray.copyOf(links);
  }
}
