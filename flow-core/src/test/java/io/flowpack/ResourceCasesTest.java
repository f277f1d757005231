package io.flowpack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.flowpack.certificate.Verifier;
import io.flowpack.internal.scenarios.MergedDemands;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Demand;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.FailureKind;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Protection;
import io.flowpack.model.Resource;
import io.flowpack.model.Solution;
import io.flowpack.planning.Bottlenecks;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.Ecmp;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.IgpRules;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.ScenarioResult;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Hand-worked cases with endpoints, throughputs, classes and ports, and forged results for them.
 */
class ResourceCasesTest {
  private static final Options SHARP = Options.defaults().withEpsilon(1e-6);

  /** From 0 to 3 by the hub 1 at a cost of 2, or by 2 at a cost of 10. */
  private static final Network DIAMOND =
      Network.of(
          4,
          List.of(
              new Link(0, 1, 20, 1, 1, false),
              new Link(1, 3, 20, 1, 1, false),
              new Link(0, 2, 20, 5, 1, false),
              new Link(2, 3, 20, 5, 1, false)));

  /** Sends 10 of the class cold to node 3, from the endpoint Plant if there is one. */
  private static Problem shipping(Network network) {
    return Problem.of(
            network,
            List.of(new Demand(network.endpoint("Plant").orElse(0), 3, 10)),
            Objective.MIN_COST)
        .withTraits(List.of(DemandTraits.NONE.withTrafficClass("cold")));
  }

  private static Network with(Resource... resources) {
    return DIAMOND.withResources(List.of(resources));
  }

  private static Network withLinkTraits(Network network, LinkTraits... traits) {
    return network.withTraits(List.of(traits));
  }

  /**
   * Each has a network, a tighter one with the same indices, its optimum, and what the optimum of
   * the first breaks there.
   */
  static Stream<Arguments> tightenings() {
    LinkTraits any = LinkTraits.NONE;
    Resource far = Resource.sending("Plant", 2);
    Resource near = Resource.sending("Plant", 1);
    return Stream.of(
        arguments(with(Resource.throughput(1, 10)), with(Resource.throughput(1, 4)), 68, "node 1"),
        arguments(
            with(Resource.classLimit("cold", 1)),
            with(Resource.classLimit("cold", 1).withCapacity(7)),
            44,
            "class cold on 1 → 3"),
        arguments(with(near, far), with(near.withCapacity(6), far), 26, "port from Plant at 1"),
        arguments(
            with(near.withShare(3), far.withShare(1)),
            with(near.withShare(1), far.withShare(1)),
            30,
            "receives 7.5 but asks for 5"),
        arguments(with(near, far), with(Resource.sending("Plant", 0), far), 20, "member"),
        arguments(
            DIAMOND,
            withLinkTraits(DIAMOND, any.withClasses(Set.of("dry")), any, any, any),
            100,
            "class"),
        arguments(
            with(Resource.throughput(1, 10)),
            with(Resource.throughput(1, 10).withCost(3)),
            50,
            "stated as 20"),
        arguments(
            with(Resource.classLimit("cold", 0).withCost(1)),
            with(Resource.classLimit("cold", 0).withCost(4)),
            50,
            "stated as 20"));
  }

  @ParameterizedTest
  @MethodSource("tightenings")
  void eachLimitChangesTheOptimumAndRejectsARoutingThatIgnoresIt(
      Network loose, Network tight, double optimum, String fault) {
    Certificates.assertBrackets(Flowpack.solve(shipping(tight), SHARP), optimum, fault);
    Solution found = Flowpack.solve(shipping(loose), SHARP);
    Solution forged = found.toBuilder().problem(shipping(tight)).routing(found::paths).build();
    assertThat(Verifier.verify(forged).faults()).anyMatch(text -> text.contains(fault));
  }

  @Test
  void aBoundThatLeavesOutTheVolumeOfAResourceIsRejected() {
    Solution found = Flowpack.solve(shipping(with(Resource.throughput(1, 4))), SHARP);
    Solution forged =
        found.toBuilder()
            .problem(shipping(with(Resource.throughput(1, 5))))
            .routing(found::paths)
            .build();
    assertThat(Verifier.verify(forged).faults()).anyMatch(text -> text.contains("bound"));
  }

  /** Router 0 sends 8 to each of two neighbours on a segment whose ports have 10. */
  private static Problem onASegment(double speed) {
    List<Link> links =
        Stream.of(
                Link.directed(0, 1, speed), Link.directed(0, 2, speed), Link.directed(1, 2, speed))
            .flatMap(link -> LinkModel.DUPLEX.apply(link).stream())
            .toList();
    return Problem.of(
        Network.of(3, links).withTraits(Collections.nCopies(6, LinkTraits.NONE.withSegment("lan"))),
        List.of(new Demand(0, 1, 8), new Demand(0, 2, 8)),
        Objective.CONGESTION);
  }

