package io.flowpack.planning;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Options;
import io.flowpack.ProgressListener;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Deadline;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.ModuleProof;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.model.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Forges the proofs of seeded plans. Whatever is changed, no bound above the true optimum may pass.
 */
class ModuleProofTest {
  private static final Options SHARP = Options.defaults().withEpsilon(1e-5);
  private static final Catalog CATALOG =
      Catalog.of(List.of(new CapacityModule(5, 5), new CapacityModule(12, 9)));

  /** Each is optimal, and its proof has branches and roundings. */
  private static final ImmutableList<Plan> PLANS =
      IntStream.range(0, 200)
          .mapToObj(seed -> Plan.cheapest(study(seed), CATALOG, SHARP))
          .filter(
              plan ->
                  plan.moduleProof()
                      .filter(proof -> proof.tree().size() > 1 && !proof.roundings().isEmpty())
                      .isPresent())
          .limit(8)
          .collect(toImmutableList());

  /** A ring with chords that is still to be built, with setup costs for every other seed. */
  private static Study study(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = 6;
    List<Link> links =
        IntStream.range(0, 2 * nodes)
            .mapToObj(
                i ->
                    Link.shared(i % nodes, (i + 1 + i / nodes) % nodes, 0)
                        .withUpgradeCost(3 + random.nextInt(6)))
            .toList();
    Network network =
        Network.of(nodes, links)
            .withTraits(
                links.stream()
                    .map(link -> LinkTraits.NONE.withSetupCost(seed % 2 * random.nextInt(30)))
                    .toList());
    List<Demand> demands =
        IntStream.range(0, 2 * nodes)
            .mapToObj(
                i -> new Demand(i % nodes, (i + 2 + i / nodes) % nodes, 1 + random.nextInt(4)))
            .toList();
    return Study.of(network, List.of(Period.of("", demands)))
        .withFailures(Scenarios.circuits(network).subList(0, 2));
  }

  private static final class Forgery {
    double bound;
    double step;
    final List<ModuleProof.Column> columns;
    final List<ModuleProof.Inequality> inequalities;
    final List<ModuleProof.Rounding> roundings;
    final List<ModuleProof.TreeNode> tree;
    Plan plan;

    Forgery(Plan plan) {
      this.plan = plan;
      ModuleProof proof = plan.moduleProof().orElseThrow();
      bound = proof.bound();
      step = proof.priceStep();
      columns = new ArrayList<>(proof.columns());
      inequalities = new ArrayList<>(proof.inequalities());
      roundings = new ArrayList<>(proof.roundings());
      tree = new ArrayList<>(proof.tree());
    }

    /** Buys one more module, so that a bound above the optimum is not also above the cost. */
    void claimTooMuch() {
      List<Purchase> circuits = new ArrayList<>(plan.circuits());
      Purchase old = plan.purchases().get(0);
      CapacityModule module = old.modules().keySet().asList().get(0);
      Map<CapacityModule, Long> more = new HashMap<>(old.modules());
      more.merge(module, 1L, Long::sum);
      circuits.set(
          circuits.indexOf(old),
          new Purchase(
              old.links(),
              old.price(),
              old.added() + module.size(),
              ImmutableMap.copyOf(more),
              Optional.empty(),
              false));
      bound = plan.claim().value() + 0.5;
      restate(plan.study(), circuits, plan.claim().value() + module.price());
    }

    /** With no reasons and no fractional proof, only the module proof can be at fault. */
    void restate(Study study, List<Purchase> circuits, double cost) {
      plan =
          Plan.stated(
              study,
              CATALOG,
              Rerouting.OPTIMAL,
              new Plan.Claim(Status.FEASIBLE, 0.01, cost, 0, OptionalDouble.empty(), false),
              Lists.transform(
                  circuits,
                  c ->
                      new Purchase(
                          c.links(), c.price(), c.added(), c.modules(), Optional.empty(), false)),
              List.of());
    }

    List<String> faults() {
      return plan.withModuleProof(
              new ModuleProof(
                  bound,
                  step,
                  ImmutableList.copyOf(columns),
                  ImmutableList.copyOf(inequalities),
                  ImmutableList.copyOf(roundings),
                  ImmutableList.copyOf(tree)))
          .verify(SHARP)
          .faults();
    }
  }

  private static void assertRejected(String fault, Consumer<Forgery> forging) {
    assertThat(PLANS)
        .hasSize(8)
        .allSatisfy(
            plan -> {
              Forgery forgery = new Forgery(plan);
              forging.accept(forgery);
              assertThat(forgery.faults()).anyMatch(found -> found.contains(fault));
            });
  }

  @Test
  void anHonestProofHoldsUpToTheCostAndNoFurther() {
    for (Plan plan : PLANS) {
      assertThat(plan.verify(SHARP).faults()).isEmpty();
      assertThat(plan.moduleProof().orElseThrow().bound()).isEqualTo(plan.claim().value());
    }
    assertRejected("and not the module bound", Forgery::claimTooMuch);
    assertRejected("not between 0 and the cost", forgery -> forgery.bound += 1);
  }

  @Test
  void noBranchMayBeMissing() {
    assertRejected("leaves plans out", forgery -> forgery.tree.remove(forgery.tree.size() - 1));
    assertRejected("leaves plans out", forgery -> forgery.tree.clear());
    assertRejected("after its last leaf", forgery -> forgery.tree.add(forgery.tree.get(0)));
    assertRejected(
        "and not the module bound",
        forgery -> forgery.tree.removeIf(node -> node instanceof ModuleProof.Branch));
    assertRejected(
        "does not divide",
        forgery -> forgery.tree.set(0, new ModuleProof.Branch(forgery.columns.size(), 0)));
  }

