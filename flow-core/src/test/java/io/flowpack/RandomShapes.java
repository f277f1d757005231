package io.flowpack;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Seeded problems of the shapes on which one new path in a round is too few, or a search of the
 * whole network too much.
 */
public final class RandomShapes {
  private final SplittableRandom random;
  private final List<Link> links = new ArrayList<>();
  private final List<Demand> demands = new ArrayList<>();

  /** Whether costs span five orders of magnitude. */
  private final boolean wide;

  private RandomShapes(long seed) {
    random = new SplittableRandom(seed);
    wide = random.nextBoolean();
  }

  /**
   * A few demands that each cross a grid from one side to the other, and together nearly fill it or
   * overfill it.
   */
  public static Problem crossings(long seed, int side, Objective objective) {
    RandomShapes maker = new RandomShapes(seed);
    SplittableRandom random = maker.random;
    LinkModel model = random.nextInt(3) == 0 ? LinkModel.SHARED : LinkModel.DUPLEX;
    for (int node = 0; node < side * side; node++) {
      if (node % side > 0) {
        maker.links.addAll(model.apply(maker.link(node - 1, node, random.nextInt(2, 12))));
      }
      if (node >= side) {
        maker.links.addAll(model.apply(maker.link(node - side, node, random.nextInt(2, 12))));
      }
    }
    int count = random.nextInt(2, 6);
    for (int k = 0; k < count; k++) {
      int source = side * side + 2 * k;
      for (int i = 0; i < side; i++) {
        maker.links.add(maker.link(source, k % 2 == 0 ? i : i * side, POSITIVE_INFINITY));
        maker.links.add(
            maker.link(
                k % 2 == 0 ? side * (side - 1) + i : i * side + side - 1,
                source + 1,
                POSITIVE_INFINITY));
      }
      maker.demands.add(new Demand(source, source + 1, side * random.nextDouble(4, 9) / count));
    }
    return maker.problem(side * side + 2 * count, objective);
  }

  /** A few large shipments on a timetable. What cannot be carried may take a dear way round. */
  public static Problem shipments(long seed, int places, int times, Objective objective) {
    RandomShapes maker = new RandomShapes(seed);
    maker.timetable(places, times, 3);
    int first = places * times;
    for (int place = 0; place < places; place++) {
      for (int time = 0; time < times; time++) {
        maker.links.add(
            Link.directed(time * places + place, first + place, POSITIVE_INFINITY).withCost(time));
      }
    }
    boolean mayStayBehind = maker.random.nextBoolean();
    for (int k = maker.random.nextInt(2, 8); k > 0; k--) {
      int source = maker.random.nextInt(places);
      int target = first + (source + maker.random.nextInt(1, places)) % places;
      maker.demands.add(new Demand(source, target, times * maker.random.nextDouble(0.2, 2)));
      if (mayStayBehind) {
        maker.links.add(Link.directed(source, target, 1000).withCost(1e6));
      }
    }
    return maker.problem(first + places, objective);
  }

  /**
   * Many short trips on a long timetable, most of which have room on their cheapest paths. Walking
   * is dear.
   */
  public static Problem trips(long seed, int places, int times, int count) {
    RandomShapes maker = new RandomShapes(seed);
    maker.timetable(places, times, 1);
    int nodes = places * times;
    for (int k = 0; k < count; k++, nodes++) {
      int start = maker.random.nextInt(times - places - 1);
      int from = maker.random.nextInt(places);
      int to = (from + maker.random.nextInt(1, places)) % places;
      for (int time = start + 1; time <= start + places; time++) {
        maker.links.add(Link.directed(time * places + to, nodes, POSITIVE_INFINITY).withCost(0));
      }
      maker.links.add(
          Link.directed(start * places + from, nodes, POSITIVE_INFINITY)
              .withCost(maker.wide ? 1e6 : 1e3));
      maker.demands.add(new Demand(start * places + from, nodes, maker.random.nextInt(1, 9)));
    }
    return maker.problem(nodes, Objective.MIN_COST);
  }

  /**
   * Each place has a node for each time. One can wait, go on round a ring, or take one of some
   * other lines.
   */
  private void timetable(int places, int times, int lines) {
    for (int node = 0; node < places * (times - 1); node++) {
      int later = (node / places + 1) * places;
      links.add(link(node, node + places, POSITIVE_INFINITY));
      links.add(link(node, later + (node + 1) % places, random.nextInt(2, 8)));
      for (int line = 0; line < lines; line++) {
        links.add(link(node, later + random.nextInt(places), random.nextInt(1, 5)));
      }
    }
  }

  private Link link(int source, int target, double capacity) {
    return Link.directed(source, target, capacity)
        .withCost(wide ? Math.pow(10, random.nextDouble(5)) : random.nextInt(1, 20));
  }

  private Problem problem(int nodes, Objective objective) {
    return Problem.of(Network.of(nodes, links), demands, objective);
  }
}
