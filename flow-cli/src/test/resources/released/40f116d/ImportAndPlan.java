package io.flowpack.examples;

import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.certificate.Verifier;
import io.flowpack.io.InputOptions;
import io.flowpack.io.read.Input;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.Bottlenecks;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.ScenarioResult;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.UpgradePlan;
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

    Problem underSeventyPercent = UpgradePlan.problem(input.network(), input.demands(), 0.7);
    System.out.printf(
        "upgrade cost: %.0f%n", UpgradePlan.of(Flowpack.solve(underSeventyPercent)).cost());
  }
}
