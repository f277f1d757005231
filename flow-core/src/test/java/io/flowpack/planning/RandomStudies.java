package io.flowpack.planning;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.model.Demand;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Small seeded studies with every kind of failure, link and demand. */
final class RandomStudies {
  private RandomStudies() {}

  static Study of(int seed, boolean forBuying) {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = 4 + random.nextInt(2);
    boolean nothingInstalled = forBuying && seed % 4 == 0;
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < nodes + 2; i++) {
      boolean chord = i >= nodes;
      Link link =
          new Link(
              i % nodes,
              (i + (chord ? 2 : 1)) % nodes,
              nothingInstalled ? 0 : 1 + random.nextInt(6),
              1 + random.nextInt(3),
              chord && random.nextInt(3) == 0 ? POSITIVE_INFINITY : 1 + random.nextInt(4),
              seed % 3 == 0);
      links.addAll((link.shared() ? LinkModel.SHARED : LinkModel.DUPLEX).apply(link));
    }
    Network network = Network.of(nodes, links);
    List<Period> periods =
        IntStream.range(0, 1 + random.nextInt(2))
            .mapToObj(p -> period("p" + p, nodes, forBuying, random))
            .toList();
    List<Scenario> failures =
        switch (seed % 5) {
          case 0 -> List.of();
          case 1 -> Scenarios.nodes(network);
          case 2 ->
              Scenarios.groups(
                  network, Map.of("duct", List.of(0, links.size() - 1), "bridge", List.of(2, 4)));
          default -> Scenarios.circuits(network);
        };
    Study study = Study.of(network, periods).withFailures(failures);
    return forBuying && random.nextBoolean() ? study.withTargets(0.5, 0.8) : study;
  }

  private static Period period(
      String name, int nodes, boolean withLimits, SplittableRandom random) {
    List<Demand> demands = new ArrayList<>();
    List<DemandTraits> traits = new ArrayList<>();
    for (int k = 0; k < 3; k++) {
      int source = random.nextInt(nodes);
      demands.add(
          new Demand(
              source, (source + 1 + random.nextInt(nodes - 1)) % nodes, 1 + random.nextInt(8)));
      DemandTraits own = DemandTraits.NONE.withProtection(random.nextInt(5) > 0);
      traits.add(withLimits && random.nextInt(6) == 0 ? own.withMaxHops(2) : own);
    }
    return Period.of(name, demands).withTraits(traits);
  }
}
