package io.flowpack.internal.plan;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.annotations.VisibleForTesting;
import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import io.flowpack.cluster.Cluster;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Workers;
import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Demand;
import io.flowpack.model.ModuleProof;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the cheapest capacity under which every scenario fits, and the lengths that prove it. */
public final class Planner {
  /** With modules, the fractions get this share of the gap. */
  private static final double MODULE_SHARE_OF_GAP = 0.5;

  /** Without modules, a little is left for measuring the proof afresh. */
  private static final double FRACTIONAL_SHARE_OF_GAP = 0.99;

  /**
   * A scenario forces a purchase if it peaks above this without it, which is well clear of a tie.
   */
  static final double CLEARLY_OVER = 1 + 1e-5;

  /** With modules or setup costs, a new network's fractions get at most this share of the time. */
  private static final double JOINT_SHARE_OF_TIME = 0.3;

  private static final int NONE = -1;

  private final ScenarioSet scenarios;
  private final CutOff cutOff;
  private final Circuits circuits;
  private final Master master;
  private final SeparationOracle separation;
  private final FractionalSearch fractions;
  private final Run run;
  private final Supplier<int[]> forcing = Suppliers.memoize(this::findForcing);

  /** What to add to each circuit; nothing if no plan was found. */
  public Optional<double[]> added = Optional.empty();

  /** With modules: those of each circuit. */
  public IntFunction<ImmutableMap<CapacityModule, Long>> modules = circuit -> ImmutableMap.of();

  public Optional<ModuleProof> moduleProof = Optional.empty();

  /** The lengths of each scenario in the proof. */
  public Map<Integer, double[]> proof = Map.of();

  /** Whether the proof shows that nothing on sale suffices. */
  public boolean impossible;

  public double bound;

  public Planner(
      ScenarioSet scenarios, CutOff cutOff, Circuits circuits, Cluster cluster, Run run) {
    this.scenarios = scenarios;
    this.cutOff = cutOff;
    this.circuits = circuits;
    this.run = run;
    Instance instance = scenarios.instance;
    Cuts cuts = new Cuts(scenarios, cutOff, circuits, run);
    master =
        new Master(
            circuits,
            instance.problem.demands().stream().mapToDouble(Demand::amount).sum()
                / instance.graph.nodeCount,
            run);
    master.add(cuts.aroundEachNode());
    separation = new SeparationOracle(scenarios, circuits, cuts, cluster, run);
    fractions = new FractionalSearch(scenarios, circuits, master, separation, run);
  }

  /** Starts from a plan that is known to do. */
  public void startFrom(double[] plan) {
    fractions.offer(plan);
  }

  /** Runs once, and frees what it has sent to the cluster. */
  public void solve() {
    solve(JointRouting.isMostlyUnbuilt(scenarios.instance));
  }

  /** Takes whether to skip the cutting planes where a {@link JointSearch} is possible. */
  @VisibleForTesting
  public void solve(boolean jointlyAtOnce) {
    try (separation) {
      search(jointlyAtOnce);
    }
  }

  private void search(boolean jointlyAtOnce) {
    double gap =
        run.epsilon * (circuits.needSearch() ? MODULE_SHARE_OF_GAP : FRACTIONAL_SHARE_OF_GAP);
    Optional<JointSearch> joint = Optional.empty();
    if (!JointSearch.isPossible(scenarios, circuits)) {
      fractions.runUntil(gap);
    } else if (jointlyAtOnce || !fractions.runUnlessWide(gap)) {
      gap = run.epsilon * FRACTIONAL_SHARE_OF_GAP;
      joint = searchJointly(gap);
      // A search gains more from limited time than the last digits of the fractions do.
      if (joint.isEmpty() || !circuits.needSearch() || !run.hasTimeLimit()) {
        fractions.runUntil(gap);
      }
    }
    impossible = master.impossible().isPresent();
    if (impossible) {
      Inequality unmet = master.impossible().orElseThrow();
      proof = Map.of(unmet.scenario, unmet.byLink(scenarios.instance.graph));
      bound = Double.NaN;
      return;
    }
    if (circuits.needSearch()) {
      searchModules(joint, gap);
    } else {
      // If the cutting planes had to finish the work, the plan and its slivers are theirs.
      dropSlivers(
          joint.filter(search -> Arrays.equals(search.best, fractions.best().orElseThrow())), gap);
    }
  }

  private void dropSlivers(Optional<JointSearch> joint, double gap) {
    if (joint.isEmpty()) {
      fractions.dropSlivers(gap);
    }
    measure(joint.flatMap(JointSearch::betterProof).orElseGet(master::proof));
    added = joint.flatMap(search -> onFewerCircuits(search, gap)).or(fractions::best);
  }

  /** Hands the cutting planes a plan and lengths that may leave nothing to do. */
  private Optional<JointSearch> searchJointly(double gap) {
    Optional<JointSearch> joint =
        JointRouting.start(scenarios, circuits, run)
            .map(
                routing ->
                    new JointSearch(routing, circuits, scenarios.instance.graph, master, run));
    joint.ifPresent(
        search -> {
          search.runUntil(gap, circuits.needSearch() ? JOINT_SHARE_OF_TIME : 1);
          fractions.offer(search.best);
          fractions.followOn(search.rounds());
          separation.adopt(search.loads);
        });
    return joint;
  }

