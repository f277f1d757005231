package io.flowpack.planning;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.LinearProgram;
import io.flowpack.Options;
import io.flowpack.model.Counter;
import io.flowpack.model.CounterLengths;
import io.flowpack.model.Counters;
import io.flowpack.model.Demand;
import io.flowpack.model.Editor;
import io.flowpack.model.Link;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The property {@code soak} sets the length: there is a network for every eight. */
class CountersTest {
  private static final Options SHARP = Options.defaults().withEpsilon(1e-6);

  /** One way round a ring of three, with each link's load. */
  private static final Network RING =
      Network.of(
          3, List.of(Link.directed(0, 1, 10), Link.directed(1, 2, 10), Link.directed(2, 0, 10)));

  /**
   * A measured network with its true demands, and a study on it that may have been edited since.
   */
  private static final class Drawn {
    final SplittableRandom random;
    final Network measured;
    final List<Demand> truth = new ArrayList<>();
    final List<Counter> exact = new ArrayList<>();

    Drawn(int seed) {
      random = new SplittableRandom(seed);
      int nodes = random.nextInt(4, 7);
      List<Link> links = new ArrayList<>();
      List<LinkTraits> traits = new ArrayList<>();
      for (int i = 0; i < nodes + 3; i++) {
        int to = (i + (i < nodes ? 1 : random.nextInt(1, nodes))) % nodes;
        Link link = Link.directed(i % nodes, to, random.nextInt(2, 20));
        for (Link way :
            random.nextInt(8) == 0
                ? List.of(Link.shared(i % nodes, to, 9))
                : List.of(link, link.reversed())) {
          links.add(way.withCost(random.nextInt(1, 4)));
          traits.add(LinkTraits.NONE);
        }
      }
      for (int pair = 0; seed % 3 == 0 && pair < 6; pair++) {
        links.add(Link.directed(pair / 2, (pair / 2 + 1 + pair % 2) % 3, 8).withCost(1 + pair / 2));
        traits.add(LinkTraits.NONE.withSegment("lan"));
      }
      List<Node> all =
          IntStream.range(0, nodes)
              .mapToObj(v -> Node.of("n" + v).withTransit(seed % 4 != 1 || v > 0))
              .toList();
      measured = Network.of(all, links).withTraits(traits);
      pairs(measured)
          .forEach(pair -> truth.add(pair.withAmount(Math.exp(random.nextDouble(-3, 1.5)))));
      IntStream.range(0, links.size()).forEach(e -> exact.add(Counter.load(0, e)));
      IntStream.range(0, nodes)
          .forEach(v -> exact.addAll(List.of(Counter.sent(0, v), Counter.received(0, v))));
      exact.add(Counter.load(0, 0, 2));
      exact.replaceAll(counter -> counter.withAmount(shown(counter, measured, truth)));
    }

    /** Links alone, totals alone or both, with some missing, zero or off. */
    Counters counters() {
      int kinds = random.nextInt(3);
      boolean flawed = random.nextBoolean();
      return Counters.of(
          measured,
          exact.stream()
              .filter(
                  counter -> kinds == 2 || (counter.kind() == Counter.Kind.LOAD) == (kinds == 0))
              .filter(counter -> !flawed || random.nextInt(10) > 0)
              .map(
                  counter ->
                      flawed
                          ? counter.withAmount(counter.amount() * random.nextInt(12) / 6)
                          : counter)
              .toList());
    }

    Study study() {
      Editor editor = Editor.of(measured, List.of());
      switch (random.nextInt(8)) {
        case 0 -> editor.setWeight(random.nextInt(8), 5);
        case 1 -> editor.removeNode(0);
        case 2 -> editor.addLink(Link.shared(0, 2, 5), LinkTraits.NONE);
        default -> {}
      }
      Network network = editor.network();
      List<Scenario> failures = new ArrayList<>(Scenarios.circuits(network));
      failures.addAll(
          random.nextBoolean()
              ? Scenarios.nodes(network)
              : Scenarios.sample(Scenarios.pairs(failures), 3, 1));
      Study study =
          Study.of(network, List.of(Period.of("", List.of(new Demand(1, 2, 1e-3)))))
              .withFailures(failures);
      return random.nextInt(3) == 0 ? study.withTargets(0.5 + random.nextInt(2) * 0.5, 0.8) : study;
    }
  }

