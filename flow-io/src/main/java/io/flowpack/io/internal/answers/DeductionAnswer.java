package io.flowpack.io.internal.answers;

import static io.flowpack.io.internal.tables.Measure.RATE;
import static io.flowpack.io.internal.tables.Measure.SHARE;
import static io.flowpack.io.internal.tables.Measure.TEXT;
import static io.flowpack.io.internal.tables.ResultTable.FEW;

import com.google.common.collect.FluentIterable;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Options;
import io.flowpack.io.internal.tables.Mark;
import io.flowpack.io.internal.tables.PageTable;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.wording.CounterPhrases;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.read.Input;
import io.flowpack.model.Counter;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.Deduction;
import io.flowpack.planning.Ecmp;
import io.flowpack.planning.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Deduced demands, and how well they fit what was measured. */
public record DeductionAnswer(Input input) implements Answer.Mapped {
  /** One measurement of one period. */
  private record Measurement(int period, Deduction deduction, int index) {
    Counter counter() {
      return deduction.counters().all().get(index);
    }

    double fitted() {
      return deduction.fitted().get(index);
    }

    double difference() {
      return fitted() - counter().amount();
    }
  }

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
    return List.of(fit(), demands());
  }

  /** The counters are for the network before any edit. */
  private Network measured() {
    return input.deductions().get(0).counters().network();
  }

  /** Under --combine, the periods have lost their names. */
  private String periodName(int period) {
    return input.periods().size() == input.deductions().size()
        ? input.periods().get(period).name()
        : "period " + (period + 1);
  }

  private ResultTable<?> fit() {
    Network network = measured();
    List<Measurement> all = new ArrayList<>();
    for (int period = 0; period < input.deductions().size(); period++) {
      Deduction deduction = input.deductions().get(period);
      for (int i = 0; i < deduction.fitted().length(); i++) {
        all.add(new Measurement(period, deduction, i));
      }
    }
    return new ResultTable<>("fit", network.rateUnit(), all)
        .column(
            "counter", "measurement", TEXT, each -> CounterPhrases.subject(network, each.counter()))
        .column("period", "period", TEXT, each -> periodName(each.period()))
        .column("measured", "measured", RATE, each -> each.counter().amount())
        .column("fitted", "fitted", RATE, Measurement::fitted)
        .shown(
            "off by",
            SHARE,
            each ->
                each.counter().amount() > 0
                    ? Math.rint(1e4 * Math.abs(each.difference()) / each.counter().amount()) / 1e4
                    : Double.NaN)
        .column(
            "remark",
            "remark",
            TEXT,
            each ->
                each.deduction().suspects().contains(each.index()) ? "contradicts the others" : "")
        .highestFirst(each -> Math.abs(each.difference()))
        .onPage(
            "Measured against fitted",
            "What the counters say, beside what they would say under the deduced demands. The"
                + " largest differences come first.",
            each ->
                Mark.of(
                        "",
                        each.counter().kind() == Counter.Kind.LOAD
                            ? each.counter().indices()
                            : ImmutableIntArray.of())
                    .in(new Contingency(each.period(), Study.INTACT)));
  }

  @Override
  public Drawing draw(Options options) {
    Network network = measured();
    Drawing drawing = new Drawing("Deduced demands", "ECMP", this, network);

    for (Contingency scenario : PageTable.scenarios(List.of(fit()))) {
      int period = scenario.period();
      Optional<Deduction> shown =
          Optional.of(input.deductions().get(period))
              .filter(each -> drawing.views.size() < ScenarioViews.roomFor(network));
      String when = periodName(period).isEmpty() ? "" : " in " + periodName(period);
      Optional<ImmutableDoubleArray> measured = shown.map(DeductionAnswer::measuredLoads);
      boolean hasGaps = measured.filter(loads -> loads.contains(Double.NaN)).isPresent();
      drawing.showing(
          List.of(
              View.intact(
                  "ECMP of the deduced demands" + when,
                  "Fitted",
                  period,
                  shown.map(each -> Ecmp.of(network, each.demands()).loads())),
              View.intact(
                  "As measured"
                      + when
                      + (hasGaps ? ", with links that have no counter in grey" : ""),
                  "Measured",
                  period,
                  measured)));
    }
    return drawing;
  }

  /** A link with no counter of its own has NaN. */
  private static ImmutableDoubleArray measuredLoads(Deduction deduction) {
    double[] loads = new double[deduction.counters().network().capacities().size()];
    Arrays.fill(loads, Double.NaN);
    deduction.counters().all().stream()
        .filter(counter -> counter.kind() == Counter.Kind.LOAD && counter.indices().length() == 1)
        .forEach(counter -> loads[counter.indices().get(0)] = counter.amount());
    return ImmutableDoubleArray.copyOf(loads);
  }

  private ResultTable<?> demands() {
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
            .highestFirst(row -> row.demand().amount())
            .onPage("Deduced demands", "A single one may be far off.", row -> Mark.ofCaption(""));
    return input.periods().size() == 1
        ? table.inSummary("Largest demands", FEW)
        : table.column("period", "period", TEXT, Row::period);
  }
}
