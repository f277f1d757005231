package io.flowpack.cli.internal.summaries;

import com.google.common.collect.Comparators;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.wording.CounterPhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.read.Input;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import java.util.Comparator;

/** Deduced demands: how well they fit, and the largest. */
public final class DeductionSummary {
  private DeductionSummary() {}

  public static void print(Terminal terminal, Input input) {
    terminal.print("");
    terminal.print(CounterPhrases.fit(input.deductions()));
    terminal.print(
        "Other demands may fit as well; flowpack failures --routing ecmp says what that leaves"
            + " open.");
    if (input.periods().size() == 1) {
      Network network = input.network();
      TextTable table = new TextTable("demand", ">amount");
      for (Demand demand :
          input.demands().stream()
              .collect(
                  Comparators.greatest(
                      TextTable.MOST_ROWS, Comparator.comparingDouble(Demand::amount)))) {
        table.add(
            Labels.label(network, demand.source()) + " → " + Labels.label(network, demand.target()),
            Figures.amount(demand.amount()));
      }
      table.printUnder(terminal, "Largest demands", input.demands().size());
    }
  }
}
