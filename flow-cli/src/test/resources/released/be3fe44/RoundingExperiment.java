package io.flowpack.examples;

import com.google.common.base.Joiner;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.Rounding;
import io.flowpack.certificate.Verifier;
import io.flowpack.io.InputOptions;
import io.flowpack.io.read.Input;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Compares the three roundings over seeds, and writes one CSV. */
public final class RoundingExperiment {
  private static final int SEEDS = 20;
  private static final int SIDE = 8;
  private static final int PAIRS = 24;

  private RoundingExperiment() {}

  /**
   * Takes the file to write. With a network and its demands after it, it finds one path for each
   * demand at the least peak; without, edge-disjoint paths across a grid.
   */
  public static void main(String[] args) throws IOException {
    Problem problem =
        args.length == 1
            ? disjointPathsOnAGrid()
            : Input.read(Path.of(args[1]), Path.of(args[2]), InputOptions.defaults())
                .problem(Objective.CONGESTION, FlowKind.UNSPLITTABLE);

    List<String> rows = new ArrayList<>(List.of("rounding,seed,value,bound,verified,seconds"));
    for (Rounding rounding : Rounding.values()) {
      for (int seed = 1; seed <= SEEDS; seed++) {
        long start = System.nanoTime();
        Solution paths =
            Flowpack.solve(problem, Options.defaults().withRounding(rounding).withSeed(seed));
        double seconds = (System.nanoTime() - start) * 1e-9;
        double bound = paths.integralBound().orElse(paths.bound());
        rows.add(
            Joiner.on(',')
                .join(
                    rounding, seed, paths.value(), bound, Verifier.verify(paths).holds(), seconds));
      }
    }
    Files.write(Path.of(args[0]), rows);
  }

  private static Problem disjointPathsOnAGrid() {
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
        IntStream.range(0, PAIRS)
            .mapToObj(i -> new Demand(ends.get(2 * i), ends.get(2 * i + 1), 1))
            .toList();
    return Problem.of(Network.of(SIDE * SIDE, links), pairs, Objective.MAX_FLOW, FlowKind.INTEGRAL);
  }
}
