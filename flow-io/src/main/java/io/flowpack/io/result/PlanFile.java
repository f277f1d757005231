package io.flowpack.io.result;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;
import static io.flowpack.io.internal.options.ReadingOptions.CANDIDATES;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.answers.PlanAnswer;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.stored.CounterFields;
import io.flowpack.io.internal.stored.Fields;
import io.flowpack.io.internal.stored.FormatVersion;
import io.flowpack.io.internal.stored.InputFields;
import io.flowpack.io.internal.stored.ModuleProofFields;
import io.flowpack.io.internal.stored.ResourceFields;
import io.flowpack.io.internal.stored.StudyFields;
import io.flowpack.io.internal.stored.Unchecked;
import io.flowpack.io.internal.stored.UptimeFields;
import io.flowpack.io.internal.tables.Measure;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.read.Input;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.ModuleProof;
import io.flowpack.model.Network;
import io.flowpack.model.Status;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Purchase;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A plan in the format flowpack-plan/1. When read, none of its figures is trusted.
 *
 * <pre>{@code
 * PlanFile stored = PlanFile.read(file);
 * Input input = Input.read(network, demands, stored.inputOptions());
 * Verdict verdict = stored.toPlan(input).verify(Options.defaults());
 * }</pre>
 */
public final class PlanFile {
  private static final ImmutableSet<String> CHECKED =
      ImmutableSet.of(
          "status",
          "routing",
          "epsilon",
          "value",
          "bound",
          "gap",
          "whole_modules",
          "setup_costs",
          ModuleProofFields.BOUND,
          ModuleProofFields.PROOF,
          "circuits.setup_cost",
          "catalog.size",
          "catalog.price",
          "circuits.links",
          "circuits.resources",
          "circuits.price",
          "circuits.added",
          "circuits.modules",
          "proof.period",
          "proof.failed_links",
          "proof.failed_members",
          "proof.links",
          "proof.lengths",
          UptimeFields.OBJECT,
          CounterFields.OBJECT);

  private final Fields root;

  private PlanFile(Fields root) {
    this.root = root;
  }

  /** Replaces the file by a whole new one, or leaves it as it was. */
  public static void write(Plan plan, Provenance provenance, Path file) throws IOException {
    OutputFile.write(file, out -> write(plan, provenance, out));
  }

  /** Writes UTF-8 to a stream, and leaves it open. */
  public static void write(Plan plan, Provenance provenance, OutputStream out) throws IOException {
    Plan.Claim claim = plan.claim();
    FormatVersion.PLAN
        .start()
        .and("status", claim.status())
        .and("routing", plan.rerouting())
        .and("epsilon", claim.epsilon())
        .and("value", claim.value())
        .and("bound", claim.bound())
        .and("gap", claim.gap())
        .and("integral_bound", claim.integralBound())
        .and(ModuleProofFields.BOUND, plan.moduleProof().map(ModuleProof::bound))
        .and(
            "value_with_best_rerouting", plan.withBestRerouting().map(best -> best.claim().value()))
        .and("stopped_early", claim.stoppedEarly())
        .and(provenance.withSeconds())
        .and("whole_modules", plan.catalog().isWhole())
        .and("setup_costs", plan.catalog().chargesSetupCosts())
        .and("catalog", plan.catalog().modules().stream().distinct().map(PlanFile::json).toList())
        .and("circuits", Lists.transform(plan.circuits(), circuit -> json(circuit, plan)))
        .and(ResourceFields.LIST, resources(plan.study().network()))
        .and("proof", Lists.transform(plan.proof(), PlanFile::json))
        .and("outages", new PlanAnswer(plan).outages().json())
        .and(StudyFields.of(plan.study()))
        .and(
            CounterFields.OBJECT,
            plan.coverage().map(all -> CounterFields.of(all.counters(), all.proof())))
        .and(UptimeFields.OBJECT, plan.uptime().map(UptimeFields::of))
        .and(ModuleProofFields.PROOF, plan.moduleProof().map(ModuleProofFields::of))
        .writeLines(out);
  }

  private static Optional<Iterable<JsonObject>> resources(Network network) {
    return ResultTable.resources(
            network,
            ResultTable.ofCapacities(network)
                .data("capacity", Measure.RATE, e -> network.capacities().get(e).capacity()))
        .map(ResultTable::json);
  }

