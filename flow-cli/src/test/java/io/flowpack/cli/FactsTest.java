package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableSet;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Options;
import io.flowpack.internal.scenarios.MergedDemands;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.io.result.SweepJournal;
import io.flowpack.model.Area;
import io.flowpack.model.Bundle;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Demand;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.FailureKind;
import io.flowpack.model.Link;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Protection;
import io.flowpack.model.Tunnel;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Some code lists the facts of a link or a demand by hand. A new fact fails here until each list
 * has it, or it is named below as one that the list can do without.
 */
class FactsTest {
  /** No scenario depends on these, once its failed links are known. */
  private static final ImmutableSet<String> NOT_SWEPT =
      ImmutableSet.of(
          "withName", "withTag", "withNotes", "withModules", "withSetupCost", "withPriority");

  /** Only backup paths depend on these. A plan may have those, and a sweep may not. */
  private static final ImmutableSet<String> ONLY_PLANNED =
      ImmutableSet.of("withCircuit", "withRiskGroups", "withBackup");

  /** No study can have these. */
  private static final ImmutableSet<String> REFUSED =
      ImmutableSet.of("withMinimumLoad", "withCredit");

  private static final Problem PLAIN =
      problem(Link.directed(0, 1, 5), LinkTraits.NONE, DemandTraits.NONE);

  @TempDir Path folder;

  private static Problem problem(Link link, LinkTraits linkTraits, DemandTraits demandTraits) {
    return Problem.of(
            Network.of(2, List.of(link)).withTraits(List.of(linkTraits)),
            List.of(new Demand(0, 1, 1)),
            Objective.CONGESTION)
        .withTraits(
            List.of(
                linkTraits.classes().isEmpty()
                    ? demandTraits
                    : demandTraits.withTrafficClass("duct")));
  }

  static Stream<Method> setters() {
    return Stream.of(Link.class, LinkTraits.class, DemandTraits.class)
        .flatMap(type -> Arrays.stream(type.getMethods()))
        .filter(method -> method.getName().startsWith("with"));
  }

  private static Problem changedBy(Method setter) throws ReflectiveOperationException {
    Object value =
        switch (setter.getGenericParameterTypes()[0].getTypeName().replaceAll("\\w+\\.", "")) {
          case "double" -> 3.0;
          case "int" -> 3;
          case "boolean" -> false;
          case "String" -> "other";
          case "Map<String, String>" -> Map.of("srlg", "duct");
          case "List<CapacityModule>" -> List.of(new CapacityModule(1, 1));
          case "List<ImmutableIntArray>" -> List.of(ImmutableIntArray.of(0));
          case "Set<String>" -> Set.of("duct");
          case "Area" -> Area.ospf("1").withHomeOfSource(Area.ospf("2"));
          case "Bundle" -> new Bundle(2.5, 2);
          case "Tunnel" -> Tunnel.along();
          case "Protection" -> Protection.full(FailureKind.NODES);
          default -> throw new AssertionError("no sample value for " + setter);
        };
    Link link = PLAIN.network().links().get(0);
    Class<?> type = setter.getDeclaringClass();
    return problem(
        type == Link.class ? (Link) setter.invoke(link, value) : link,
        type == LinkTraits.class
            ? (LinkTraits) setter.invoke(LinkTraits.NONE, value)
            : LinkTraits.NONE,
        type == DemandTraits.class
            ? (DemandTraits) setter.invoke(DemandTraits.NONE, value)
            : DemandTraits.NONE);
  }

  @ParameterizedTest
  @MethodSource("setters")
  void aFactReachesOtherMachinesAndTheJournal(Method setter) throws Exception {
    if (REFUSED.contains(setter.getName())) {
      assertThatThrownBy(() -> changedBy(setter)).hasMessageContaining("only to min-cost flow");
      return;
    }
    Problem changed = changedBy(setter);
    boolean swept = !NOT_SWEPT.contains(setter.getName());
    Problem received = sent(changed);
    assertThat(
            !received.network().equals(PLAIN.network())
                || !received.traits(0).equals(DemandTraits.NONE))
        .isEqualTo(swept);
    // A class counts only where some link tells classes apart.
    if (ONLY_PLANNED.contains(setter.getName()) || setter.getName().equals("withTrafficClass")) {
      return;
    }
    assertThat(fingerprints(changed).equals(fingerprints(PLAIN)))
        .isEqualTo(!swept || setter.getName().equals("withUpgradeCost"));
  }

  private static Problem sent(Problem problem) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(
          ScenarioSet.of(
              problem.network(),
              new MergedDemands(List.of(Period.of(problem))),
              List.of(),
              Objective.CONGESTION,
              1,
              1));
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return ((ScenarioSet) in.readObject()).instance.problem;
    }
  }

  /** Weights count only under ECMP, and latencies only under a limit. */
  private List<String> fingerprints(Problem problem) throws IOException {
    Problem limited =
        problem.withTraits(
            List.of(problem.traits(0).withMaxLatency(Math.min(9, problem.traits(0).maxLatency()))));
    DemandTraits unlimited = DemandTraits.NONE.withTrafficClass(problem.traits(0).trafficClass());
    return List.of(
        fingerprint(limited, Rerouting.OPTIMAL),
        fingerprint(
            problem.withTraits(
                List.of(problem.traits(0).tunnel().map(unlimited::withTunnel).orElse(unlimited))),
            Rerouting.ECMP));
  }

  private String fingerprint(Problem problem, Rerouting rerouting) throws IOException {
    Path file = Files.createTempFile(folder, "sweep", ".journal");
    SweepJournal.open(
            file,
            FailureAnalysis.of(
                    Study.of(problem).withFailures(Scenarios.members(problem.network())),
                    rerouting,
                    Options.defaults())
                .newSweep(),
            Options.defaults())
        .close();
    return Files.readString(file);
  }
}
