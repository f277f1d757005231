package io.flowpack.io.result;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.lang.Double.POSITIVE_INFINITY;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.stored.CounterFields;
import io.flowpack.io.internal.stored.Fields;
import io.flowpack.io.internal.stored.FormatVersion;
import io.flowpack.io.internal.stored.InputFields;
import io.flowpack.io.internal.stored.ModuleProofFields;
import io.flowpack.io.internal.stored.StudyFields;
import io.flowpack.io.internal.stored.Unchecked;
import io.flowpack.io.internal.stored.UptimeFields;
import io.flowpack.io.read.Input;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Status;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.Outage;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Purchase;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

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
          "circuits.price",
          "circuits.added",
          "circuits.modules",
          "proof.period",
          "proof.failed_links",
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
    JsonOutput.writeObject(
        JsonOutput.linedGenerator(out),
        json -> {
          writeClaim(json, plan);
          StudyFields.writeSeconds(json, provenance.readSeconds(), provenance.solveSeconds());
          InputFields.write(json, provenance.input(), provenance.caveats());
          json.writeBooleanField("whole_modules", plan.catalog().isWhole());
          json.writeBooleanField("setup_costs", plan.catalog().chargesSetupCosts());
          writeModules(json, "catalog", Maps.toMap(plan.catalog().modules(), module -> 0L));
          json.writeArrayFieldStart("circuits");
          for (Purchase circuit : plan.circuits()) {
            writeCircuit(json, circuit, plan.setupCost(circuit));
          }
          json.writeEndArray();
          writeProof(json, plan);
          writeOutages(json, plan);
          StudyFields.write(json, plan.study());
          if (plan.coverage().isPresent()) {
            json.writeObjectFieldStart(CounterFields.OBJECT);
            CounterFields.write(
                json, plan.coverage().get().counters(), plan.coverage().get().proof());
            json.writeEndObject();
          }
          if (plan.uptime().isPresent()) {
            UptimeFields.write(json, plan.uptime().get());
          }
          if (plan.moduleProof().isPresent()) {
            ModuleProofFields.write(json, plan.moduleProof().get());
          }
        });
  }

  private static void writeClaim(JsonGenerator json, Plan plan) throws IOException {
    Plan.Claim claim = plan.claim();
    json.writeStringField("format", FormatVersion.PLAN.toString());
    json.writeStringField("status", claim.status().toString());
    json.writeStringField("routing", plan.rerouting().toString());
    JsonOutput.writeAmount(json, "epsilon", claim.epsilon());
    JsonOutput.writeAmount(json, "value", claim.value());
    JsonOutput.writeAmount(json, "bound", claim.bound());
    JsonOutput.writeAmount(json, "gap", claim.gap());
    if (claim.integralBound().isPresent()) {
      JsonOutput.writeAmount(json, "integral_bound", claim.integralBound().getAsDouble());
    }
    if (plan.moduleProof().isPresent()) {
      JsonOutput.writeAmount(json, ModuleProofFields.BOUND, plan.moduleProof().get().bound());
    }
    if (plan.withBestRerouting().isPresent()) {
      JsonOutput.writeAmount(
          json, "value_with_best_rerouting", plan.withBestRerouting().get().claim().value());
    }
    json.writeBooleanField("stopped_early", claim.stoppedEarly());
  }

  private static void writeCircuit(JsonGenerator json, Purchase circuit, double setupCost)
      throws IOException {
    json.writeStartObject();
    JsonOutput.writeIndices(json, "links", circuit.links());
    JsonOutput.writeAmount(json, "price", circuit.price());
    JsonOutput.writeAmount(json, "added", circuit.added());
    if (setupCost > 0) {
      JsonOutput.writeAmount(json, "setup_cost", setupCost);
    }
    if (!circuit.modules().isEmpty()) {
      writeModules(json, "modules", circuit.modules());
    }
    if (circuit.reason().isPresent()) {
      json.writeObjectFieldStart("reason");
      StudyFields.writeScenario(json, circuit.reason().get());
      json.writeBooleanField("forced", circuit.forced());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private static void writeModules(
      JsonGenerator json, String field, Map<CapacityModule, Long> counts) throws IOException {
    json.writeArrayFieldStart(field);
    for (Map.Entry<CapacityModule, Long> module : counts.entrySet()) {
      json.writeStartObject();
      JsonOutput.writeAmount(json, "size", module.getKey().size());
      JsonOutput.writeAmount(json, "price", module.getKey().price());
      if (module.getValue() > 0) {
        json.writeNumberField("count", module.getValue());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeProof(JsonGenerator json, Plan plan) throws IOException {
    json.writeArrayFieldStart("proof");
    for (Plan.Lengths entry : plan.proof()) {
      json.writeStartObject();
      json.writeNumberField("period", entry.period());
      JsonOutput.writeIndices(json, "failed_links", entry.failedLinks());
      JsonOutput.writeIndices(json, "links", entry.links());
      JsonOutput.writeAmounts(json, "lengths", entry.lengths());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeOutages(JsonGenerator json, Plan plan) throws IOException {
    json.writeArrayFieldStart("outages");
    for (Outage outage : plan.outages()) {
      json.writeStartObject();
      StudyFields.writeScenario(json, outage.scenario());
      JsonOutput.writeAmount(json, "lost_demand", outage.lostDemand());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Reads a plan file, which may be in gzip. A newer format version is refused by name. */
  public static PlanFile read(Path file) throws InputException {
    return new PlanFile(FormatVersion.PLAN.open(file));
  }

  /** Returns the options that its input was read with. */
  public InputOptions inputOptions() throws InputException {
    return InputFields.read(root).withCandidates(true);
  }

  /**
   * Returns the file's content as a plan for the study's network and periods, without checking its
   * figures. The failures and targets are the file's; if it lists no failures, each circuit.
   *
   * @throws IllegalArgumentException if it cannot be for this study
   */
  public Plan toPlan(Study input) throws InputException {
    Study study =
        StudyFields.read(
            root,
            input,
            input.protection().isPresent() ? List.of() : Scenarios.circuits(input.network()));
    Plan.Claim claim =
        new Plan.Claim(
            root.choice("status", Status.values()),
            root.number("epsilon"),
            root.number("value"),
            root.number("bound"),
            root.has("integral_bound")
                ? OptionalDouble.of(root.number("integral_bound"))
                : OptionalDouble.empty(),
            root.object().textAt("stopped_early").equals("true"));
    checkFigures(claim, study);
    List<Purchase> circuits = new ArrayList<>();
    for (Fields circuit : root.objects("circuits")) {
      circuits.add(purchase(circuit));
    }
    List<Plan.Lengths> proof = new ArrayList<>();
    for (Fields entry : root.objects("proof")) {
      proof.add(
          new Plan.Lengths(
              entry.whole("period"),
              entry.indices("failed_links"),
              entry.indices("links"),
              entry.numbers("lengths")));
    }
    Plan plan = Plan.stated(study, catalog(), rerouting(), claim, circuits, proof);
    checkSetupCosts(plan);
    plan = ModuleProofFields.read(root).map(plan::withModuleProof).orElse(plan);
    return root.has("outages") ? plan.withLosses(losses()) : plan;
  }

  /**
   * The same for the {@linkplain Input#study(Catalog, Rerouting) study} that the file's catalog and
   * routing make of an input. Only this one has the plan's {@linkplain Plan#coverage coverage} and
   * {@linkplain Plan#uptime uptime}.
   */
  public Plan toPlan(Input input) throws InputException {
    Plan plan = toPlan(input.study(catalog(), rerouting()));
    if (root.has(UptimeFields.OBJECT)) {
      plan = plan.withUptime(UptimeFields.read(root, input.components(warning -> {})));
    }
    if (!root.has(CounterFields.OBJECT)) {
      return plan;
    }
    Fields coverage = new Fields(root.place(), root.get(CounterFields.OBJECT));
    return plan.withCoverage(
        new Plan.Coverage(
            CounterFields.readCounters(coverage, input.counters()),
            CounterFields.readProof(coverage)));
  }

  private Catalog catalog() throws InputException {
    List<CapacityModule> onSale = modules(root, "catalog").keySet().asList();
    Catalog catalog = onSale.isEmpty() ? Catalog.asListed() : Catalog.of(onSale);
    // A file that does not say so is from a release that knew no setup costs.
    catalog =
        root.object().textAt("setup_costs").equals("true") ? catalog : catalog.withoutSetupCosts();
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
    double rerouted =
        root.has("value_with_best_rerouting")
            ? root.number("value_with_best_rerouting")
            : Double.NaN;
    checkArgument(
        study.protection().isPresent() || !(claim.bound() > rerouted * (1 + 1e-6)),
        "the bound %s is above the cost with the best rerouting, %s",
        claim.bound(),
        rerouted);
  }

  /** Links that are no circuit are left to the verifier. */
  private void checkSetupCosts(Plan plan) throws InputException {
    List<Fields> stated = root.objects("circuits");
    int links = plan.study().network().links().size();
    for (int c = 0; c < stated.size(); c++) {
      Purchase purchase = plan.circuits().get(c);
      if (!purchase.links().isEmpty()
          && purchase.links().stream().allMatch(e -> e >= 0 && e < links)) {
        double cost = stated.get(c).has("setup_cost") ? stated.get(c).number("setup_cost") : 0;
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
    List<Plan.Loss> losses = new ArrayList<>();
    for (Fields outage : root.objects("outages")) {
      losses.add(
          new Plan.Loss(
              StudyFields.readScenario(outage),
              outage.has("lost_demand") ? outage.number("lost_demand") : Double.NaN));
    }
    return losses;
  }

  /**
   * Returns the fields that neither {@link #toPlan} nor {@link Plan#verify} proves, such as
   * "seconds".
   */
  public ImmutableList<String> unchecked() throws InputException {
    Set<String> checked = new HashSet<>(Sets.union(CHECKED, StudyFields.CHECKED));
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
        circuit.indices("links"),
        circuit.number("price", POSITIVE_INFINITY),
        circuit.number("added"),
        modules(circuit, "modules"),
        circuit.has("reason")
            ? Optional.of(StudyFields.readScenario(circuit, "reason"))
            : Optional.empty(),
        isForced(circuit));
  }

  private static ImmutableMap<CapacityModule, Long> modules(Fields parent, String field)
      throws InputException {
    Map<CapacityModule, Long> counts = new LinkedHashMap<>();
    for (Fields module : parent.objectsIfAny(field)) {
      double count = module.has("count") ? module.number("count") : 0;
      checkArgument(count == Math.rint(count), "%s modules are not a whole number", count);
      counts.merge(
          new CapacityModule(module.number("size"), module.number("price")),
          (long) count,
          Long::sum);
    }
    return ImmutableMap.copyOf(counts);
  }
}
