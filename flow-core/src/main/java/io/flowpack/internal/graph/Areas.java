package io.flowpack.internal.graph;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ContiguousSet;
import io.flowpack.model.Area;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jgrapht.alg.util.UnionFind;

/** A network's OSPF areas or IS-IS levels, as arrays. Areas are numbered from the backbone up. */
public final class Areas {
  public static final int BACKBONE = 0;

  /** Whether they are those of IS-IS. */
  public final boolean hasLevels;

  public final int count;

  /** By node. */
  public final int[] home;

  /** By link: its area, or if it is in two, the one that is not the backbone. */
  private final int[] areaOf;

  private final BitSet inBackbone = new BitSet();

  /** By link; NaN where it is the link's own. */
  private final double[] levelOneWeight;

  Areas(Network network) {
    List<Optional<Area>> stated =
        IntStream.range(0, network.links().size()).mapToObj(e -> network.traits(e).area()).toList();
    hasLevels = stated.stream().flatMap(Optional::stream).noneMatch(Area::isOspf);
    List<Area> areas =
        stated.stream().map(own -> own.orElse(hasLevels ? Area.LEVEL_2 : Area.ospf("0"))).toList();
    IntStream.range(0, areas.size()).forEach(e -> inBackbone.set(e, areas.get(e).isInBackbone()));
    levelOneWeight =
        areas.stream().mapToDouble(area -> area.levelOneWeight().orElse(Double.NaN)).toArray();
    home = new int[network.nodes().size()];
    areaOf = new int[areas.size()];
    count =
        hasLevels ? numberLevelOne(network.links(), areas) : numberAreas(network.links(), areas);
  }

  /** A link that is only on offer gives no node a home. */
  private static boolean exists(Link link) {
    return link.capacity() > 0 || Double.isInfinite(link.upgradeCost());
  }

  private int numberAreas(List<Link> links, List<Area> areas) {
    long[] numbers =
        LongStream.concat(
                LongStream.of(0),
                areas.stream()
                    .flatMapToLong(
                        area ->
                            LongStream.concat(
                                LongStream.of(area.number()), area.homeOfSource().stream())))
            .distinct()
            .sorted()
            .toArray();
    Arrays.setAll(areaOf, e -> Arrays.binarySearch(numbers, areas.get(e).number()));
    Arrays.fill(home, numbers.length - 1);
    for (int e = 0; e < areaOf.length; e++) {
      Link link = links.get(e);
      if (exists(link)) {
        home[link.source()] = Math.min(home[link.source()], areaOf[e]);
        home[link.target()] = Math.min(home[link.target()], areaOf[e]);
      }
    }
    for (int e = 0; e < areaOf.length; e++) {
      int source = links.get(e).source();
      areas
          .get(e)
          .homeOfSource()
          .ifPresent(number -> home[source] = Arrays.binarySearch(numbers, number));
    }
    return numbers.length;
  }

  private int numberLevelOne(List<Link> links, List<Area> areas) {
    UnionFind<Integer> joined = new UnionFind<>(ContiguousSet.closedOpen(0, home.length));
    int[] inLevelOne =
        IntStream.range(0, areaOf.length)
            .filter(e -> areas.get(e).isInLevelOne() && exists(links.get(e)))
            .toArray();
    Arrays.stream(inLevelOne)
        .forEach(e -> joined.union(links.get(e).source(), links.get(e).target()));
    Map<Integer, Integer> numbers = new HashMap<>();
    for (int e : inLevelOne) {
      numbers.putIfAbsent(joined.find(links.get(e).source()), numbers.size() + 1);
    }
    Arrays.setAll(home, node -> numbers.getOrDefault(joined.find(node), BACKBONE));
    Arrays.setAll(
        areaOf, e -> areas.get(e).isInLevelOne() ? home[links.get(e).source()] : BACKBONE);
    return numbers.size() + 1;
  }

  /** Whether an area has a link. It has no resource. */
  public boolean has(int area, int link) {
    return area == BACKBONE ? inBackbone.get(link) : link < areaOf.length && areaOf[link] == area;
  }

  /** Returns a link's weight in an area, given its own. */
  public double weightIn(int area, int link, double own) {
    return area == BACKBONE || own == POSITIVE_INFINITY || Double.isNaN(levelOneWeight[link])
        ? own
        : levelOneWeight[link];
  }
}
