package io.flowpack.model;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What is known of a link beyond its {@link Link}. Immutable: start from {@link #NONE}. */
public final class LinkTraits {
  /** The traits of a link of which nothing more is known. */
  public static final LinkTraits NONE = new LinkTraits();

  private double minimumLoad;
  private double credit;
  private double setupCost;
  private String name = "";
  private String tag = "";
  private String circuit = "";
  private String segment = "";
  private Optional<Area> area = Optional.empty();
  private Optional<Bundle> bundle = Optional.empty();
  private ImmutableSet<String> riskGroups = ImmutableSet.of();
  private ImmutableSet<String> classes = ImmutableSet.of();
  private OptionalDouble latency = OptionalDouble.empty();
  private OptionalDouble weight = OptionalDouble.empty();
  private ImmutableList<CapacityModule> modules = ImmutableList.of();
  private ImmutableMap<String, String> notes = ImmutableMap.of();

  private LinkTraits() {}

  private LinkTraits with(Consumer<LinkTraits> change) {
    LinkTraits copy = new LinkTraits();
    copy.minimumLoad = minimumLoad;
    copy.credit = credit;
    copy.setupCost = setupCost;
    copy.name = name;
    copy.tag = tag;
    copy.circuit = circuit;
    copy.segment = segment;
    copy.area = area;
    copy.bundle = bundle;
    copy.riskGroups = riskGroups;
    copy.classes = classes;
    copy.latency = latency;
    copy.weight = weight;
    copy.modules = modules;
    copy.notes = notes;
    change.accept(copy);
    return copy;
  }

  /** Sets the least that the link must carry. Only min-cost flow of one commodity allows one. */
  public LinkTraits withMinimumLoad(double minimumLoad) {
    Amounts.checkFiniteAmount("minimum load", minimumLoad);
    return with(copy -> copy.minimumLoad = minimumLoad);
  }

  /**
   * Sets what each unit carried earns: a negative cost. Only min-cost flow of one commodity allows
   * one.
   */
  public LinkTraits withCredit(double credit) {
    Amounts.checkFiniteAmount("credit", credit);
    return with(copy -> copy.credit = credit);
  }

  /** Sets what people call the link. */
  public LinkTraits withName(String name) {
    return with(copy -> copy.name = requireNonNull(name));
  }

  /**
   * Sets what told its circuit from parallel ones, such as #2, so that it keeps that when they are
   * gone.
   */
  public LinkTraits withTag(String tag) {
    return with(copy -> copy.tag = requireNonNull(tag));
  }

  /** See {@link #withTag}; empty unless set. */
  public String tag() {
    return tag;
  }

  /**
   * Sets the id of its circuit. Of parallel one-way links, those with one id are each other's
   * reverse, whatever their order.
   */
  public LinkTraits withCircuit(String id) {
    return with(copy -> copy.circuit = requireNonNull(id));
  }

  /** See {@link #withCircuit}; empty unless set. */
  public String circuit() {
    return circuit;
  }

  /**
   * Sets the id of its shared segment: a LAN, given as a link between every two of its routers. All
   * links with one id are one circuit, and a tuning keeps their weights. Each router's port on it
   * is a {@link Resource}.
   */
  public LinkTraits withSegment(String id) {
    return with(copy -> copy.segment = requireNonNull(id));
  }

  /** See {@link #withSegment}; empty unless set. */
  public String segment() {
    return segment;
  }

  /** Sets its OSPF area, or its IS-IS levels. */
  public LinkTraits withArea(Area area) {
    return with(copy -> copy.area = Optional.of(area));
  }

  /** See {@link #withArea}; none unless set. */
  public Optional<Area> area() {
    return area;
  }

  /** Sets that it is a bundle of members. A link of a shared segment is never one. */
  public LinkTraits withBundle(Bundle bundle) {
    return with(copy -> copy.bundle = Optional.of(bundle));
  }

  LinkTraits withoutBundle() {
    return with(copy -> copy.bundle = Optional.empty());
  }

  /** See {@link #withBundle}; none unless set. */
  public Optional<Bundle> bundle() {
    return segment.isEmpty() ? bundle : Optional.empty();
  }

  /**
   * Sets the shared-risk groups that its circuit is in, which a {@link Protection} against groups
   * keeps apart.
   */
  public LinkTraits withRiskGroups(Set<String> names) {
    return with(copy -> copy.riskGroups = ImmutableSet.copyOf(names));
  }

  /** See {@link #withRiskGroups}; none unless set. */
  public ImmutableSet<String> riskGroups() {
    return riskGroups;
  }

  /**
   * Sets the only {@linkplain DemandTraits#withTrafficClass classes} that may use the link. If
   * there are none, all may.
   */
  public LinkTraits withClasses(Set<String> names) {
    return with(copy -> copy.classes = ImmutableSet.copyOf(names));
  }

  /** See {@link #withClasses}; none unless set. */
  public ImmutableSet<String> classes() {
    return classes;
  }

  /** Sets the latency, which is otherwise the link's cost. */
  public LinkTraits withLatency(double latency) {
    Amounts.checkFiniteAmount("latency", latency);
    return with(copy -> copy.latency = OptionalDouble.of(latency));
  }

  /** Sets the IGP weight, which is otherwise the link's cost. */
  public LinkTraits withWeight(double weight) {
    Amounts.checkFiniteAmount("weight", weight);
    return with(copy -> copy.weight = OptionalDouble.of(weight));
  }

  /** Sets the modules in which capacity is sold for this link. */
  public LinkTraits withModules(List<CapacityModule> modules) {
    return with(copy -> copy.modules = ImmutableList.copyOf(modules));
  }

  /** Sets other attributes, which no solver reads and exports keep. */
  public LinkTraits withNotes(Map<String, String> notes) {
    return with(copy -> copy.notes = ImmutableMap.copyOf(notes));
  }

  /** See {@link #withName}; empty unless set. */
  public String name() {
    return name;
  }

  /** See {@link #withLatency}. */
  public OptionalDouble latency() {
    return latency;
  }

  /** See {@link #withWeight}. */
  public OptionalDouble weight() {
    return weight;
  }

  /** See {@link #withModules}; none unless set. */
  public ImmutableList<CapacityModule> modules() {
    return modules;
  }

  /** See {@link #withNotes}; none unless set. */
  public ImmutableMap<String, String> notes() {
    return notes;
  }

  /** See {@link #withMinimumLoad}; 0 unless set. */
  public double minimumLoad() {
    return minimumLoad;
  }

  /** See {@link #withCredit}; 0 unless set. */
  public double credit() {
    return credit;
  }

  /** Sets what a plan pays once for building its circuit, if that has no capacity today. */
  public LinkTraits withSetupCost(double setupCost) {
    Amounts.checkFiniteAmount("setup cost", setupCost);
    return with(copy -> copy.setupCost = setupCost);
  }

  /** Returns the setup cost, which is 0 unless one was set. */
  public double setupCost() {
    return setupCost;
  }

  private List<Object> parts() {
    return List.of(
        minimumLoad,
        credit,
        setupCost,
        name,
        tag,
        circuit,
        segment,
        area,
        bundle,
        riskGroups,
        classes,
        latency,
        weight,
        modules,
        notes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof LinkTraits that && parts().equals(that.parts()));
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }
}