  private static JsonObject json(Purchase circuit, Plan plan) {
    double setupCost = plan.setupCost(circuit);
    Map<Boolean, List<Integer>> isLink =
        circuit.links().asList().stream()
            .collect(Collectors.partitioningBy(e -> e < plan.study().network().links().size()));
    List<Integer> resources = isLink.getOrDefault(false, List.of());
    return JsonObject.of("links", isLink.getOrDefault(true, List.of()))
        .andIf(!resources.isEmpty(), "resources", resources)
        .and("price", circuit.price())
        .and("added", circuit.added())
        .andIf(setupCost > 0, "setup_cost", setupCost)
        .andIf(
            !circuit.modules().isEmpty(),
            "modules",
            Iterables.transform(
                circuit.modules().entrySet(),
                module -> json(module.getKey()).and("count", module.getValue())))
        .and(
            "reason",
            circuit.reason().map(reason -> StudyFields.of(reason).and("forced", circuit.forced())));
  }

  private static JsonObject json(CapacityModule module) {
    return JsonObject.of("size", module.size()).and("price", module.price());
  }

  private static JsonObject json(Plan.Lengths entry) {
    return JsonObject.of("period", entry.period())
        .and(StudyFields.failing(entry.failedLinks(), entry.failedMembers()))
        .and("links", entry.links())
        .and("lengths", entry.lengths());
  }

  /** Reads a plan file, which may be in gzip. A newer format version is refused by name. */
  public static PlanFile read(Path file) throws InputException {
    return new PlanFile(FormatVersion.PLAN.open(file));
  }

  /** Returns the options that its input was read with. */
  public InputOptions inputOptions() throws InputException {
    return InputFields.read(root).with(CANDIDATES.name, true);
  }

  private Plan forDemands(Study input) throws InputException {
    Study study =
        StudyFields.read(
            root,
            input,
            input.protection().isPresent() ? List.of() : Scenarios.circuits(input.network()));
    ResourceFields.checkSame(root, study.network());
    Plan.Claim claim =
        new Plan.Claim(
            root.choice("status", Status.values()),
            root.number("epsilon"),
            root.number("value"),
            root.number("bound"),
            root.has("integral_bound")
                ? OptionalDouble.of(root.number("integral_bound"))
                : OptionalDouble.empty(),
            root.flag("stopped_early"));
    checkFigures(claim, study);
    List<Purchase> circuits = root.list("circuits", PlanFile::purchase);
    List<Plan.Lengths> proof =
        root.list(
            "proof",
            entry ->
                new Plan.Lengths(
                    entry.whole("period"),
                    entry.indices("failed_links"),
                    StudyFields.readMembers(entry),
                    entry.indices("links"),
                    entry.numbers("lengths")));
    Plan plan = Plan.stated(study, catalog(), rerouting(), claim, circuits, proof);
    checkSetupCosts(plan);
    plan = ModuleProofFields.read(root).map(plan::withModuleProof).orElse(plan);
    return root.has("outages") ? plan.withLosses(losses()) : plan;
  }

  /**
   * Returns the file's content as a plan for the input, without checking its figures. The catalog,
   * the failures and the targets are the file's; if it lists no failures, each circuit fails.
   *
   * @throws IllegalArgumentException if it cannot be for this input
   */
  public Plan toPlan(Input input) throws InputException {
    Plan plan = forDemands(input.study(catalog(), rerouting()));
    if (root.has(UptimeFields.OBJECT)) {
      plan = plan.withUptime(UptimeFields.read(root, input.components(warning -> {})));
    }
    if (!root.has(CounterFields.OBJECT)) {
      return plan;
    }
    Fields coverage = root.inner(CounterFields.OBJECT);
    return plan.withCoverage(
        new Plan.Coverage(
            CounterFields.readCounters(coverage, input.counters()),
            CounterFields.readProof(coverage)));
  }

  private Catalog catalog() throws InputException {
    List<CapacityModule> onSale = modules(root, "catalog").keySet().asList();
    Catalog catalog = onSale.isEmpty() ? Catalog.asListed() : Catalog.of(onSale);
    // A file that does not say so is from a release that knew no setup costs.
    catalog = root.flag("setup_costs") ? catalog : catalog.withoutSetupCosts();
    return root.object().textAt("whole_modules").equals("false") ? catalog.inFractions() : catalog;
  }