  /** Returns a plan on fewer circuits, if one is found that is as good. */
  private Optional<double[]> onFewerCircuits(JointSearch joint, double gap) {
    double[] before = joint.best;
    int rounds = joint.rounds();
    if (circuits.haveSetupCosts()) {
      joint.fewerCircuits().closeForSetupCosts();
    } else if (!circuits.inModules()) {
      joint.fewerCircuits().closeWithin(bound * (1 + gap));
    }
    fractions.followOn(joint.rounds() - rounds);
    if (Arrays.equals(joint.best, before)) {
      return Optional.empty();
    }
    separation.adopt(joint.loads);
    return Optional.of(joint.best);
  }

  private void searchModules(Optional<JointSearch> joint, double gap) {
    measure(joint.flatMap(JointSearch::betterProof).orElseGet(master::proof));
    List<double[]> starts =
        Stream.concat(
                fractions.best().stream(),
                joint.flatMap(search -> onFewerCircuits(search, gap)).stream())
            .toList();
    if (starts.isEmpty()) {
      return;
    }
    ModuleColumns columns = new ModuleColumns(circuits);
    ModuleSearch search =
        new ModuleSearch(scenarios, cutOff, circuits, columns, master, separation, starts, run);
    search.run(fractions.passes());
    WholePlan best = search.best();
    added = Optional.of(best.added);
    modules = circuit -> columns.on(circuit, best.counts);
    moduleProof = Optional.of(search.proof());
  }

  /**
   * Measures the proof afresh, since adding up lengths can only have lengthened the paths. That is
   * a sweep for each of its scenarios, so those for which no time is left are dropped from it.
   */
  private void measure(Map<Integer, double[]> lengths) {
    List<Map.Entry<Integer, double[]>> entries = List.copyOf(lengths.entrySet());
    double[] parts = new double[entries.size()];
    BooleanSupplier tooLate = run.pastGrace();
    Workers.forEach(
        run.threads,
        parts.length,
        (worker, i) ->
            parts[i] =
                tooLate.getAsBoolean()
                    ? Double.NaN
                    : surplus(entries.get(i).getKey(), entries.get(i).getValue()));
    proof = new TreeMap<>();
    IntStream.range(0, parts.length)
        .filter(i -> !Double.isNaN(parts[i]))
        .forEach(i -> proof.put(entries.get(i).getKey(), entries.get(i).getValue()));
    bound = Math.max(0, Arrays.stream(parts).filter(part -> !Double.isNaN(part)).sum());
  }

  /** Returns Σ demand·distance − Σ length·capacity in one scenario. */
  private double surplus(int scenario, double[] length) {
    Instance instance = scenarios.instance;
    Conditions conditions = scenarios.conditions(scenario);
    BitSet failed = conditions.down();
    double[] distance =
        instance.distances(
            instance.graph.perLink(
                e -> instance.isOpen(e) && !failed.get(e) ? length[e] : POSITIVE_INFINITY));
    double[][] amounts = scenarios.amounts(scenario);
    double[] travel = new double[distance.length];
    for (int o = 0; o < amounts.length; o++) {
      for (int i = 0; i < amounts[o].length; i++) {
        int k = instance.origins[o].demands[i];
        travel[k] = distance[k] < POSITIVE_INFINITY ? distance[k] * amounts[o][i] : 0;
      }
    }
    return Arrays.stream(travel).sum() - conditions.reduced(instance.graph).volume(length);
  }

  /**
   * Returns a scenario that is proved not to fit without this purchase, if there is one: that with
   * the least room.
   */
  public OptionalInt forcedBy(int circuit) {
    int scenario = forcing.get()[circuit];
    return scenario == NONE ? OptionalInt.empty() : OptionalInt.of(scenario);
  }

  /** One pass serves all circuits, as a new network leaves many long inequalities. */
  private int[] findForcing() {
    double[] plan = added.orElseThrow();
    int[] scenario = new int[circuits.count];
    Arrays.fill(scenario, NONE);
    double[] leastRoom = plan.clone();
    for (Inequality inequality : master.inequalities) {
      double spare = -inequality.shortfall(plan);
      double travel = inequality.shortfall + inequality.volume(scenarios.instance.graph);
      for (int i = 0; i < inequality.circuits.length; i++) {
        int c = inequality.circuits[i];
        double room = spare / inequality.weights[i];
        // Without the purchase the links offer this much, which is kept on the safe side of
        // rounding.
        double offered = (travel + spare) * (1 + 1e-12) - inequality.weights[i] * plan[c];
        if (room < leastRoom[c] && travel > CLEARLY_OVER * offered) {
          leastRoom[c] = room;
          scenario[c] = inequality.scenario;
        }
      }
    }
    return scenario;
  }

  /** Returns the scenario whose routing makes most use of a circuit. */
  public int fullestIn(int circuit) {
    return separation.fullestIn(circuits.links[circuit]);
  }
}