  private static List<Demand> pairs(Network network) {
    int nodes = network.nodes().size();
    return IntStream.range(0, nodes * nodes)
        .filter(pair -> pair / nodes != pair % nodes)
        .mapToObj(pair -> new Demand(pair / nodes, pair % nodes, 1))
        .toList();
  }

  private static double shown(Counter counter, Network network, List<Demand> demands) {
    return counter.kind() == Counter.Kind.LOAD
        ? counter.indices().stream().mapToDouble(Ecmp.of(network, demands).loads()::get).sum()
        : demands.stream()
            .filter(
                d ->
                    counter
                        .indices()
                        .contains(counter.kind() == Counter.Kind.SENT ? d.source() : d.target()))
            .mapToDouble(Demand::amount)
            .sum();
  }

  /**
   * Returns each link's most load over its target, by one whole linear program for each scenario.
   */
  private static double[] worstLoads(Study study, Counters counters) {
    Network network = study.network();
    List<Demand> pairs = pairs(network);
    IntUnaryOperator then =
        node -> counters.network().indexOf(network.nodes().get(node).id()).orElseThrow();
    double[][] seen =
        counters.all().stream()
            .map(
                counter ->
                    pairs.stream()
                        .map(
                            pair ->
                                new Demand(
                                    then.applyAsInt(pair.source()),
                                    then.applyAsInt(pair.target()),
                                    1))
                        .mapToDouble(pair -> shown(counter, counters.network(), List.of(pair)))
                        .toArray())
            .toArray(double[][]::new);
    double[] worst = new double[network.capacities().size()];
    for (int s = 0; s < study.size(); s++) {
      ImmutableIntArray failed = study.get(s).failure().failedLinks();
      List<Link> links = new ArrayList<>(network.links());
      failed.forEach(e -> links.set(e, links.get(e).withCapacity(0)));
      List<ImmutableDoubleArray> shares =
          pairs.stream()
              .map(pair -> Ecmp.of(network.withLinks(links), List.of(pair)).loads())
              .toList();
      for (int e = 0; e < worst.length; e++) {
        int link = e;
        double most =
            most(shares.stream().mapToDouble(share -> share.get(link)).toArray(), seen, counters);
        worst[e] = Math.max(worst[e], most / study.target(!failed.isEmpty()));
      }
    }
    return worst;
  }

  private static double most(double[] gain, double[][] seen, Counters counters) {
    int[] pairs = IntStream.range(0, gain.length).filter(k -> gain[k] > 0).toArray();
    LinearProgram program = new LinearProgram();
    Arrays.stream(pairs).forEach(k -> program.variable(-gain[k]));
    for (int i = 0; i < seen.length; i++) {
      LinearProgram.Row row = program.atMost(counters.all().get(i).amount());
      for (int j = 0; j < pairs.length; j++) {
        row.add(j, seen[i][pairs[j]]);
      }
    }
    return pairs.length == 0 ? 0 : -program.minimum();
  }

