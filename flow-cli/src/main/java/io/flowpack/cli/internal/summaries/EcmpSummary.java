package io.flowpack.cli.internal.summaries;

import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.wording.EcmpPhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.model.Network;
import io.flowpack.model.Solution;
import io.flowpack.planning.Ecmp;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Today's routing beside the optimum, as a planner reads it at a glance. */
public final class EcmpSummary {
  private EcmpSummary() {}

  public static void print(Terminal terminal, Ecmp ecmp, Solution best) {
    terminal.print("");
    terminal.print(SolutionPhrases.answer(best));
    terminal.print(SolutionPhrases.proof(best));
    if (EcmpPhrases.comparesWithEcmp(best)) {
      terminal.print(EcmpPhrases.ecmp(ecmp, best));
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
                    Labels.link(network, e),
                    Figures.percent(today.applyAsDouble(e)),
                    Figures.percent(best.utilization(e))));
    terminal.print("");
    terminal.print("Fullest links under ECMP");
    table.print(terminal, loads.length());
  }
}
