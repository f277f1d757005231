package io.flowpack.model;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A capacity that paths use beside those of their links: a node's throughput, a member of an
 * endpoint, a class's limit on a link, or a port on a shared segment. Like a link, it has a load
 * and a length, counts in the peak, and can be bought if it has a price. Immutable.
 *
 * <pre>{@code
 * Network freight = network.withResources(List.of(
 *     Resource.throughput(hub, 400).withCost(2),
 *     Resource.sending("Plant", north).withCapacity(300),
 *     Resource.sending("Plant", south),
 *     Resource.classLimit("chilled", lane).withCapacity(50)));
 * }</pre>
 */
public final class Resource implements Serializable {
  private static final long serialVersionUID = 1;

  /** What uses it. */
  public enum Kind {
    /** All flow that starts at, ends at or passes a node, once. */
    THROUGHPUT,
    /** What a member sends for its endpoint. */
    SENDING,
    /** What a member receives for its endpoint. */
    RECEIVING,
    /** One class's flow on one link. */
    CLASS,
    /**
     * The flow of all classes that have no terms of their own, on a link where some class has its
     * own cost.
     */
    OTHER_CLASSES,
    /** What a router sends onto a shared segment. */
    PORT_OUT,
    /** What it receives from one. */
    PORT_IN,
    /** Both together, where the segment's links run both ways on one capacity. */
    PORT;

    /** Returns whether it belongs to an endpoint. */
    public boolean isMember() {
      return this == SENDING || this == RECEIVING;
    }

    /** Returns whether it belongs to a shared segment. */
    public boolean isPort() {
      return this == PORT_OUT || this == PORT_IN || this == PORT;
    }

    /** Returns whether it belongs to a link, and not to a node. */
    public boolean isOnLink() {
      return this == CLASS || this == OTHER_CLASSES;
    }

    /** Returns whether a network works it out from its links, so that nobody states it. */
    public boolean isDerived() {
      return isPort() || this == OTHER_CLASSES;
    }

    /** Returns the name used in files. */
    @Override
    public String toString() {
      return Ascii.toLowerCase(name()).replace('_', '-');
    }
  }

  private final Kind kind;
  private final String name;
  private int place;
  private double capacity = POSITIVE_INFINITY;
  private @Nullable Double cost;
  private double upgradeCost = POSITIVE_INFINITY;
  private double share = Double.NaN;

  Resource(Kind kind, String name, int place) {
    this.kind = kind;
    this.name = requireNonNull(name);
    this.place = place;
  }

  /** Returns a limit on all flow that starts at, ends at or passes a node. It may be infinite. */
  public static Resource throughput(int node, double capacity) {
    return new Resource(Kind.THROUGHPUT, "", node).withCapacity(capacity);
  }

  /** Returns a node at which the demands from an endpoint may start, without limit. */
  public static Resource sending(String endpoint, int node) {
    return named(Kind.SENDING, endpoint, node);
  }

  /** Returns a node at which the demands to an endpoint may end, without limit. */
  public static Resource receiving(String endpoint, int node) {
    return named(Kind.RECEIVING, endpoint, node);
  }

  /** Returns a class's own terms on a link: so far no limit but the link's, and the link's cost. */
  public static Resource classLimit(String trafficClass, int link) {
    return named(Kind.CLASS, trafficClass, link);
  }

  private static Resource named(Kind kind, String name, int place) {
    checkArgument(!name.isEmpty(), "an endpoint or a class needs a name");
    return new Resource(kind, name, place);
  }

  private Resource with(Consumer<Resource> change) {
    Resource copy = new Resource(kind, name, place);
    copy.capacity = capacity;
    copy.cost = cost;
    copy.upgradeCost = upgradeCost;
    copy.share = share;
    change.accept(copy);
    return copy;
  }

  /** Sets the most that it carries. At 0, no path may use it. */
  public Resource withCapacity(double capacity) {
    Amounts.checkAmount("capacity", capacity);
    return with(copy -> copy.capacity = capacity);
  }

  /**
   * Sets what each unit pays: for handling at a node or a member, or for a class in place of the
   * link's cost.
   */
  public Resource withCost(double cost) {
    Amounts.checkFiniteAmount("cost", cost);
    return with(copy -> copy.cost = cost);
  }

  /** Sets the price of each unit of added capacity. */
  public Resource withUpgradeCost(double upgradeCost) {
    Amounts.checkAmount("upgrade cost", upgradeCost);
    return with(copy -> copy.upgradeCost = upgradeCost);
  }

  /**
   * Sets a member's share. A demand is then split in these proportions among the members that it
   * can reach. Either all the members that send for an endpoint have one, or none; and so for those
   * that receive.
   */
  public Resource withShare(double share) {
    checkArgument(kind.isMember(), "only a member of an endpoint has a share");
    checkArgument(
        share > 0 && Double.isFinite(share), "a share must be positive, but is %s", share);
    return with(copy -> copy.share = share);
  }

  /** Returns the same at another node or link. */
  public Resource at(int nodeOrLink) {
    return with(copy -> copy.place = nodeOrLink);
  }

  /** Returns what uses it. */
  public Kind kind() {
    return kind;
  }

  /** Returns the name of its endpoint, its class or its segment; empty if it has none. */
  public String name() {
    return name;
  }

  /**
   * Returns the index of its link if it {@linkplain Kind#isOnLink is on one}, and else of its node.
   */
  public int place() {
    return place;
  }

  /** See {@link #withCapacity}. */
  public double capacity() {
    return capacity;
  }

  /** See {@link #withCost}; none unless set. */
  public OptionalDouble cost() {
    return cost == null ? OptionalDouble.empty() : OptionalDouble.of(cost);
  }

  /** See {@link #withUpgradeCost}; unless set it is infinite, and none can be bought. */
  public double upgradeCost() {
    return upgradeCost;
  }

  /** See {@link #withShare}; none unless set. */
  public OptionalDouble share() {
    return Double.isNaN(share) ? OptionalDouble.empty() : OptionalDouble.of(share);
  }

  /** Takes what people call its node or its link. */
  String describe(String where) {
    return switch (kind) {
      case THROUGHPUT -> "node " + where;
      case SENDING -> "port from " + name + " at " + where;
      case RECEIVING -> "port to " + name + " at " + where;
      case CLASS -> "class " + name + " on " + where;
      case OTHER_CLASSES -> "other classes on " + where;
      case PORT_OUT -> "port of " + where + " onto segment " + name;
      case PORT_IN -> "port of " + where + " from segment " + name;
      case PORT -> "port of " + where + " on segment " + name;
    };
  }

  /** Returns what tells it from a network's other resources. */
  List<Object> key() {
    return List.of(kind, name, place);
  }

  private List<Object> parts() {
    return List.of(key(), capacity, cost(), upgradeCost, share);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Resource that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return (kind + " " + name).strip() + (kind.isOnLink() ? " on link " : " at node ") + place;
  }
}
