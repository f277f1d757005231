package io.flowpack.examples;

import io.flowpack.Options;
import io.flowpack.io.InputOptions;
import io.flowpack.io.read.Input;
import io.flowpack.model.Counters;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import io.flowpack.planning.WorstPossible;
import java.io.IOException;
import java.nio.file.Path;

/** From a router's database and its counters to the worst possible peak, and what to buy for it. */
public final class FromCounters {
  private FromCounters() {}

  /** Takes the database, its table of interfaces, and the counters. */
  public static void main(String[] args) throws IOException {
    InputOptions files =
        InputOptions.defaults().withInterfaces(Path.of(args[1])).withCounters(Path.of(args[2]));
    Input input = Input.read(Path.of(args[0]), files);
    Study study = input.study().withFailures(Scenarios.circuits(input.network()));
    Counters counters = input.counters().orElseThrow();

    WorstPossible worst = WorstPossible.of(study, counters, Options.defaults());
    Plan plan = Plan.forWorstPossible(study, counters, Catalog.asListed(), Options.defaults());

    System.out.printf(
        "never above %.2f; upgrade %d circuits%n", worst.bound(), plan.purchases().size());
  }
}