  private Rerouting rerouting() throws InputException {
    return root.has("routing") ? root.choice("routing", Rerouting.values()) : Rerouting.OPTIMAL;
  }

  /** Checks those that a {@link Plan} does not hold. */
  private void checkFigures(Plan.Claim claim, Study study) throws InputException {
    double gap = root.number("gap", POSITIVE_INFINITY);
    checkArgument(
        Fields.isClose(1 + gap, 1 + claim.gap()),
        "the gap is stated as %s but is %s",
        gap,
        claim.gap());
    double rerouted = root.numberOr("value_with_best_rerouting", Double.NaN);
    checkArgument(
        study.protection().isPresent() || !(claim.bound() > rerouted * (1 + 1e-6)),
        "the bound %s is above the cost with the best rerouting, %s",
        claim.bound(),
        rerouted);
  }

  /** Links that are no circuit are left to the verifier. */
  private void checkSetupCosts(Plan plan) throws InputException {
    List<Fields> stated = root.objects("circuits");
    int links = plan.study().network().capacities().size();
    for (int c = 0; c < stated.size(); c++) {
      Purchase purchase = plan.circuits().get(c);
      if (!purchase.links().isEmpty()
          && purchase.links().stream().allMatch(e -> e >= 0 && e < links)) {
        double cost = stated.get(c).numberOr("setup_cost", 0);
        checkArgument(
            Fields.isClose(cost, plan.setupCost(purchase)),
            "the setup cost of the links %s is stated as %s but is %s",
            purchase.links(),
            cost,
            plan.setupCost(purchase));
      }
    }
  }

  private List<Plan.Loss> losses() throws InputException {
    return root.list(
        "outages",
        outage ->
            new Plan.Loss(
                StudyFields.readScenario(outage), outage.numberOr("lost_demand", Double.NaN)));
  }

  /**
   * Returns the fields that neither {@link #toPlan} nor {@link Plan#verify} proves, such as
   * "seconds".
   */
  public ImmutableList<String> unchecked() throws InputException {
    Set<String> checked =
        Sets.newHashSet(Iterables.concat(CHECKED, StudyFields.CHECKED, ResourceFields.CHECKED));
    if (root.choice("status", Status.values()).hasRouting()) {
      checked.add("outages");
    }
    if (root.has(ModuleProofFields.PROOF)) {
      checked.add("integral_bound");
    }
    // Only a purchase that is forced has a reason that can be proved.
    if (root.objects("circuits").stream()
        .allMatch(circuit -> !circuit.has("reason") || isForced(circuit))) {
      checked.add("circuits.reason");
    }
    return Unchecked.in(root.object(), checked).stream()
        .map(field -> field.equals("circuits.reason") ? field + " where it is not forced" : field)
        .collect(toImmutableList());
  }

  private static boolean isForced(Fields circuit) {
    return circuit.object().textAt("reason", "forced").equals("true");
  }

  private static Purchase purchase(Fields circuit) throws InputException {

    return new Purchase(
        circuit.has("resources")
            ? ImmutableIntArray.builder()
                .addAll(circuit.indices("links"))
                .addAll(circuit.indices("resources"))
                .build()
            : circuit.indices("links"),
        circuit.number("price", POSITIVE_INFINITY),
        circuit.number("added"),
        modules(circuit, "modules"),
        circuit.has("reason")
            ? Optional.of(StudyFields.readScenario(circuit.inner("reason")))
            : Optional.empty(),
        isForced(circuit));
  }

  private static ImmutableMap<CapacityModule, Long> modules(Fields parent, String field)
      throws InputException {
    Map<CapacityModule, Long> counts = new LinkedHashMap<>();
    for (Fields module : parent.objectsIfAny(field)) {
      double count = module.numberOr("count", 0);
      checkArgument(count == Math.rint(count), "%s modules are not a whole number", count);
      counts.merge(
          new CapacityModule(module.number("size"), module.number("price")),
          (long) count,
          Long::sum);
    }
    return ImmutableMap.copyOf(counts);
  }
}
