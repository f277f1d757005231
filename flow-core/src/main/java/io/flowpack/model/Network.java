package io.flowpack.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableTable;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import com.google.common.collect.Table;
import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Nodes and the links between them. Parallel links and self-loops are allowed.
 *
 * <p>A link keeps its identity in every network that is derived from this one, by the methods here
 * or by an {@link Editor}, wherever its index moves; see {@link #linkIndices}.
 */
public final class Network {
  /** What only files and summaries use. */
  private record ForFiles(
      OptionalDouble rateUnit, String currency, ImmutableTable<String, String, String> nodeNotes) {}

  /** In place of an index: a node or a link that is not there. */
  static final int NONE = -1;

  private static final AtomicLong NEXT_IDENTITY = new AtomicLong();

  private final ImmutableList<Node> nodes;
  private final ImmutableList<Link> links;
  private final Map<String, Integer> indexById;

  /** A number for each link that no other link has, and that no result depends on. */
  final long[] identities;

  /** One for each link, or none if no link has any. */
  private final ImmutableList<LinkTraits> traits;

  private final ResourceList resources;
  private final Numbering numbering;
  final boolean restrictsClasses;
  private final boolean forcesFlow;
  private final boolean hasAreas;
  private final ForFiles forFiles;
  private final Supplier<ImmutableList<Circuit>> circuits =
      Suppliers.memoize(() -> CircuitPairing.of(this));
  private final Supplier<Set<List<Integer>>> hops = Suppliers.memoize(this::hops);

  private Network(
      ImmutableList<Node> nodes,
      Map<String, Integer> indexById,
      List<Link> links,
      long[] identities,
      List<LinkTraits> traits,
      ForFiles forFiles,
      ResourceList resources) {
    this.resources = resources;
    this.forFiles = forFiles;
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
    hasAreas = Area.divide(Lists.transform(this.traits, LinkTraits::area));
    numbering = new Numbering(nodes, this.links, resources);
    restrictsClasses = this.traits.stream().anyMatch(link -> !link.classes().isEmpty());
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
        new ForFiles(OptionalDouble.empty(), "", ImmutableTable.of()),
        ResourceList.NONE);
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

  /**
   * Returns the resources: those of {@link #withResources} in their order, and then those that
   * follow from the links.
   */
  public ImmutableList<Resource> resources() {
    return resources.all();
  }

  /**
   * Returns this network with these resources in place of any it had. The ports of shared segments
   * need no stating. Resources follow their nodes and links through every edit.
   *
   * @throws IllegalArgumentException if one is given twice, if an endpoint has a node's id, or if
   *     only some of its members have a share
   */
  public Network withResources(List<Resource> stated) {
    Network declared =
        withEndpoints(
            stated.stream()
                .filter(each -> each.kind().isMember())
                .map(Resource::name)
                .collect(ImmutableSet.toImmutableSet()));
    return with(
        links,
        declared
            .resources
            .stating(stated.stream().filter(each -> !each.kind().isDerived()).toList(), this)
            .on(links, traits));
  }

  /**
   * Returns this network with these endpoints too, in this order. One that has a member needs no
   * declaring.
   */
  public Network withEndpoints(Set<String> names) {
    names.forEach(
        name ->
            checkArgument(indexOf(name).isEmpty(), "the endpoint %s has the name of a node", name));
    return with(
        links,
        new ResourceList(
            resources(), Sets.union(endpoints(), names).immutableCopy(), resources.hasPorts()));
  }

  /**
   * Returns this network with no limit on the ports of its shared segments, as results up to
   * release 1.1.0 assume.
   */
  public Network withoutPorts() {
    return with(
        links, new ResourceList(resources(), resources.endpoints(), false).on(links, traits));
  }

  private Network with(List<Link> sameLinks, ResourceList next) {
    return new Network(nodes, indexById, sameLinks, identities, traits, forFiles, next);
  }

  private Network with(ForFiles next) {
    return new Network(nodes, indexById, links, identities, traits, next, resources);
  }

  /** Returns whether it has no resource, and every link takes every class. */
  public boolean isPlain() {
    return resources().isEmpty() && !restrictsClasses;
  }

  /** The same, but for the ports of shared segments. */
  public boolean isPlainButForPorts() {
    return resources().stream().allMatch(each -> each.kind().isPort()) && !restrictsClasses;
  }

  /**
   * Returns all that has a load and a length: the links, and then each of the {@link #resources} in
   * the form of a link. A member joins its node and its endpoint, and any other resource is a loop.
   * Loads, lengths, failures and purchases go by these indices.
   */
  public ImmutableList<Link> capacities() {
    return numbering.capacities;
  }

  /**
   * Returns this network with the capacities and upgrade costs of these, one for each of its {@link
   * #capacities}.
   */
  public Network withCapacities(List<Link> changed) {
    checkArgument(
        changed.size() == capacities().size(),
        "got %s capacities for %s",
        changed.size(),
        capacities().size());
    return with(
        changed.subList(0, links.size()),
        resources.with(
            Streams.zip(
                resources().stream(),
                changed.stream().skip(links.size()),
                (resource, link) ->
                    resource.withCapacity(link.capacity()).withUpgradeCost(link.upgradeCost()))));
  }

  /** Returns the resource at an index of {@link #capacities}; nothing if a link is there. */
  public Optional<Resource> resource(int index) {
    return index < links.size()
        ? Optional.empty()
        : Optional.of(resources().get(index - links.size()));
  }

  /**
   * Returns what people call one of the {@link #capacities}, such as "Oslo → Bergen" or "node
   * Oslo".
   */
  public String describe(int index) {
    return resource(index)
        .map(
            resource ->
                resource.describe(
                    resource.kind().isOnLink()
                        ? describe(resource.place())
                        : nodes.get(resource.place()).label()))
        .orElseGet(
            () -> {
              Link link = links.get(index);
              return nodes.get(link.source()).label()
                  + (link.shared() ? " ↔ " : " → ")
                  + nodes.get(link.target()).label();
            });
  }

  /**
   * Returns all at which a demand may start or end: the nodes, then the endpoints, and then each
   * member that has a share, such as "Internet at Oslo". Only the nodes are places that fail,
   * forward or stand on a map.
   */
  public ImmutableList<Node> ends() {
    return numbering.ends;
  }

  /** Returns the index among the {@link #ends} of the endpoint with this name. */
  public OptionalInt endpoint(String name) {
    Integer index = numbering.endpointByName.get(name);
    return index == null ? OptionalInt.empty() : OptionalInt.of(index);
  }

  /**
   * Returns the indices among the {@link #capacities} of what a node sends and receives for
   * endpoints. They go down with the node.
   */
  public ImmutableIntArray membersAt(int node) {
    return ImmutableIntArray.copyOf(numbering.membersAt.get(node));
  }

  /** Returns the names of the endpoints, in the order of their indices. */
  public ImmutableSet<String> endpoints() {
    return resources.endpoints();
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
      return with(next, resources.on(next, traits));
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
    Map<String, Integer> nextIndex = nextNodes.equals(nodes) ? indexById : indexById(nextNodes);
    int[] nextLink = new int[links.size()];
    Arrays.fill(nextLink, NONE);
    IntStream.range(0, origin.length)
        .filter(e -> origin[e] != NONE)
        .forEach(e -> nextLink[origin[e]] = e);
    return new Network(
        ImmutableList.copyOf(nextNodes),
        nextIndex,
        nextLinks,
        Arrays.stream(origin)
            .mapToLong(e -> e == NONE ? NEXT_IDENTITY.getAndIncrement() : identities[e])
            .toArray(),
        nextTraits,
        forFiles,
        resources
            .moved(
                node -> nextIndex.getOrDefault(nodes.get(node).id(), NONE), link -> nextLink[link])
            .on(nextLinks, nextTraits));
  }

  /**
   * Returns the index here of each link of another network, or −1 for one that is not here. If the
   * two were not derived from one network, as when a file is read twice, links go by their ends.
   */
  public ImmutableIntArray linkIndices(Network other) {
    return new Correspondence(other, this).links();
  }

  /** The same for each of another network's {@link #capacities}. */
  public ImmutableIntArray capacityIndices(Network other) {
    return new Correspondence(other, this).capacities();
  }

  /** Whether the two plainly have the same nodes and links at the same indices. */
  @SuppressWarnings("ReferenceEquality") // Comparing the contents would cost as much as moving.
  boolean isLaidOutAs(Network other) {
    return indexById == other.indexById
        && identities == other.identities
        && ends().size() == nodes.size()
        && other.ends().size() == nodes.size();
  }

  /** Returns this network with these traits, one for each link. */
  public Network withTraits(List<LinkTraits> traits) {
    checkArgument(
        traits.size() == links.size(), "got %s traits for %s links", traits.size(), links.size());
    boolean sameSegments =
        IntStream.range(0, links.size())
            .allMatch(e -> traits.get(e).segment().equals(traits(e).segment()));
    return new Network(
        nodes,
        indexById,
        links,
        identities,
        traits,
        forFiles,
        sameSegments ? resources : resources.on(links, traits));
  }

  /** Returns this network with other labels or positions for the same nodes. */
  public Network withNodes(List<Node> nodes) {
    return new Network(
        ImmutableList.copyOf(nodes),
        indexById(nodes),
        links,
        identities,
        traits,
        forFiles,
        resources);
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
    return with(new ForFiles(OptionalDouble.of(bitsPerSecond), currency(), nodeNotes()));
  }

  /** See {@link #withRateUnit}. */
  public OptionalDouble rateUnit() {
    return forFiles.rateUnit();
  }

  /**
   * Returns this network, noting the currency of its prices, such as EUR or €. No solver reads it.
   */
  public Network withCurrency(String name) {
    return with(new ForFiles(rateUnit(), name, nodeNotes()));
  }

  /** See {@link #withCurrency}; empty unless set. */
  public String currency() {
    return forFiles.currency();
  }

  /**
   * Returns this network with texts by node id and attribute, which no solver reads and exports
   * keep.
   */
  public Network withNodeNotes(Table<String, String, String> notes) {
    return with(new ForFiles(rateUnit(), currency(), ImmutableTable.copyOf(notes)));
  }

  /** See {@link #withNodeNotes}; none unless set. */
  public ImmutableTable<String, String, String> nodeNotes() {
    return forFiles.nodeNotes();
  }

  /** Returns a link's latency, or else its cost. A resource has none. */
  public double latency(int link) {
    return link < links.size() ? traits(link).latency().orElse(links.get(link).cost()) : 0;
  }

  /** Returns a link's IGP weight, or else its cost. */
  public double weight(int link) {
    return traits(link).weight().orElse(links.get(link).cost());
  }

  /**
   * Returns whether its {@linkplain Area areas or levels} make ECMP forward otherwise than in one
   * flat network.
   */
  public boolean hasAreas() {
    return hasAreas;
  }

  /** Returns whether some link leads from one node to another, whatever its capacity. */
  public boolean hasLink(int from, int to) {
    return hops.get().contains(List.of(from, to));
  }

  private Set<List<Integer>> hops() {
    return links.stream()
        .flatMap(link -> link.shared() ? Stream.of(link, link.reversed()) : Stream.of(link))
        .map(way -> List.of(way.source(), way.target()))
        .collect(Collectors.toSet());
  }

  /** Returns how many members a link has: 1 unless it is a {@link Bundle}. */
  public int members(int link) {
    double capacity = capacities().get(link).capacity();
    return traits(link)
        .bundle()
        .filter(bundle -> Double.isFinite(capacity))
        .map(bundle -> bundle.membersIn(capacity))
        .orElse(1);
  }

  /** Returns what more is known of a link. */
  public LinkTraits traits(int link) {
    return traits.isEmpty() || resource(link).isPresent() ? LinkTraits.NONE : traits.get(link);
  }

  /**
   * Returns what each unit pays on one of the {@link #capacities}: its cost less its credit. Where
   * a class has its own cost on a link, all flow there pays through the resource of its class, and
   * nothing through the link.
   */
  public double netCost(int index) {
    if (index < links.size()) {
      return numbering.costedByClass.get(index)
          ? 0
          : links.get(index).cost() - traits(index).credit();
    }
    Resource resource = resources().get(index - links.size());
    boolean paysForLink =
        resource.kind().isOnLink() && numbering.costedByClass.get(resource.place());
    return resource.cost().orElse(paysForLink ? links.get(resource.place()).cost() : 0);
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
   * latencies, modules, circuits, areas, bundles, resources, classes, minimum loads and credits.
   * Names of links, notes and the units do not count.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Network that
        && nodes.equals(that.nodes)
        && links.equals(that.links)
        && resources.all().equals(that.resources.all())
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
