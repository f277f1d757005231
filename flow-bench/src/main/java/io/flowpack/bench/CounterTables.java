package io.flowpack.bench;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.Options;
import io.flowpack.internal.ecmp.IgpWeights;
import io.flowpack.internal.ecmp.PeakLoads;
import io.flowpack.internal.ecmp.Waypoints;
import io.flowpack.internal.scenarios.Failure;
import io.flowpack.internal.scenarios.MergedDemands;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.io.read.Input;
import io.flowpack.model.Counter;
import io.flowpack.model.Counters;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.planning.Deduction;
import io.flowpack.planning.Ecmp;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import io.flowpack.planning.WorstPossible;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Deduced demands and the worst possible peak, from the ECMP loads of known demands. */
record CounterTables(Instances instances) {
  private static final double NOISE = 0.02;
  private static final double MISSING = 0.1;
  private static final int PERIODS_AN_HOUR = 12;

  private enum Known {
    BOTH("counters and totals"),
    COUNTERS("counters alone"),
    TOTALS("totals alone");

    final String words;

    Known(String words) {
      this.words = words;
    }
  }

  void print() {
    speed();
    accuracy();
    enclosures();
  }

  private static Counters measure(Network network, List<Demand> demands, Known known) {
    List<Counter> all = new ArrayList<>();
    ImmutableDoubleArray loads = Ecmp.of(network, demands).loads();
    for (int e = 0; known != Known.TOTALS && e < loads.length(); e++) {
      all.add(Counter.load(loads.get(e), e));
    }
    double[] sent = new double[network.nodes().size()];
    double[] received = new double[sent.length];
    for (Demand demand : demands) {
      sent[demand.source()] += demand.amount();
      received[demand.target()] += demand.amount();
    }
    for (int node = 0; known != Known.COUNTERS && node < sent.length; node++) {
      all.add(Counter.sent(sent[node], node));
      all.add(Counter.received(received[node], node));
    }
    return Counters.of(network, all);
  }

  private static Study study(Network network, List<Demand> demands) {
    return Study.of(network, List.of(Period.of("", demands)))
        .withFailures(Scenarios.circuits(network));
  }

  /** Forwards the demands intact and under each circuit's failure, and nothing more. */
  private static double[] worstLoads(Network network, List<Demand> demands) {
    ScenarioSet scenarios =
        ScenarioSet.of(
            network,
            new MergedDemands(List.of(Period.of("", demands))),
            Lists.transform(
                Scenarios.circuits(network), circuit -> Failure.of(circuit.failedLinks())),
            Objective.CONGESTION,
            1,
            1);
    return new PeakLoads(
            scenarios,
            IgpWeights.of(network),
            Waypoints.none(demands.size()),
            Options.defaults().threads(),
            () -> false)
        .load;
  }

  private void speed() {
    Markdown table =
        new Markdown(
            "Against one ECMP sweep",
            "instance",
            "known",
            "sweep s",
            "deducing s",
            "in sweeps",
            "worst possible s",
            "in sweeps");
    Case each = instances.load("rf1239");
    Study study = study(each.network(), each.demands());
    // The file's demands are a gravity model, which would be fitted at once.
    SplittableRandom random = new SplittableRandom(1);
    List<Demand> demands =
        each.demands().stream()
            .map(d -> d.withAmount(d.amount() * Math.exp(random.nextGaussian())))
            .toList();
    double sweep = Stopwatch.median(() -> worstLoads(each.network(), demands));
    for (Known known : Known.values()) {
      Counters counters = measure(each.network(), demands, known);
      double deducing = Stopwatch.median(() -> Deduction.of(counters));
      double worst = Stopwatch.median(() -> WorstPossible.of(study, counters, Options.defaults()));
      table.row(
          each.name(),
          known.words,
          sweep,
          deducing,
          table.ratio(deducing / sweep),
          worst,
          table.ratio(worst / sweep));
    }
  }

  private void accuracy() {
    Markdown table =
        new Markdown(
            "Mean error of each link's worst load, in each hour of abilene-week",
            "known",
            "exact",
            "with noise and gaps");
    Input week = instances.read("series/abilene-week");
    for (Known known : Known.values()) {
      table.row(
          known.words,
          Markdown.percent(meanError(week, known, 0, 0)),
          Markdown.percent(meanError(week, known, NOISE, MISSING)));
    }
  }

  private static double meanError(Input week, Known known, double noise, double missing) {
    SplittableRandom random = new SplittableRandom(1);
    Network network = week.network();
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    for (int p = 0; p < week.periods().size(); p += PERIODS_AN_HOUR) {
      List<Demand> truth = week.periods().get(p).demands();
      List<Counter> flawed =
          measure(network, truth, known).all().stream()
              .filter(
                  counter -> counter.kind() != Counter.Kind.LOAD || random.nextDouble() >= missing)
              .map(
                  counter ->
                      counter.withAmount(counter.amount() * (1 + noise * random.nextGaussian())))
              .toList();
      double[] right = worstLoads(network, truth);
      double[] found = worstLoads(network, Deduction.of(Counters.of(network, flawed)).demands());
      IntStream.range(0, right.length)
          .filter(e -> right[e] > 0)
          .forEach(e -> errors.accept(Math.abs(found[e] / right[e] - 1)));
    }
    return errors.getAverage();
  }

  private void enclosures() {
    Markdown table =
        new Markdown(
            "The worst possible peak, gap 0.01",
            "instance",
            "known",
            "reached",
            "by HiGHS",
            "bound",
            "s");
    for (List<String> row : instances.rows("expected/counters.csv").toList()) {
      Input input = instances.read(row.get(1));
      List<Demand> truth =
          input.periods().stream()
              .filter(period -> period.name().equals(row.get(2)))
              .findFirst()
              .orElseThrow()
              .demands();
      Study study = study(input.network(), truth);
      for (Known known : List.of(Known.BOTH, Known.TOTALS)) {
        Counters counters = measure(input.network(), truth, known);
        WorstPossible worst = WorstPossible.of(study, counters, Options.defaults());
        double right = Double.parseDouble(row.get(known == Known.BOTH ? 4 : 5));
        checkState(worst.verify(Options.defaults()).holds(), "the verifier rejects %s", row.get(0));
        checkState(
            worst.congestion() <= right * (1 + 1e-6)
                && right <= worst.bound() * (1 + 1e-6)
                && worst.bound() <= 1.01 * worst.congestion(),
            "%s is not enclosed",
            row.get(0));
        table.row(
            row.get(0),
            known.words,
            worst.congestion(),
            right,
            worst.bound(),
            Stopwatch.median(() -> WorstPossible.of(study, counters, Options.defaults())));
      }
    }
  }
}
