package io.flowpack.bench;

import static com.google.common.base.Preconditions.checkState;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.ortools.Loader;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/**
 * One commodity on generated networks of the DIMACS kinds, beside HiGHS and OR-Tools' own solvers.
 */
final class SingleCommodityTables {
  static {
    Loader.loadNativeLibraries();
  }

  private final double cap;

  SingleCommodityTables(double cap) {
    this.cap = cap;
  }

  void print() {
    Markdown table =
        new Markdown(
            "One commodity",
            "problem",
            "arcs",
            "Flowpack s",
            "OR-Tools s",
            "HiGHS s",
            "against HiGHS",
            "against OR-Tools");
    for (int arcs : new int[] {100_000, 1_000_000}) {
      row(table, "min-cost, transshipment", transshipment(arcs));
      row(table, "assignment", assignment(arcs));
      row(table, "max-flow, random", randomMaxFlow(arcs));
      row(table, "max-flow, stacked grids", stackedGrids(arcs));
    }
    table.finish();
  }

  private void row(Markdown table, String name, Problem problem) {
    double optimum = Flowpack.solve(problem).value();
    double own = Stopwatch.solve(problem, Options.defaults());
    double special =
        Stream.generate(() -> orTools(problem, optimum)).limit(3).sorted().toList().get(1);
    PeerRun highs =
        PeerRun.race(
            PeerRun.capped(cap),
            ArcLp.Engine.exact().subList(0, 2).stream()
                .<DoubleFunction<PeerRun>>map(
                    engine -> seconds -> new ArcLp(problem).solve(engine, seconds))
                .toList());
    table.row(
        name,
        problem.network().links().size(),
        own,
        special,
        highs.seconds(),
        (highs.finished() ? "" : "at least ") + Markdown.figure(highs.seconds() / own) + "×",
        table.ratio(special / own));
  }

  /**
   * Times the solve alone. Supplies go to their own nodes, which is how this peer is meant to be
   * used.
   */
  private static double orTools(Problem problem, double optimum) {
    Demand demand = problem.demands().get(0);
    if (problem.objective() == Objective.MAX_FLOW) {
      com.google.ortools.graph.MaxFlow peer = new com.google.ortools.graph.MaxFlow();
      problem
          .network()
          .links()
          .forEach(
              link ->
                  peer.addArcWithCapacity(link.source(), link.target(), (long) link.capacity()));
      double seconds = Stopwatch.once(() -> peer.solve(demand.source(), demand.target()));
      checkState(peer.getOptimalFlow() == (long) optimum, "the flows differ");
      peer.delete();
      return seconds;
    }
    com.google.ortools.graph.MinCostFlow peer = new com.google.ortools.graph.MinCostFlow();
    for (Link link : problem.network().links()) {
      if (link.source() == demand.source()) {
        peer.setNodeSupply(link.target(), (long) link.capacity());
      } else if (link.target() == demand.target()) {
        peer.setNodeSupply(link.source(), -(long) link.capacity());
      } else {
        peer.addArcWithCapacityAndUnitCost(
            link.source(), link.target(), (long) link.capacity(), (long) link.cost());
      }
    }
    double seconds = Stopwatch.once(peer::solve);
    checkState(peer.getOptimalCost() == (long) optimum, "the costs differ");
    peer.delete();
    return seconds;
  }

  /** Eight arcs a node, √n sources and sinks, and a dear ring that makes all supplies fit. */
  private static Problem transshipment(int arcs) {
    SplittableRandom random = new SplittableRandom(1);
    int nodes = arcs / 8;
    int ends = (int) Math.sqrt(nodes);
    List<Link> links = new ArrayList<>();
    for (int node = 0; node < nodes; node++) {
      links.add(Link.directed(node, (node + 1) % nodes, 1000.0 * ends).withCost(10_000));
    }
    addRandomArcs(links, nodes, arcs, random);
    return withSupplies(links, nodes, ends, 1000);
  }

  private static Problem assignment(int arcs) {
    SplittableRandom random = new SplittableRandom(1);
    int side = arcs / 20;
    List<Link> links = new ArrayList<>();
    for (int arc = 0; arc < arcs; arc++) {
      links.add(
          Link.directed(arc / 20, side + (arc % 20 == 0 ? arc / 20 : random.nextInt(side)), 1)
              .withCost(1 + random.nextInt(10_000)));
    }
    return withSupplies(links, 2 * side, side, 1);
  }

  private static Problem randomMaxFlow(int arcs) {
    int nodes = arcs / 8;
    List<Link> links = new ArrayList<>();
    addRandomArcs(links, nodes, arcs, new SplittableRandom(1));
    Problem joined = withSupplies(links, nodes, nodes / 50, 100_000);
    return maxFlow(joined.network(), nodes, nodes + 1);
  }

  /** Square frames of wide links, each joined to the next at random by narrow ones. */
  private static Problem stackedGrids(int arcs) {
    SplittableRandom random = new SplittableRandom(1);
    int side = (int) Math.cbrt(arcs / 5.0);
    int frame = side * side;
    int nodes = frame * (arcs / 5 / frame + 1);
    List<Link> links = new ArrayList<>();
    for (int node = 0; node < nodes; node++) {
      if (node % side > 0) {
        links.addAll(LinkModel.DUPLEX.apply(Link.directed(node - 1, node, 1000.0 * frame)));
      }
      if (node % frame >= side) {
        links.addAll(LinkModel.DUPLEX.apply(Link.directed(node - side, node, 1000.0 * frame)));
      }
      if (node < nodes - frame) {
        links.add(
            Link.directed(
                node,
                (node / frame + 1) * frame + random.nextInt(frame),
                1 + random.nextInt(1000)));
      }
    }
    return maxFlow(Network.of(nodes, links), 0, nodes - 1);
  }

  private static Problem maxFlow(Network network, int source, int target) {
    return Problem.of(
        network, List.of(new Demand(source, target, POSITIVE_INFINITY)), Objective.MAX_FLOW);
  }

  private static void addRandomArcs(
      List<Link> links, int nodes, int upTo, SplittableRandom random) {
    while (links.size() < upTo) {
      int tail = random.nextInt(nodes);
      links.add(
          Link.directed(
                  tail, (tail + 1 + random.nextInt(nodes - 1)) % nodes, 1 + random.nextInt(1000))
              .withCost(1 + random.nextInt(10_000)));
    }
  }

  /**
   * The first nodes supply and the last ones take, through two more nodes, as the DIMACS reader
   * does it.
   */
  private static Problem withSupplies(List<Link> links, int nodes, int ends, double each) {
    for (int end = 0; end < ends; end++) {
      links.add(Link.directed(nodes, end, each).withCost(0));
      links.add(Link.directed(nodes - 1 - end, nodes + 1, each).withCost(0));
    }
    return Problem.of(
        Network.of(nodes + 2, links),
        List.of(new Demand(nodes, nodes + 1, ends * each)),
        Objective.MIN_COST);
  }
}
