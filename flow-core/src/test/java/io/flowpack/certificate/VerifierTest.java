package io.flowpack.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.Objective;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A hand-worked solution, and the ways to spoil it. */
class VerifierTest {
  /** From 0 to 2 directly with capacity 1, or by way of 1 with capacity 2. */
  private static final Network TRIANGLE =
      Network.of(
          3, List.of(Link.directed(0, 1, 2), Link.directed(1, 2, 5), Link.directed(0, 2, 1)));

  private static final List<Demand> DEMAND = List.of(new Demand(0, 2, 2));

  private static PathFlow path(double flow, int... links) {
    return new PathFlow(flow, ImmutableIntArray.copyOf(links));
  }

  private static Solution.Builder optimal(Problem problem) {
    return Solution.builder(problem)
        .status(Status.CERTIFIED)
        .epsilon(0.01)
        .value(1.5)
        .bound(1.5)
        .routing(k -> List.of(path(2, 0, 1), path(1, 2)))
        .loads(ImmutableDoubleArray.of(2, 2, 1))
        .lengths(ImmutableDoubleArray.of(1, 0, 1));
  }

  private static Solution.Builder optimal() {
    return optimal(Problem.of(TRIANGLE, DEMAND, Objective.CONCURRENT));
  }

  private static void assertRejected(Solution.Builder solution, String why) {
    assertThat(Verifier.verify(solution.build()).faults()).anyMatch(fault -> fault.contains(why));
  }

  @Test
  void acceptsTheOptimum() {
    assertThat(Verifier.verify(optimal().build()))
        .isEqualTo(new Verdict(ImmutableList.of(), 1.5, 1.5));
  }

  @Test
  void rejectsTamperedFigures() {
    assertRejected(optimal().value(1.50001), "the value is stated");
    assertRejected(optimal().value(Double.NaN), "the value is stated");
    assertRejected(optimal().bound(1.49), "the bound is stated");
    assertRejected(optimal().loads(ImmutableDoubleArray.of(2, 1.9, 1)), "states a load");
    assertRejected(optimal().overload(1.005), "an overload");
    assertRejected(optimal().status(Status.INFEASIBLE), "only min-cost");
  }

  @Test
  void rejectsTamperedLengths() {
    assertRejected(optimal().lengths(ImmutableDoubleArray.of(1, 0, 2)), "the bound is stated");
    assertRejected(optimal().lengths(ImmutableDoubleArray.of(1, 0, 2)).bound(2), "above epsilon");
    assertRejected(optimal().lengths(ImmutableDoubleArray.of(2, -1, 1)), "negative");
    assertRejected(
        optimal().lengths(ImmutableDoubleArray.of(0, 0, 0)).bound(Double.NaN),
        "the bound is stated");
  }

  @Test
  void rejectsTamperedPaths() {
    assertRejected(
        optimal().routing(k -> List.of(path(2.1, 0, 1), path(0.9, 2))), "over its capacity");
    assertRejected(optimal().routing(k -> List.of(path(2, 1, 0))), "broken path");
    assertRejected(optimal().routing(k -> List.of(path(2, 0))), "ends at 1");
    assertRejected(optimal().routing(k -> List.of(path(2, 7))), "does not exist");
    assertRejected(optimal().routing(k -> List.of(path(-1, 2))), "flow -1");
  }

  @Test
  void rejectsTransitWhereThereIsNone() {
    Network closed =
        Network.of(
            List.of(Node.of("a"), Node.of("b").withTransit(false), Node.of("c")), TRIANGLE.links());
    assertRejected(optimal(Problem.of(closed, DEMAND, Objective.CONCURRENT)), "allows no transit");
  }

  @Test
  void checksWhatEachObjectiveAndFlowKindDemands() {
    assertRejected(optimal(Problem.of(TRIANGLE, DEMAND, Objective.MAX_FLOW)), "asks for 2");
    assertRejected(
        optimal(Problem.of(TRIANGLE, DEMAND, Objective.CONGESTION))
            .routing(k -> List.of(path(1, 2))),
        "asks for 2");
    assertRejected(
        optimal(Problem.of(TRIANGLE, DEMAND, Objective.CONGESTION, FlowKind.UNSPLITTABLE)),
        "is split");
    assertRejected(
        optimal(Problem.of(TRIANGLE, DEMAND, Objective.CONGESTION, FlowKind.INTEGRAL))
            .routing(k -> List.of(path(1.5, 0, 1), path(0.5, 2))),
        "not whole");
    assertRejected(
        optimal(Problem.of(TRIANGLE, DEMAND, Objective.UPGRADE))
            .lengths(ImmutableDoubleArray.of(2, 0, 1)),
        "above its upgrade cost");
  }

  @Test
  void infeasibilityNeedsStrictlyMoreDemandThanCapacity() {
    assertRejected(
        optimal(Problem.of(TRIANGLE, List.of(new Demand(0, 2, 3)), Objective.MIN_COST))
            .status(Status.INFEASIBLE),
        "do not prove");
    Solution.Builder over =
        optimal(Problem.of(TRIANGLE, List.of(new Demand(0, 2, 3.001)), Objective.MIN_COST));
    assertThat(
            Verifier.verify(
                    over.status(Status.INFEASIBLE).value(Double.NaN).bound(Double.NaN).build())
                .holds())
        .isTrue();
  }

  @Test
  void pathsWithNoStatusDoNotHold() {
    Network line = Network.of(3, List.of(Link.directed(0, 1, 5), Link.directed(1, 2, 5)));
    Problem problem = Problem.of(line, List.of(new Demand(0, 2, 1)), Objective.CONGESTION);
    Solution stopsShort =
        Solution.builder(problem)
            .routing(demand -> List.of(new PathFlow(1, ImmutableIntArray.of(0))))
            .build();

    assertThat(Verifier.verify(stopsShort).holds()).isFalse();
    assertThat(Verifier.verify(Solution.builder(problem).build()).holds()).isTrue();
  }
}
