package io.flowpack.bench;

import static com.google.common.base.Preconditions.checkState;

import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.PathChoice;
import io.flowpack.model.Component;
import io.flowpack.model.FailureKind;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Protection;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.planning.Availability;
import io.flowpack.planning.Connectivity;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Backup paths and availability. */
record ResilienceTables(Instances instances, double capSeconds) {
  private static final Options DEFAULTS = Options.defaults();
  private static final Options TENTH = DEFAULTS.withEpsilon(0.1);

  /** The time of solving every state is worked out from so many. */
  private static final int MOST_STATES_SOLVED = 400;

  private Case named(String row) {
    return instances.load(row.substring("bench/".length()));
  }

  void protection() {
    againstLp();
    Markdown table =
        new Markdown(
            "Backups as disjoint as they can be, against an unprotected solve",
            "instance",
            "unprotected s",
            "circuits s",
            "ratio",
            "nodes s",
            "its ratio",
            "ducts s",
            "its ratio",
            "crossings s",
            "its ratio");
    instances
        .named(
            "lp",
            "geant2012",
            "rf1755",
            "rf3257",
            "rf6461",
            "gtsce",
            "cogentco",
            "synth100",
            "rf1239")
        .forEach(
            each -> {
              Problem plain = each.problem(Objective.CONGESTION, 1);
              double alone = Stopwatch.solve(plain, DEFAULTS);
              Network network = each.network();
              double circuits = protectedSeconds(plain, network, FailureKind.CIRCUITS);
              double nodes = protectedSeconds(plain, network, FailureKind.NODES);
              double ducts = protectedSeconds(plain, Ducts.atNodes(network), FailureKind.GROUPS);
              double crossings =
                  protectedSeconds(plain, Ducts.betweenNodes(network), FailureKind.GROUPS);
              table.row(
                  each.name(),
                  alone,
                  circuits,
                  table.ratio(circuits / alone),
                  nodes,
                  Markdown.figure(nodes / alone) + "×",
                  ducts,
                  Markdown.figure(ducts / alone) + "×",
                  crossings,
                  Markdown.figure(crossings / alone) + "×");
            });
    table.finish();
  }

  private static double protectedSeconds(Problem plain, Network network, FailureKind against) {
    return Stopwatch.solve(
        plain.withNetwork(network).withBackups(new Protection(against, true)), DEFAULTS);
  }

  private void againstLp() {
    Markdown table =
        new Markdown(
            "Least congestion on disjoint pairs, against the LP",
            "instance",
            "gap 0.01 s",
            "gap 0.0001 s",
            "faster of HiGHS's methods",
            "its s",
            "ratio at 0.01",
            "at 0.0001");
    instances
        .rows("expected/protection.csv")
        .forEach(
            row -> {
              Case each = named(row.get(0));
              Problem problem =
                  each.problem(Objective.CONGESTION, 1)
                      .withBackups(Protection.full(FailureKind.CIRCUITS));
              double optimum = Double.parseDouble(row.get(1));
              for (double gap : new double[] {1e-2, 1e-4}) {
                Solution found = Flowpack.solve(problem, DEFAULTS.withEpsilon(gap));
                checkState(
                    found.bound() <= optimum * (1 + 1e-7) && found.value() >= optimum * (1 - 1e-7),
                    "%s does not enclose the optimum",
                    found);
              }
              double rough = Stopwatch.solve(problem, DEFAULTS);
              double sharp = Stopwatch.solve(problem, DEFAULTS.withEpsilon(1e-4));
              PeerRun peer =
                  PeerRun.race(
                      PeerRun.capped(capSeconds),
                      ArcLp.Engine.exact().stream()
                          .filter(engine -> engine.name().startsWith("HiGHS"))
                          .<DoubleFunction<PeerRun>>map(
                              engine -> cap -> new PairLp(problem).solve(engine, cap))
                          .toList());
              checkState(
                  !(Math.abs(peer.value() / optimum - 1) > 1e-5),
                  "the LP is another problem: %s",
                  peer);
              table.row(
                  each.name(),
                  rough,
                  sharp,
                  peer.name(),
                  peer.seconds(),
                  table.ratio(peer.seconds() / rough),
                  Markdown.figure(peer.seconds() / sharp) + "×");
            });
    table.finish();
  }