  static IntStream seeds() {
    return IntStream.range(0, Math.max(30, Integer.getInteger("soak", 400) / 8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theWorstPeakAndItsPlanAreThoseOfTheLinearPrograms(int seed) {
    Drawn drawn = new Drawn(seed);
    Counters counters = drawn.counters();
    Study study = drawn.study();
    WorstPossible worst = WorstPossible.of(study, counters, SHARP);
    assertThat(worst.verify(SHARP).faults()).isEmpty();
    assertThat(WorstPossible.of(study, counters, SHARP.withThreads(1)).proof())
        .isEqualTo(worst.proof());
    if (worst.bound() == POSITIVE_INFINITY) {
      assertThatThrownBy(() -> Plan.forWorstPossible(study, counters, Catalog.asListed(), SHARP))
          .hasMessageContaining("no counter sees");
      return;
    }
    List<Link> links = study.network().capacities();
    double[] load = worstLoads(study, counters);
    double peak =
        IntStream.range(0, load.length)
            .mapToDouble(e -> links.get(e).utilization(load[e]))
            .max()
            .orElseThrow();
    assertThat(List.of(worst.congestion(), worst.bound()))
        .allSatisfy(found -> assertThat(found).isCloseTo(peak, within(1e-5 * peak)));

    WorstPossible rough = WorstPossible.of(study, counters, SHARP.withEpsilon(0.3));
    assertThat(rough.verify(SHARP).faults()).isEmpty();
    assertThat(peak).isBetween(rough.congestion() * (1 - 1e-7), rough.bound() * (1 + 1e-7));

    Plan plan = Plan.forWorstPossible(study, counters, Catalog.asListed(), SHARP);
    assertThat(plan.verify(SHARP).faults()).isEmpty();
    for (Purchase circuit : plan.circuits()) {
      double needed =
          circuit.links().stream()
              .mapToDouble(e -> load[e] - links.get(e).capacity())
              .reduce(0, Math::max);
      assertThat(circuit.added()).isCloseTo(needed, within(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void deducedDemandsFitExactCountersAndKeepATruePrior(int seed) {
    Drawn drawn = new Drawn(seed);
    Counters counters = Counters.of(drawn.measured, drawn.exact);
    Deduction found = Deduction.of(counters);
    assertThat(found.suspects().asList()).isEmpty();
    for (Counter counter : drawn.exact) {
      assertThat(shown(counter, drawn.measured, found.demands()))
          .isCloseTo(counter.amount(), within(0.01 * counter.amount() + 0.02));
    }
    List<Demand> rough =
        Lists.transform(drawn.truth, demand -> demand.withAmount(7 * demand.amount()));
    List<Demand> kept = Deduction.of(counters, rough).demands();
    for (int k = 0; k < kept.size(); k++) {
      assertThat(kept.get(k).amount()).isCloseTo(drawn.truth.get(k).amount(), within(0.05));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 3, 1000})
  void aWrongCounterIsNamedAndOutvoted(double factor) {
    Drawn drawn = new Drawn(2);
    List<Counter> all = new ArrayList<>(drawn.exact);
    int wrong =
        IntStream.range(0, drawn.measured.links().size())
            .boxed()
            .max(Comparator.comparing(e -> all.get(e).amount()))
            .orElseThrow();
    double right = all.get(wrong).amount();
    all.set(wrong, all.get(wrong).withAmount(factor * right));
    Deduction found = Deduction.of(Counters.of(drawn.measured, all));
    assertThat(found.suspects().asList()).containsExactly(wrong);
    assertThat(found.fitted().get(wrong)).isCloseTo(right, withinPercentage(2));
  }

  private static Study ring() {
    return Study.of(RING, List.of(Period.of("", List.of(new Demand(0, 1, 1)))));
  }

  @Test
  void totalsAloneAreTheHoseModel() {
    // 0 → 1 carries what 0 sends, and what 2 sends to 1: 4 + 3, if 1 and 2 can receive it.
    Counters totals =
        Counters.of(
            RING,
            List.of(
                Counter.sent(4, 0),
                Counter.sent(0, 1),
                Counter.sent(3, 2),
                Counter.received(0, 0),
                Counter.received(5, 1),
                Counter.received(1, 2)));
    assertThat(WorstPossible.of(ring(), totals, SHARP).bound()).isCloseTo(0.6, within(1e-6));
  }

  @Test
  void forgeriesAreRejected() {
    Drawn drawn = new Drawn(2);
    Counters counters =
        Counters.of(
            drawn.measured,
            drawn.exact.stream().filter(each -> each.kind() != Counter.Kind.LOAD).toList());
    Study study =
        Study.of(drawn.measured, List.of(Period.of("", drawn.truth)))
            .withFailures(Scenarios.circuits(drawn.measured));
    WorstPossible real = WorstPossible.of(study, counters, SHARP);
    ImmutableList<CounterLengths> halved =
        real.proof().stream()
            .map(
                each ->
                    new CounterLengths(
                        each.failedLinks(),
                        each.link(),
                        each.counters(),
                        ImmutableDoubleArray.copyOf(
                            each.lengths().stream().map(length -> length / 2))))
            .collect(toImmutableList());
    ImmutableList<Demand> more =
        real.traffic().stream()
            .map(d -> d.withAmount(1.01 * d.amount()))
            .collect(toImmutableList());
    double peak = real.congestion();
    assertRejected(
        new WorstPossible(
            study, counters, peak, 0.99 * peak, real.failure(), real.traffic(), halved),
        "the proof gives");
    assertRejected(
        new WorstPossible(
            study,
            counters,
            peak,
            real.bound(),
            real.failure(),
            real.traffic(),
            ImmutableList.of()),
        "the proof gives");
    assertRejected(
        new WorstPossible(
            study, counters, 1.01 * peak, 2 * peak, real.failure(), more, real.proof()),
        "which shows");
    assertRejected(
        new WorstPossible(
            study, counters, 1.01 * peak, 2 * peak, real.failure(), real.traffic(), real.proof()),
        "but peaks at");
    assertRejected(
        new WorstPossible(
            study.withFailures(List.of()),
            counters,
            peak,
            2 * peak,
            real.failure(),
            real.traffic(),
            real.proof()),
        "not among the scenarios");

    Plan forTruth = Plan.forEcmp(study, Catalog.asListed(), SHARP);
    assertThat(forTruth.verify(SHARP).holds()).isTrue();
    assertThat(
            forTruth.withCoverage(new Plan.Coverage(counters, real.proof())).verify(SHARP).faults())
        .singleElement()
        .asString()
        .contains("only limits the peak");
  }

  private static void assertRejected(WorstPossible forged, String fault) {
    assertThat(forged.verify(SHARP).faults()).anyMatch(found -> found.contains(fault));
  }

  private static List<Counter> skewedAndSparse(Drawn drawn) {
    List<Demand> truth =
        drawn.truth.stream()
            .filter(demand -> drawn.random.nextInt(4) == 0)
            .map(demand -> demand.withAmount(Math.exp(3 * drawn.random.nextGaussian())))
            .toList();
    return drawn.exact.stream()
        .map(counter -> counter.withAmount(shown(counter, drawn.measured, truth)))
        .toList();
  }

  /** No gravity model is near such traffic, so the counters alone must decide. */
  @Test
  void exactCountersOfSparseSkewedTrafficAreNeverCalledWrong() {
    int onceDropped = 0;
    for (int seed = 0; seed < Integer.getInteger("soak", 400); seed++) {
      Drawn drawn = new Drawn(seed);
      // A node that allows no transit may leave a pair without a path.
      if (drawn.measured.nodes().get(0).transit()) {
        List<Counter> exact = skewedAndSparse(drawn);
        Counters counters = Counters.of(drawn.measured, exact);
        Deduction found = Deduction.of(counters);
        assertThat(found.suspects().asList()).as("seed %s", seed).isEmpty();
        double mean = exact.stream().mapToDouble(Counter::amount).average().orElseThrow();
        for (Counter counter : exact) {
          assertThat(shown(counter, drawn.measured, found.demands()))
              .as("seed %s", seed)
              .isCloseTo(counter.amount(), within(0.03 * Math.max(counter.amount(), mean / 10)));
        }
        onceDropped += Deduction.byEarlierRules(counters, List.of()).suspects().isEmpty() ? 0 : 1;
      }
    }
    assertThat(onceDropped).isPositive();
  }
}
