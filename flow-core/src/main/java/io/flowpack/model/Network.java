package io.flowpack.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableTable;
import com.google.common.collect.Table;
import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Nodes and the links between them. Parallel links and self-loops are allowed.
 *
 * <p>A link keeps its identity in every network that is derived from this one, by the methods here
 * or by an {@link Editor}, wherever its index moves; see {@link #linkIndices}.
 */
public final class Network {
  /** In place of an index: a node or a link that is not there. */
  static final int NONE = -1;

  private static final AtomicLong NEXT_IDENTITY = new AtomicLong();

  private final ImmutableList<Node> nodes;
  private final ImmutableList<Link> links;
  private final Map<String, Integer> indexById;

  /** A number for each link that no other link has, and that no result depends on. */
  private final long[] identities;

  /** One for each link, or none if no link has any. */
  private final ImmutableList<LinkTraits> traits;

  private final boolean forcesFlow;
  private final OptionalDouble rateUnit;
  private final String currency;
  private final ImmutableTable<String, String, String> nodeNotes;
  private final Supplier<ImmutableList<Circuit>> circuits =
      Suppliers.memoize(() -> CircuitPairing.of(this));

  private Network(
      ImmutableList<Node> nodes,
      Map<String, Integer> indexById,
      List<Link> links,
      long[] identities,
      List<LinkTraits> traits,
      OptionalDouble rateUnit,
      String currency,
      ImmutableTable<String, String, String> nodeNotes) {
    this.nodeNotes = nodeNotes;
    this.rateUnit = rateUnit;
    this.currency = currency;
    this.nodes = nodes;
    this.indexById = indexById;
    this.identities = identities;
    this.links = ImmutableList.copyOf(links);
    this.traits =
        traits.stream().allMatch(LinkTraits.NONE::equals)
            ? ImmutableList.of()
            : ImmutableList.copyOf(traits);
    forcesFlow = traits.stream().anyMatch(link -> link.minimumLoad() > 0 || link.credit() > 0);
    for (Link link : this.links) {
      checkArgument(
          hasNode(link.source()) && hasNode(link.target()), "%s ends outside the network", link);
    }
  }

  /** Returns the network of these nodes and links; links name their ends by index in nodes. */
  public static Network of(List<Node> nodes, List<Link> links) {
    long first = NEXT_IDENTITY.getAndAdd(links.size());
    return new Network(
        ImmutableList.copyOf(nodes),
        indexById(nodes),
        links,
        LongStream.range(first, first + links.size()).toArray(),
        List.of(),
        OptionalDouble.empty(),
        "",
        ImmutableTable.of());
  }

  private static Map<String, Integer> indexById(List<Node> nodes) {
    Map<String, Integer> indexById = new HashMap<>();
    for (Node node : nodes) {
      checkArgument(
          indexById.put(node.id(), indexById.size()) == null,
          "two nodes have the id %s",
          node.id());
    }
    return indexById;
  }

  /** Returns a network of transit nodes with the ids 0, 1, 2 and so on. */
  public static Network of(int nodeCount, List<Link> links) {
    return of(
        IntStream.range(0, nodeCount).mapToObj(i -> Node.of(Integer.toString(i))).toList(), links);
  }

  /** Returns the nodes, in index order. */
  public ImmutableList<Node> nodes() {
    return nodes;
  }

  /** Returns the links, in index order. */
  public ImmutableList<Link> links() {
    return links;
  }

  /**
   * Returns the circuits, in the order of their first links. Parallel one-way links are paired by
   * {@link LinkTraits#circuit}, and then in their order. A loop is in none.
   */
  public ImmutableList<Circuit> circuits() {
    return circuits.get();
  }

  /** Returns the index of the node with this id. */
  public OptionalInt indexOf(String id) {
    Integer index = indexById.get(id);
    return index == null ? OptionalInt.empty() : OptionalInt.of(index);
  }

  /**
   * Returns the same nodes with other links. Each that continues one of this network's links keeps
   * its identity and its traits. That is the very same {@code Link}; or else the one in its place,
   * or between the same nodes.
   *
   * @throws IllegalArgumentException if some parallel links with different traits are left out, and
   *     nothing tells which; an {@link Editor} has no such doubt
   */
  public Network withLinks(List<Link> links) {
    List<Link> next = ImmutableList.copyOf(links);
    if (LinkMatching.staysInPlace(this.links, next)) {
      return new Network(nodes, indexById, next, identities, traits, rateUnit, currency, nodeNotes);
    }
    LinkMatching matching = new LinkMatching(this.links, next);
    for (List<Integer> parallel : matching.inDoubt) {
      checkArgument(
          parallel.stream().map(this::traits).distinct().count() == 1,
          "the parallel links %s have different traits, and it is unclear which of them stay; use"
              + " an Editor",
          parallel);
    }
    int[] origin = matching.origin;
    return derived(
        nodes,
        next,
        origin,
        Arrays.stream(origin).mapToObj(e -> e == NONE ? LinkTraits.NONE : traits(e)).toList());
  }

  /** Takes, for each link, the index of the one here that it continues, or {@link #NONE}. */
  Network derived(
      List<Node> nextNodes, List<Link> nextLinks, int[] origin, List<LinkTraits> nextTraits) {
    return new Network(
        ImmutableList.copyOf(nextNodes),
        nextNodes.equals(nodes) ? indexById : indexById(nextNodes),
        nextLinks,
        Arrays.stream(origin)
            .mapToLong(e -> e == NONE ? NEXT_IDENTITY.getAndIncrement() : identities[e])
            .toArray(),
        nextTraits,
        rateUnit,
        currency,
        nodeNotes);
  }

  /**
   * Returns the index here of each link of another network, or −1 for one that is not here. If the
   * two were not derived from one network, as when a file is read twice, links go by their ends.
   */
  public ImmutableIntArray linkIndices(Network other) {
    if (Arrays.equals(identities, other.identities)) {
      return ImmutableIntArray.copyOf(IntStream.range(0, links.size()));
    }
    Map<Long, Integer> indexOf = new HashMap<>();
    IntStream.range(0, identities.length).forEach(e -> indexOf.put(identities[e], e));
    int[] indices =
        Arrays.stream(other.identities)
            .mapToInt(identity -> indexOf.getOrDefault(identity, NONE))
            .toArray();
    if (Arrays.stream(indices).allMatch(e -> e == NONE)) {
      int[] node = nodeIndices(other);
      int[] origin =
          new LinkMatching(
                  other.links.stream()
                      .map(link -> link.between(node[link.source()], node[link.target()]))
                      .toList(),
                  links)
              .origin;
      IntStream.range(0, origin.length)
          .filter(e -> origin[e] != NONE)
          .forEach(e -> indices[origin[e]] = e);
    }
    return ImmutableIntArray.copyOf(indices);
  }

  /** The same for nodes, by id. If no id has moved, those that differ were only renamed. */
  int[] nodeIndices(Network other) {
    int[] byId =
        other.nodes.stream().mapToInt(node -> indexById.getOrDefault(node.id(), NONE)).toArray();
    return IntStream.range(0, byId.length)
            .allMatch(node -> byId[node] == node || byId[node] == NONE)
        ? IntStream.range(0, byId.length).map(node -> hasNode(node) ? node : NONE).toArray()
        : byId;
  }

  /** Whether the two plainly have the same nodes and links at the same indices. */
  @SuppressWarnings("ReferenceEquality") // Comparing the contents would cost as much as moving.
  boolean isLaidOutAs(Network other) {
    return indexById == other.indexById && identities == other.identities;
  }

  /** Returns this network with these traits, one for each link. */
  public Network withTraits(List<LinkTraits> traits) {
    checkArgument(
        traits.size() == links.size(), "got %s traits for %s links", traits.size(), links.size());
    return new Network(nodes, indexById, links, identities, traits, rateUnit, currency, nodeNotes);
  }

  /** Returns this network with other labels or positions for the same nodes. */
  public Network withNodes(List<Node> nodes) {
    return new Network(
        ImmutableList.copyOf(nodes),
        indexById(nodes),
        links,
        identities,
        traits,
        rateUnit,
        currency,
        nodeNotes);
  }

  /**
   * Returns this network, noting that a capacity of 1 stands for this many bit/s. Only files use
   * it.
   */
  public Network withRateUnit(double bitsPerSecond) {
    checkArgument(
        bitsPerSecond > 0 && Double.isFinite(bitsPerSecond),
        "a unit must be positive, but is %s",
        bitsPerSecond);
    return new Network(
        nodes,
        indexById,
        links,
        identities,
        traits,
        OptionalDouble.of(bitsPerSecond),
        currency,
        nodeNotes);
  }

  /** See {@link #withRateUnit}. */
  public OptionalDouble rateUnit() {
    return rateUnit;
  }

  /**
   * Returns this network, noting the currency of its prices, such as EUR or €. No solver reads it.
   */
  public Network withCurrency(String name) {
    return new Network(nodes, indexById, links, identities, traits, rateUnit, name, nodeNotes);
  }

  /** See {@link #withCurrency}; empty unless set. */
  public String currency() {
    return currency;
  }

  /**
   * Returns this network with texts by node id and attribute, which no solver reads and exports
   * keep.
   */
  public Network withNodeNotes(Table<String, String, String> notes) {
    return new Network(
        nodes,
        indexById,
        links,
        identities,
        traits,
        rateUnit,
        currency,
        ImmutableTable.copyOf(notes));
  }

  /** See {@link #withNodeNotes}; none unless set. */
  public ImmutableTable<String, String, String> nodeNotes() {
    return nodeNotes;
  }

  /** Returns a link's latency, or else its cost. */
  public double latency(int link) {
    return traits(link).latency().orElse(links.get(link).cost());
  }

  /** Returns a link's IGP weight, or else its cost. */
  public double weight(int link) {
    return traits(link).weight().orElse(links.get(link).cost());
  }

  /** Returns what more is known of a link. */
  public LinkTraits traits(int link) {
    return traits.isEmpty() ? LinkTraits.NONE : traits.get(link);
  }

  /** Returns a link's cost less its credit. */
  public double netCost(int link) {
    return links.get(link).cost() - traits(link).credit();
  }

  /** Returns whether a minimum load or a credit can make flow run where no demand sends it. */
  public boolean forcesFlow() {
    return forcesFlow;
  }

  boolean hasNode(int index) {
    return index >= 0 && index < nodes.size();
  }

  /**
   * Networks are equal if they agree in all that an answer depends on: nodes, links, weights,
   * latencies, modules, circuits, minimum loads and credits. Names of links, notes and the units do
   * not count.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Network that
        && nodes.equals(that.nodes)
        && links.equals(that.links)
        && IntStream.range(0, links.size()).allMatch(e -> inEffect(e).equals(that.inEffect(e)));
  }

  /** Goes by what to leave out, so that a new trait counts. */
  private LinkTraits inEffect(int link) {
    return traits(link)
        .withName("")
        .withTag("")
        .withNotes(Map.of())
        .withWeight(weight(link))
        .withLatency(latency(link));
  }

  @Override
  public int hashCode() {
    return Objects.hash(nodes, links);
  }

  @Override
  public String toString() {
    return "Network of " + nodes.size() + " nodes and " + links.size() + " links";
  }
}