  void availability() {
    instances
        .rows("expected/availability.csv")
        .forEach(
            row -> {
              Availability found =
                  availability(
                          named(row.get(0)),
                          Double.parseDouble(row.get(1)),
                          Double.parseDouble(row.get(2)),
                          TENTH)
                      .get();
              checkState(
                  found.status() == Status.CERTIFIED
                      && found.atLeast() <= Double.parseDouble(row.get(4))
                      && found.atMost() >= Double.parseDouble(row.get(3)),
                  "the limits contradict those of %s",
                  row);
            });
    Markdown table =
        new Markdown(
            "Availability at half the demands, against solving each state",
            "instance",
            "each circuit down",
            "gap",
            "at least",
            "at most",
            "states",
            "s",
            "each from cold s",
            "ratio",
            "as a sweep s",
            "its ratio");
    instances
        .named("small", "rf1755")
        .forEach(each -> Stream.of(0.1, 0.001).forEach(gap -> row(table, each, 1e-4, gap)));
    instances.named("small", "rf3257", "rf6461").forEach(each -> row(table, each, 1e-3, 0.1));
  }

  private static Supplier<Availability> availability(
      Case each, double scale, double down, Options options) {
    Study study = Study.of(each.problem(Objective.CONGESTION, scale));
    List<Component> circuits =
        Scenarios.circuits(each.network()).stream()
            .map(circuit -> circuit.asComponent(FailureKind.CIRCUITS, down))
            .toList();
    return () -> Availability.of(study, circuits, Rerouting.OPTIMAL, options);
  }

  private static void row(Markdown table, Case each, double down, double gap) {
    Supplier<Availability> search = availability(each, 0.5, down, DEFAULTS.withEpsilon(gap));
    Availability found = search.get();
    double seconds =
        Stopwatch.median(
            () -> checkState(search.get().states() == found.states(), "a result does not repeat"));
    List<Scenario> singles = Scenarios.circuits(each.network());
    List<Scenario> states =
        Scenarios.sample(
            found.states() <= 2L * singles.size() ? singles : Scenarios.pairs(singles),
            MOST_STATES_SOLVED,
            1);
    Problem problem = each.problem(Objective.CONGESTION, 0.5);
    double scale = (double) found.states() / states.size();
    List<Problem> problems = states.stream().map(state -> surviving(problem, state)).toList();
    Options alone = DEFAULTS.withThreads(1).withPaths(PathChoice.ANY);
    double cold =
        scale
            * Stopwatch.median(
                () -> problems.parallelStream().forEach(rest -> Flowpack.solve(rest, alone)));
    FailureAnalysis analysis = FailureAnalysis.of(Study.of(problem), Rerouting.OPTIMAL, DEFAULTS);
    double swept = scale * Stopwatch.median(() -> analysis.sweep(states));
    table.row(
        each.name(),
        Markdown.figure(100 * down) + "%",
        gap,
        String.format(Locale.ROOT, "%.6f", found.atLeast()),
        String.format(Locale.ROOT, "%.6f", found.atMost()),
        found.states(),
        seconds,
        cold,
        Markdown.figure(cold / seconds) + "×",
        swept,
        Markdown.figure(swept / seconds) + "×");
  }

  private static Problem surviving(Problem problem, Scenario state) {
    List<Link> links = new ArrayList<>(problem.network().links());
    state.failedLinks().forEach(e -> links.set(e, links.get(e).withCapacity(0)));
    Problem failed = problem.withNetwork(problem.network().withLinks(links));
    Set<Integer> lost = Set.copyOf(Connectivity.unreachableDemands(failed).asList());
    return Period.of(failed)
        .keeping(k -> !lost.contains(k))
        .on(failed.network(), Objective.CONGESTION, FlowKind.FRACTIONAL);
  }
}
