package io.flowpack.examples;

import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.certificate.Verifier;
import io.flowpack.io.InputOptions;
import io.flowpack.io.read.Input;
import io.flowpack.model.Solution;
import io.flowpack.planning.Bottlenecks;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.Plan;
import io.flowpack.planning.ScenarioResult;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.nio.file.Path;

/** Reads a network and its demands from files, and asks a planner's questions. */
public final class ImportAndPlan {
  private ImportAndPlan() {}

  /** Takes a network file and a demand file. */
  public static void main(String[] args) throws IOException {
    Input input = Input.read(Path.of(args[0]), Path.of(args[1]), InputOptions.defaults());
    input.warnings().forEach(System.err::println);

    Solution growth = Flowpack.solve(input.problem());
    System.out.println("verified: " + Verifier.verify(growth).holds());
    System.out.println("links that bind: " + Bottlenecks.of(growth).ranked().size());

    FailureAnalysis failures =
        FailureAnalysis.of(input.network(), input.demands(), Options.defaults());
    ScenarioResult worst = failures.sweep(Scenarios.circuits(input.network())).ranked().get(0);
    System.out.printf("worst failure: %s, at %.2f%n", worst.scenario().name(), worst.congestion());

    Study study =
        input.study().withFailures(Scenarios.circuits(input.network())).withTargets(0.7, 1);
    Plan plan = Plan.cheapest(study, Catalog.asListed(), Options.defaults());
    System.out.printf("upgrade cost: %.0f%n", plan.claim().value());
  }
}
