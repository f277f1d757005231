package io.flowpack.examples;

import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.Rounding;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Compares the three roundings on edge-disjoint paths across a grid. */
public final class RoundingExperiment {
  private static final int SIDE = 8;

  private RoundingExperiment() {}

  /** Prints how many of 24 random pairs each rounding connects, and the bound. */
  public static void main(String[] args) {
    List<Link> links = new ArrayList<>();
    for (int node = 0; node < SIDE * SIDE; node++) {
      if (node % SIDE > 0) {
        links.add(Link.shared(node - 1, node, 1));
      }
      if (node >= SIDE) {
        links.add(Link.shared(node - SIDE, node, 1));
      }
    }
    List<Integer> ends = new ArrayList<>(IntStream.range(0, SIDE * SIDE).boxed().toList());
    Collections.shuffle(ends, new Random(1));
    List<Demand> pairs =
        IntStream.range(0, 24)
            .mapToObj(i -> new Demand(ends.get(2 * i), ends.get(2 * i + 1), 1))
            .toList();
    Problem problem =
        Problem.of(Network.of(SIDE * SIDE, links), pairs, Objective.MAX_FLOW, FlowKind.INTEGRAL);

    for (Rounding rounding : Rounding.values()) {
      Solution paths =
          Flowpack.solve(problem, Options.defaults().withRounding(rounding).withSeed(7));
      System.out.printf(
          "%s: %.0f of at most %.0f%n",
          rounding, paths.value(), paths.integralBound().orElseThrow());
    }
  }
}
