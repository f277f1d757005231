package io.flowpack.bench;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.io.CountingOutputStream;
import io.flowpack.Options;
import io.flowpack.io.InputOptions;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.PlanFile;
import io.flowpack.io.result.Provenance;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Progress;
import io.flowpack.model.Solution;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Purchase;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Plans in whole modules beside a MIP solver, and plans for new networks. */
record ModuleTables(Instances instances, double capSeconds, List<String> releases) {
  private static final Options DEFAULTS = Options.defaults();
  private static final ArcLp.Engine SCIP = new ArcLp.Engine("SCIP", "SCIP", "");

  /** Of a circuit, as a multiple of its price for a unit. */
  private static final double SETUP_UNITS = 5;

  void modules() {
    Markdown table =
        new Markdown(
            "Whole modules, against SCIP on the whole program",
            "instance",
            "s",
            "cost",
            "proved gap",
            "file MB",
            "verify s",
            "SCIP s",
            "its cost",
            "its gap");
    Study nordic =
        study(Path.of("samples"), InputOptions.defaults(), "nordic.graphml", "nordic-day.csv");
    row(
        table,
        "the sample",
        failing(nordic),
        List.of(new CapacityModule(100, 100), new CapacityModule(400, 250)));
    Study seven =
        study(
            instances.path("cases/modules-slow-7-nodes"),
            InputOptions.defaults().with("max-hops", 4),
            "l.csv",
            "d.csv");
    row(
        table,
        "seven nodes",
        seven.withFailures(Scenarios.nodes(seven.network())),
        List.of(new CapacityModule(0.004, 1), new CapacityModule(0.01, 2)));
    for (String name : List.of("ta1", "germany50")) {
      row(
          table,
          name,
          study(instances.path("formats"), InputOptions.defaults(), name + ".xml"),
          List.of());
    }
  }

  private static Study study(Path folder, InputOptions options, String network, String... demands) {
    try {
      return Input.read(
              folder.resolve(network),
              Stream.of(demands).map(folder::resolve).toList(),
              options.with("candidates", true))
          .study();
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  private static Study failing(Study study) {
    return study.withFailures(Scenarios.circuits(study.network()));
  }

  private Options capped() {
    return DEFAULTS.withTimeLimit(Duration.ofMillis((long) (1000 * capSeconds)));
  }

  private void row(Markdown table, String name, Study study, List<CapacityModule> modules) {
    Catalog catalog = modules.isEmpty() ? Catalog.asListed() : Catalog.of(modules);
    Plan[] plan = new Plan[1];
    Runnable search = () -> plan[0] = Plan.cheapest(study, catalog, capped());
    double seconds = warmIfQuick(search);
    PlanMip.Outcome peer = new PlanMip(study, modules).solve(SCIP, DEFAULTS.epsilon(), capSeconds);
    table.row(
        name,
        seconds,
        whole(plan[0].claim().value()),
        gap(plan[0]),
        megabytes(plan[0]),
        verifySeconds(plan[0]),
        peer.seconds(),
        whole(peer.value()),
        Markdown.percent(Solution.gap(peer.value(), peer.bound())));
  }

  private static double warmIfQuick(Runnable work) {
    double seconds = Stopwatch.once(work);
    return seconds < 1 ? Stopwatch.median(work) : seconds;
  }

  private static String whole(double cost) {
    return String.format(Locale.ROOT, "%,.0f", cost);
  }

  private static String gap(Plan plan) {
    return Markdown.percent(
        Solution.gap(
            plan.claim().value(), plan.claim().integralBound().orElse(plan.claim().bound())));
  }

  private static double verifySeconds(Plan plan) {
    return warmIfQuick(
        () -> checkState(plan.verify(DEFAULTS).holds(), "the verifier rejects a plan"));
  }

  private static double megabytes(Plan plan) {
    try (CountingOutputStream counted = new CountingOutputStream(OutputStream.nullOutputStream())) {
      PlanFile.write(plan, Provenance.NONE, counted);
      return counted.getCount() / 1e6;
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  void newNetworks() {
    Markdown table =
        new Markdown(
            "New networks, in which each candidate may fail",
            "instance",
            "first plan s",
            "certified s",
            "s",
            "cost",
            "proved gap",
            "circuits built",
            "smallest purchase");
    Study twenty =
        failing(
            study(
                instances.path("hard"),
                InputOptions.defaults(),
                "greenfield20.links.csv.gz",
                "greenfield20.demands.csv.gz"));
    Case fifty = Generated.candidates(50, 300, 1);
    row(table, "greenfield20", twenty, DEFAULTS);
    row(table, "50 nodes", failing(Study.of(fifty.problem(Objective.UPGRADE, 1))), DEFAULTS);
    Network network = twenty.network();
    Network withSetups =
        network.withTraits(
            Lists.transform(
                network.links(),
                link -> LinkTraits.NONE.withSetupCost(SETUP_UNITS * link.upgradeCost())));
    row(table, "greenfield20 with setup costs", twenty.withNetwork(withSetups), capped());

    Markdown commands = new Markdown("greenfield20 as a whole command", "launcher", "s");
    List<String> files =
        Stream.of("links", "demands")
            .map(part -> instances.path("hard/greenfield20." + part + ".csv.gz").toString())
            .toList();
    for (String launcher : Iterables.concat(List.of(CommandTables.INSTALLED), releases)) {
      WholeProcess.of(List.of(launcher, "--version"));
      commands.row(
          launcher,
          WholeProcess.of(CommandTables.command(launcher + " plan", files, "")).seconds());
    }
  }

  private static void row(Markdown table, String name, Study study, Options options) {
    List<Progress> steps = new ArrayList<>();
    Plan[] plan = new Plan[1];
    double seconds =
        Stopwatch.once(
            () ->
                plan[0] =
                    Plan.cheapest(
                        study,
                        Catalog.asListed(),
                        options.withListener(step -> steps.add(step.progress()))));
    verifySeconds(plan[0]);
    List<Purchase> bought = plan[0].purchases();
    table.row(
        name,
        firstWhen(steps, step -> !Double.isNaN(step.value())),
        firstWhen(steps, step -> step.gap() <= options.epsilon()),
        seconds,
        whole(plan[0].claim().value()),
        gap(plan[0]),
        bought.size() + " of " + plan[0].circuits().size(),
        Markdown.figure(100 * bought.get(bought.size() - 1).cost() / plan[0].claim().value())
            + "%");
  }

  private static double firstWhen(List<Progress> steps, Predicate<Progress> test) {
    return steps.stream()
        .filter(test)
        .mapToDouble(Progress::seconds)
        .findFirst()
        .orElse(Double.NaN);
  }
}
