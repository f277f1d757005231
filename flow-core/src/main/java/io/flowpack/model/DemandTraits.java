package io.flowpack.model;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableIntArray;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What is known of a demand beyond its {@link Demand}. Immutable: start from {@link #NONE}. */
public final class DemandTraits {
  /** The traits of a demand of which nothing more is known. */
  public static final DemandTraits NONE = new DemandTraits();

  private boolean needsProtection = true;
  private Optional<Protection> backup = Optional.empty();
  private Optional<Tunnel> tunnel = Optional.empty();
  private String trafficClass = "";
  private int priority;
  private int maxHops = Integer.MAX_VALUE;
  private double maxLatency = POSITIVE_INFINITY;
  private ImmutableList<ImmutableIntArray> allowedPaths = ImmutableList.of();

  /** Kept, since a series looks up the traits of every demand in every period. */
  private int hash = parts().hashCode();

  private DemandTraits() {}

  private DemandTraits with(Consumer<DemandTraits> change) {
    DemandTraits copy = new DemandTraits();
    copy.needsProtection = needsProtection;
    copy.backup = backup;
    copy.tunnel = tunnel;
    copy.trafficClass = trafficClass;
    copy.priority = priority;
    copy.maxHops = maxHops;
    copy.maxLatency = maxLatency;
    copy.allowedPaths = allowedPaths;
    change.accept(copy);
    copy.hash = copy.parts().hashCode();
    return copy;
  }

  /** Sets whether the demand must still be carried when something fails. */
  public DemandTraits withProtection(boolean needed) {
    return with(copy -> copy.needsProtection = needed);
  }

  /**
   * Sets that it is carried on a backup path too. All the demands of a problem that have one must
   * have the same kind.
   */
  public DemandTraits withBackup(Protection protection) {
    return with(copy -> copy.backup = Optional.of(protection));
  }

  /** See {@link #withBackup}; none unless set. */
  public Optional<Protection> backup() {
    return backup;
  }

  static Optional<Protection> firstBackup(List<DemandTraits> traits) {
    return traits.stream()
        .filter(own -> own.backup.isPresent())
        .findFirst()
        .flatMap(DemandTraits::backup);
  }

  DemandTraits withoutBackup() {
    return with(copy -> copy.backup = Optional.empty());
  }

  /** Sets where it is steered under ECMP. */
  public DemandTraits withTunnel(Tunnel tunnel) {
    return with(copy -> copy.tunnel = Optional.of(tunnel));
  }

  /** See {@link #withTunnel}; none unless set. */
  public Optional<Tunnel> tunnel() {
    return tunnel;
  }

  DemandTraits withoutTunnel() {
    return with(copy -> copy.tunnel = Optional.empty());
  }

  /** Sets its product or traffic class, which decides what links it may use, and at what cost. */
  public DemandTraits withTrafficClass(String name) {
    return with(copy -> copy.trafficClass = requireNonNull(name));
  }

  /** See {@link #withTrafficClass}; empty unless set. */
  public String trafficClass() {
    return trafficClass;
  }

  /** Sets its rank in a fair sharing. Lower numbers are served first. */
  public DemandTraits withPriority(int priority) {
    return with(copy -> copy.priority = priority);
  }

  /** Sets the most links on any of its paths. */
  public DemandTraits withMaxHops(int hops) {
    checkArgument(hops > 0, "the most hops must be positive, but is %s", hops);
    return with(copy -> copy.maxHops = hops);
  }

  /** Sets the most latency on any of its paths. That holds to a relative 1e-9. */
  public DemandTraits withMaxLatency(double latency) {
    Amounts.checkAmount("the most latency", latency);
    return with(copy -> copy.maxLatency = latency);
  }

  /** Allows only these paths, each given by its links from the source on. */
  public DemandTraits withAllowedPaths(List<ImmutableIntArray> paths) {
    return with(copy -> copy.allowedPaths = ImmutableList.copyOf(paths));
  }

  /** See {@link #withProtection}; true unless set. */
  public boolean needsProtection() {
    return needsProtection;
  }

  /** See {@link #withPriority}; 0 unless set. */
  public int priority() {
    return priority;
  }

  /** See {@link #withMaxHops}; {@link Integer#MAX_VALUE} unless set. */
  public int maxHops() {
    return maxHops;
  }

  /** See {@link #withMaxLatency}; infinite unless set. */
  public double maxLatency() {
    return maxLatency;
  }

  /** See {@link #withAllowedPaths}; empty if no list restricts the paths. */
  public ImmutableList<ImmutableIntArray> allowedPaths() {
    return allowedPaths;
  }

  /** Returns whether any path is ruled out. */
  public boolean limitsPaths() {
    return maxHops < Integer.MAX_VALUE || maxLatency < POSITIVE_INFINITY || !allowedPaths.isEmpty();
  }

  /** Returns one for each demand, or none if no demand has any. */
  static ImmutableList<DemandTraits> compact(List<DemandTraits> traits, int demands) {
    checkArgument(
        traits.isEmpty() || traits.size() == demands,
        "got %s traits for %s demands",
        traits.size(),
        demands);
    return traits.stream().allMatch(NONE::equals)
        ? ImmutableList.of()
        : ImmutableList.copyOf(traits);
  }

  private List<Object> parts() {
    return List.of(
        needsProtection, backup, tunnel, trafficClass, priority, maxHops, maxLatency, allowedPaths);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof DemandTraits that && parts().equals(that.parts()));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