  @Test
  void noRoundingMayBeWrong() {
    assertRejected(
        "that its rows add up to",
        forgery ->
            forgery.roundings.replaceAll(
                row -> new ModuleProof.Rounding(row.sum(), row.least() + 1)));
    assertRejected(
        "that its rows add up to",
        forgery -> {
          ImmutableIntArray itself = ImmutableIntArray.of(forgery.inequalities.size());
          forgery.roundings.set(
              0,
              new ModuleProof.Rounding(
                  new ModuleProof.Sum(itself, ImmutableDoubleArray.of(1)), 0.5));
        });
  }

  @Test
  void aProofIsOnlyForItsOwnDemandsAndFailures() {
    assertRejected(
        "but its lengths give",
        forgery -> {
          Study study = forgery.plan.study();
          Study lighter =
              Study.of(study.network(), List.of(study.periods().get(0).dividedBy(1.01)))
                  .withFailures(study.failures());
          forgery.restate(lighter, forgery.plan.circuits(), forgery.plan.claim().value());
        });
    assertRejected(
        "not among the scenarios",
        forgery ->
            forgery.restate(
                forgery.plan.study().withFailures(List.of()),
                forgery.plan.circuits(),
                forgery.plan.claim().value()));
  }

  @Test
  void theColumnsMustCoverAllThatIsOnSale() {
    assertRejected(
        "leave out something on sale",
        forgery ->
            forgery.columns.replaceAll(
                c -> new ModuleProof.Column(c.circuit(), c.kind(), 0.9 * c.size(), c.price())));
    assertRejected(
        "charges more than the setup cost",
        forgery ->
            forgery.columns.addAll(
                Collections.nCopies(2, new ModuleProof.Column(0, ModuleProof.Kind.SETUP, 0, 0))));
    assertRejected(
        "beside a column of any amount",
        forgery -> forgery.columns.add(new ModuleProof.Column(0, ModuleProof.Kind.AMOUNT, 1, 0)));
  }

  @Test
  void noChangeAtRandomProvesMoreThanTheOptimum() {
    for (int seed = 0; seed < Integer.getInteger("soak", 1000); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Forgery forgery = new Forgery(PLANS.get(seed % PLANS.size()));
      forgery.claimTooMuch();
      double factor =
          new double[] {-1, 0, 0.5, 1.001, 1.2, 3, 1e300, Double.NaN, POSITIVE_INFINITY}
              [random.nextInt(9)];
      forge(forgery, factor, random);
      assertThat(forgery.faults()).as("seed %s", seed).anyMatch(fault -> fault.contains("proof"));
    }
  }

  /** Changes about half of the parts of one kind. */
  private static void forge(Forgery forgery, double factor, SplittableRandom random) {
    DoubleUnaryOperator change = value -> random.nextBoolean() ? factor * value : value;
    UnaryOperator<ModuleProof.Sum> changeSum =
        sum ->
            new ModuleProof.Sum(
                sum.rows(), ImmutableDoubleArray.copyOf(sum.multipliers().stream().map(change)));
    switch (random.nextInt(7)) {
      case 0 -> forgery.step = factor * 7;
      case 1 ->
          forgery.columns.replaceAll(
              c ->
                  new ModuleProof.Column(
                      c.circuit(),
                      c.kind(),
                      change.applyAsDouble(c.size()),
                      change.applyAsDouble(c.price())));
      case 2 ->
          forgery.inequalities.replaceAll(
              row ->
                  new ModuleProof.Inequality(
                      row.period(),
                      row.failedLinks(),
                      row.failedMembers(),
                      row.links(),
                      ImmutableDoubleArray.copyOf(row.lengths().stream().map(change)),
                      row.least(),
                      row.setups()));
      case 3 ->
          forgery.inequalities.replaceAll(
              row ->
                  new ModuleProof.Inequality(
                      row.period(),
                      row.failedLinks(),
                      row.failedMembers(),
                      row.links(),
                      row.lengths(),
                      change.applyAsDouble(row.least()),
                      ImmutableIntArray.of(random.nextInt(forgery.columns.size()))));
      case 4 ->
          forgery.roundings.replaceAll(
              row ->
                  new ModuleProof.Rounding(
                      changeSum.apply(row.sum()), change.applyAsDouble(row.least())));
      case 5 ->
          forgery.tree.replaceAll(
              node ->
                  node instanceof ModuleProof.Leaf leaf
                      ? new ModuleProof.Leaf(changeSum.apply(leaf.sum()))
                      : node);
      default ->
          forgery.tree.replaceAll(
              node ->
                  node instanceof ModuleProof.Branch branch
                      ? new ModuleProof.Branch(branch.column(), random.nextInt(-2, 3))
                      : node);
    }
  }

  @Test
  void aSearchThatIsStoppedProvesWhatItHas() {
    Plan whole = PLANS.get(0);
    for (int reports : new int[] {1, 3, 10}) {
      Deadline deadline = Deadline.none();
      AtomicInteger left = new AtomicInteger(reports);
      ProgressListener stopper =
          step -> {
            if (!Double.isNaN(step.progress().value()) && left.decrementAndGet() == 0) {
              deadline.cancel();
            }
          };
      Plan stopped =
          Plan.cheapest(whole.study(), CATALOG, SHARP.withDeadline(deadline).withListener(stopper));
      assertThat(stopped.verify(SHARP).faults()).isEmpty();
      assertThat(stopped.moduleProof().orElseThrow().bound())
          .isPositive()
          .isLessThan(whole.claim().value());
    }
  }
}
