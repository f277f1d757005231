package io.flowpack.cli.internal.commands;

import static java.util.Objects.requireNonNull;

import io.flowpack.Flowpack;
import io.flowpack.cli.internal.arguments.InputArguments;
import io.flowpack.cli.internal.arguments.RunArguments;
import io.flowpack.cli.internal.summaries.EcmpSummary;
import io.flowpack.cli.internal.summaries.InputSummary;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.read.Input;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.Ecmp;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Compares today's routing with the optimum. */
@Command(
    description = "Compare shortest-path routing (ECMP) with the optimum.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {"%nExample:", "  flowpack ecmp samples/nordic.graphml samples/nordic-demands.csv"})
final class EcmpCommand implements Action {
  @Mixin RunArguments run = new RunArguments();
  @Mixin InputArguments files = new InputArguments();

  @Override
  public int run(Terminal terminal) throws IOException {
    files.checkOutputs(run.output);
    Input input = files.read(terminal);
    Problem problem =
        InputArguments.problem(terminal, input, Objective.CONGESTION, FlowKind.FRACTIONAL);
    terminal.startSolving();
    Solution best = Flowpack.solve(problem, run.options(terminal));
    Ecmp ecmp = Ecmp.of(problem.network(), problem.demands());
    boolean summarize =
        run.deliver(
            terminal,
            out ->
                JsonOutput.writeObject(
                    JsonOutput.linedGenerator(out),
                    json -> {
                      JsonOutput.writeAmount(json, "ecmp_congestion", ecmp.congestion());
                      JsonOutput.writeAmount(json, "congestion", best.value());
                      JsonOutput.writeAmount(json, "bound", best.bound());
                      JsonOutput.writeAmounts(json, "ecmp_loads", ecmp.loads());
                    }));
    if (summarize) {
      InputSummary.print(terminal, files.title(), input);
      InputSummary.field(terminal, "Weight", requireNonNull(input.sources().get("weight")));
      EcmpSummary.print(terminal, ecmp, best);
    }
    return ExitStatus.of(best);
  }
}
