package io.flowpack.io.internal.questions;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import io.flowpack.Options;
import io.flowpack.io.internal.page.PageContent;
import io.flowpack.io.internal.wording.EcmpPhrases;
import io.flowpack.io.internal.wording.Limitation;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.io.result.Provenance;
import io.flowpack.io.result.SolutionWriter;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.Bottlenecks;
import io.flowpack.planning.Ecmp;
import io.flowpack.planning.Stretch;
import io.flowpack.planning.UpgradePlan;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** A solution, and what can be found out about it on demand within the request's deadline. */
public final class SolveResult implements Result.Storable {
  /** The paths of one large flow are spelled out only for a file that needs them. */
  private static final int MOST_LINKS_FOR_ONE_DEMAND = 50_000;

  public final Solution solution;
  public final boolean inModules;

  private final Options options;
  private final Supplier<Optional<UpgradePlan>> upgrades;

  /**
   * What limits the solution, and for the first of those links, the flow of each demand across it.
   */
  public record Binding(
      Limitation limitation, Map<Integer, ImmutableMap<Integer, Double>> crossing) {}

  SolveResult(Solution solution, OptionalDouble moduleSize, Options options) {
    this.solution = solution;
    this.options = options;
    inModules = moduleSize.isPresent();
    upgrades = Suppliers.memoize(() -> findUpgrades(moduleSize));
  }

  private Optional<UpgradePlan> findUpgrades(OptionalDouble moduleSize) {
    if (!solution.problem().objective().buysCapacity() || !solution.status().hasRouting()) {
      return Optional.empty();
    }
    UpgradePlan fractional = UpgradePlan.of(solution);
    return Optional.of(
        inModules ? fractional.inModules(moduleSize.orElseThrow(), options) : fractional);
  }

  /** Returns what to buy, if the objective buys and there is a routing. */
  public Optional<UpgradePlan> upgrades() {
    return upgrades.get();
  }

  /** Starts on the sentences that set the paths beside the shortest ones, and beside ECMP. */
  public BackgroundTask<List<String>> comparisons() {
    return new BackgroundTask<>(options.deadline(), this::compare);
  }

  private List<String> compare() {
    Problem problem = solution.problem();
    List<String> sentences = new ArrayList<>();
    if (solution.status().hasRouting()
        && !solution.stoppedEarly()
        && problem.demands().size()
            > (problem.network().links().size() > MOST_LINKS_FOR_ONE_DEMAND ? 1 : 0)) {
      sentences.add(SolutionPhrases.stretch(Stretch.of(solution), solution));
    }
    if (EcmpPhrases.comparesWithEcmp(solution)) {
      sentences.add(EcmpPhrases.ecmp(Ecmp.of(problem.network(), problem.demands()), solution));
    }
    return sentences;
  }

  /** Starts on the links that bind, with the demands across this many of them. */
  public BackgroundTask<Binding> binding(int shown) {
    return new BackgroundTask<>(
        options.deadline(),
        () -> {
          Limitation limitation = Limitation.quickly(solution, options);
          return new Binding(
              limitation,
              Bottlenecks.of(limitation.solution())
                  .crossingFlows(limitation.links().stream().limit(shown).toList()));
        });
  }

  @Override
  public Claim claim() {
    return Claim.of(solution);
  }

  @Override
  public void write(Provenance provenance, OutputStream out) throws IOException {
    SolutionWriter.of(solution, provenance).write(out);
  }

  @Override
  public Optional<PageContent> page() {
    return Optional.of(PageContent.of(solution, upgrades().filter(plan -> inModules)));
  }
}
