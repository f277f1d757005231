package io.flowpack.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.Flowpack;
import io.flowpack.io.internal.text.Figures;
import io.flowpack.io.internal.text.JsonOutput;
import io.flowpack.io.internal.text.Phrases;
import io.flowpack.io.read.Input;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.Ecmp;
import java.io.IOException;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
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
      InputSummary.field(terminal, "Cost", requireNonNull(input.sources().get("cost")));
      print(terminal, ecmp, best);
    }
    return SolveCommand.status(best);
  }

  private static void print(Terminal terminal, Ecmp ecmp, Solution best) {
    terminal.print("");
    terminal.print(Phrases.answer(best));
    terminal.print(Phrases.proof(best));
    if (Phrases.comparesWithEcmp(best)) {
      terminal.print(Phrases.ecmp(ecmp, best));
    }
    Network network = best.problem().network();
    ImmutableDoubleArray loads = ecmp.loads();
    IntToDoubleFunction today = e -> network.links().get(e).utilization(loads.get(e));
    TextTable table = new TextTable("link", ">ECMP", ">optimized");
    IntStream.range(0, loads.length())
        .boxed()
        .sorted(Comparator.comparingDouble(e -> -today.applyAsDouble(e)))
        .limit(TextTable.MOST_ROWS)
        .forEach(
            e ->
                table.add(
                    Phrases.link(network, e),
                    Figures.percent(today.applyAsDouble(e)),
                    Figures.percent(best.utilization(e))));
    terminal.print("");
    terminal.print("Fullest links under ECMP");
    table.print(terminal, loads.length());
  }
}