  @Test
  void aPortIsOneCapacityForAllItsLinks() {
    Problem problem = onASegment(10);
    Solution found = Flowpack.solve(problem, SHARP);
    Certificates.assertBrackets(found, 1.6, "segment");
    assertThat(problem.network().describe(Bottlenecks.of(found).ranked().get(0).link()))
        .isEqualTo("port of 0 onto segment lan");
    assertThat(Verifier.verify(found.toBuilder().value(0.8).bound(0.8).build()).holds()).isFalse();
    assertThat(Ecmp.of(problem.network(), problem.demands()).congestion()).isEqualTo(1.6);
    Plan plan = Plan.cheapest(Study.of(problem), Catalog.asListed(), SHARP);
    assertThat(plan.purchases())
        .singleElement()
        .satisfies(bought -> assertThat(bought.added()).isCloseTo(6, within(1e-4)));
  }

  @Test
  void aPlanThatBuysNoThroughputIsRejected() {
    Function<Double, Study> study =
        limit -> Study.of(shipping(with(Resource.throughput(3, limit).withUpgradeCost(2))));
    Plan plan = Plan.cheapest(study.apply(4.0), Catalog.asListed(), SHARP);
    assertThat(plan.claim().value()).isCloseTo(12, within(1e-4));
    assertThat(plan.verify(SHARP).faults()).isEmpty();
    for (Plan free :
        List.of(
            Plan.cheapest(study.apply(10.0), Catalog.asListed(), SHARP),
            Plan.forEcmp(study.apply(10.0), Catalog.asListed(), SHARP))) {
      assertThat(
              Plan.stated(
                      study.apply(4.0),
                      Catalog.asListed(),
                      free.rerouting(),
                      free.claim(),
                      free.circuits(),
                      free.proof())
                  .verify(SHARP)
                  .holds())
          .isFalse();
    }
  }

  @Test
  void trafficMovesToTheOtherMemberAndEcmpTakesTheNearest() {
    Problem problem =
        shipping(with(Resource.sending("Plant", 1), Resource.sending("Plant", 2).withCapacity(8)));
    assertThat(Ecmp.of(problem.network(), problem.demands()).loads().toArray())
        .containsExactly(0, 10, 0, 0, 10, 0);
    for (Rerouting rerouting : Rerouting.values()) {
      ScenarioResult result =
          FailureAnalysis.of(Study.of(problem), rerouting, SHARP)
              .sweep(Scenarios.nodes(problem.network()).subList(1, 2))
              .results()
              .get(0);
      assertThat(result.lostDemand()).isZero();
      assertThat(result.congestion()).isCloseTo(1.25, within(1e-6));
    }
  }

  @Test
  void aDemandWithNoPairForItsClassIsNamed() {
    LinkTraits any = LinkTraits.NONE;
    Problem problem =
        shipping(withLinkTraits(DIAMOND, any.withClasses(Set.of("dry")), any, any, any));
    assertThatThrownBy(
            () -> Flowpack.solve(problem.withBackups(Protection.full(FailureKind.CIRCUITS))))
        .hasMessageContaining("a link or a node that is closed to it");
  }

  @Test
  void whatMakesNoSenseIsRefusedByName() {
    Problem fromPlant = shipping(with(Resource.sending("Plant", 0)));
    assertThatThrownBy(() -> fromPlant.withBackups(Protection.full(FailureKind.CIRCUITS)))
        .hasMessageContaining("do not go with endpoints");
    assertThatThrownBy(() -> IgpTuning.of(Study.of(fromPlant), IgpRules.waypoints(1), SHARP))
        .hasMessageContaining("waypoints do not go with endpoints");
    assertThatThrownBy(
            () ->
                shipping(with(Resource.throughput(1, 0)))
                    .withBackups(new Protection(FailureKind.NODES, true)))
        .hasMessageContaining("limit of 0");
    assertThatThrownBy(() -> with(Resource.sending("2", 0)))
        .hasMessageContaining("has the name of a node");
    assertThatThrownBy(
            () -> with(Resource.sending("Plant", 0).withShare(1), Resource.sending("Plant", 1)))
        .hasMessageContaining("only some members");
  }

  @Test
  void resourcesAndClassesReachOtherMachines() throws Exception {
    Problem problem =
        shipping(
            with(
                Resource.sending("Plant", 0).withShare(1),
                Resource.sending("Plant", 2).withShare(3).withCapacity(5),
                Resource.throughput(1, 4).withUpgradeCost(2),
                Resource.classLimit("cold", 3).withCapacity(7)));
    ScenarioSet sent =
        ScenarioSet.of(
            problem.network(),
            new MergedDemands(List.of(Period.of(problem))),
            List.of(),
            Objective.CONGESTION,
            1,
            1);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(sent);
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      Problem received = ((ScenarioSet) in.readObject()).instance.problem;
      assertThat(received.network().resources()).isEqualTo(problem.network().resources());
      Certificates.assertBrackets(Flowpack.solve(received, SHARP), 1.5, "received");
    }
  }
}
