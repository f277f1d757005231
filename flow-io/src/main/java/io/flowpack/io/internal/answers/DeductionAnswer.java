package io.flowpack.io.internal.answers;

import static io.flowpack.io.internal.tables.Measure.RATE;
import static io.flowpack.io.internal.tables.Measure.TEXT;
import static io.flowpack.io.internal.tables.ResultTable.FEW;

import com.google.common.collect.FluentIterable;
import com.google.common.collect.Lists;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.wording.CounterPhrases;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.read.Input;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import java.util.List;

/** Deduced demands, and how well they fit what was measured. */
public record DeductionAnswer(Input input) implements Answer {
  @Override
  public String claim() {
    return CounterPhrases.fit(input.deductions());
  }

  @Override
  public String proof() {
    return "Other demands may fit as well; flowpack failures --routing ecmp says what that leaves"
        + " open.";
  }

  @Override
  public List<ResultTable<?>> tables() {
    record Row(String period, Demand demand) {}
    Network network = input.network();
    ResultTable<Row> table =
        new ResultTable<>(
                "demands",
                network.rateUnit(),
                FluentIterable.from(input.periods())
                    .transformAndConcat(
                        period ->
                            Lists.transform(
                                period.demands(), demand -> new Row(period.name(), demand))))
            .ends(network, row -> row.demand().source(), row -> row.demand().target())
            .shown(
                "demand",
                TEXT,
                row -> Labels.pair(network, row.demand().source(), row.demand().target()))
            .column("demand", "amount", RATE, row -> row.demand().amount())
            .highestFirst(row -> row.demand().amount());
    return List.of(
        input.periods().size() == 1
            ? table.inSummary("Largest demands", FEW)
            : table.data("period", TEXT, Row::period));
  }
}
