package io.flowpack.internal.tuned.paths;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.oracle.FrozenLengths;
import io.flowpack.internal.oracle.PathOracle;
import io.flowpack.internal.tuned.loop.Pace;
import io.flowpack.internal.tuned.loop.Slices;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The trie, the bundles and the slices, on a fork whose two arms meet before three targets. */
class BundlerTest {
  private static final Network FORK =
      Network.of(
          6,
          List.of(
              Link.directed(0, 1, 1),
              Link.directed(1, 2, 1),
              Link.directed(1, 2, 1),
              Link.directed(2, 3, 1),
              Link.directed(2, 4, 1),
              Link.directed(4, 5, 1)));

  private final Instance instance =
      new Instance(
          Problem.of(
              FORK,
              List.of(new Demand(0, 3, 1), new Demand(0, 4, 2), new Demand(0, 5, 4)),
              Objective.CONGESTION));
  private final Origin origin = instance.origins[0];
  private final PathOracle oracle = instance.oracles.newOracle();
  private final TrieBuilder trie = new TrieBuilder(instance.graph);
  private final OriginFlow upper = reroute(OriginFlow.empty(instance.graph, origin), 1, 2);

  private FrozenLengths lengths(double upperArm, double lowerArm) {
    return instance.oracles.freeze(
        new double[] {1, upperArm, lowerArm, 1, 1, 1, POSITIVE_INFINITY});
  }

  private OriginFlow price(OriginFlow flow, double upperArm, double lowerArm, double leastSaving) {
    return new Pricer(instance.graph, oracle, trie)
        .price(origin, flow, lengths(upperArm, lowerArm), leastSaving, new double[3]);
  }

  private OriginFlow reroute(OriginFlow flow, double upperArm, double lowerArm) {
    return new Rerouter(instance.graph, oracle, trie)
        .reroute(origin, origin.amounts, flow, lengths(upperArm, lowerArm), new double[3]);
  }

  @Test
  void onlyFlowOnAClosedLinkIsRerouted() {
    assertThat(reroute(upper, 9, 1)).isSameAs(upper);
    assertThat(reroute(upper, POSITIVE_INFINITY, 1).paths(2, 1))
        .containsExactly(new PathFlow(4, ImmutableIntArray.of(0, 2, 4, 5)));
    assertThat(reroute(upper, POSITIVE_INFINITY, POSITIVE_INFINITY).hasPath(0)).isFalse();
  }

  @Test
  void pathsShareTheirBeginningsAndUnusedOffersAreDropped() {
    assertThat(upper.stepArc).hasSize(OriginFlow.FIRST_REAL_STEP + 5);
    OriginFlow offered = price(upper, 2, 1, 0);
    assertThat(offered.stepArc).hasSize(OriginFlow.FIRST_REAL_STEP + 9);
    assertThat(price(offered, 1, 2, 0).stepArc).isEqualTo(upper.stepArc);
  }

  @Test
  void onlyOffersThatSaveEnoughAreMade() {
    assertThat(price(upper, 2, 1, 3).firstPath).containsExactly(0, 1, 2, 4);
  }

  @Test
  void demandsWithTheSameChoiceAreOneMoveAndAtMostOneEndsSplit() {
    OriginFlow offered = price(upper, 2, 1, 0);
    Bundles bundles = new Bundler(instance.graph).bundle(offered);
    assertThat(bundles.optionFlow).containsExactly(7, 0);
    assertThat(bundles.moveLinks).containsExactly(1, 2);

    bundles.optionFlow[0] = 2;
    bundles.optionFlow[1] = 5;
    OriginFlow dealt = bundles.dealTo(offered, origin.amounts);
    double[] load = new double[7];
    dealt.addLoadsTo(load);
    assertThat(load).containsExactly(7, 2, 5, 1, 6, 4, 0);
    assertThat(IntStream.range(0, 3).map(i -> dealt.paths(i, 1).size()).sum()).isEqualTo(4);
  }

  @Test
  void slicesPartitionTheOrigins() {
    List<Demand> demands = IntStream.range(1, 60).mapToObj(v -> new Demand(v, 0, 1)).toList();
    Slices slices =
        new Slices(
            new Instance(Problem.of(Network.of(60, List.of()), demands, Objective.CONGESTION)),
            Pace.REPAIR);
    assertThat(slices.count()).isGreaterThan(1);
    assertThat(
            IntStream.range(0, slices.count())
                .flatMap(s -> Arrays.stream(slices.get(s)).filter(o -> slices.contains(s, o)))
                .sorted()
                .toArray())
        .isEqualTo(slices.all());
  }
}
