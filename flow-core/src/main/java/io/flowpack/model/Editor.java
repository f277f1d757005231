package io.flowpack.model;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkElementIndex;
import static com.google.common.base.Preconditions.checkState;
import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.SetMultimap;
import com.google.common.math.DoubleMath;
import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Changes a network and its demands. While it edits, nodes and links keep the indices that they
 * had, and added links follow. In the result, those that stay keep their order, identity and
 * traits, and {@link Network#linkIndices} says where each link went. One thread uses each instance.
 *
 * <pre>{@code
 * Editor editor = Editor.of(problem);
 * editor.removeLink(3);
 * editor.addLink(Link.shared(0, 2, 40), LinkTraits.NONE.withWeight(5));
 * Solution after = Flowpack.solveFrom(before, editor.problem(), Options.defaults());
 * }</pre>
 */
public final class Editor {
  /** In place of a demand's source or target: any node. */
  public static final int ANY = -1;

  private final Network original;
  private final Optional<Problem> problem;
  private final List<Link> links;
  private final List<LinkTraits> traits = new ArrayList<>();
  private final List<Resource> resources;
  private final List<DemandEdits> periods;
  private final BitSet removedLinks = new BitSet();
  private final BitSet removedNodes = new BitSet();

  /** By period. */
  private final SetMultimap<Integer, Integer> linksDown = HashMultimap.create();

  private final SetMultimap<Integer, Integer> nodesDown = HashMultimap.create();

  private Editor(Network network, List<Period> periods, Optional<Problem> problem) {
    this.problem = problem;
    this.periods = periods.stream().map(DemandEdits::new).toList();
    for (int period = 0; period < periods.size(); period++) {
      for (int down : periods.get(period).linksDown().toArray()) {
        Optional<Resource> member = network.resource(down);
        (member.isPresent() ? nodesDown : linksDown)
            .put(period, member.map(Resource::place).orElse(down));
      }
    }
    original = network;
    resources = new ArrayList<>(network.resources());
    links = new ArrayList<>(network.links());
    IntStream.range(0, links.size()).mapToObj(network::traits).forEach(traits::add);
  }

  /** Starts from a problem, whose demands are period 0. */
  public static Editor of(Problem problem) {
    return new Editor(problem.network(), List.of(Period.of(problem)), Optional.of(problem));
  }

  /** Starts from a network and any number of periods. */
  public static Editor of(Network network, List<Period> periods) {
    return new Editor(network, periods, Optional.empty());
  }

  /** Adds a link, and returns its index for further edits. */
  public int addLink(Link link, LinkTraits linkTraits) {
    checkNode(link.source());
    checkNode(link.target());
    links.add(link);
    traits.add(requireNonNull(linkTraits));
    return links.size() - 1;
  }

  /** Takes a link out. */
  public void removeLink(int link) {
    removedLinks.set(checkLink(link));
  }

  /** Takes a node out, with its links, its resources and its demands. */
  public void removeNode(int node) {
    linksAt(checkNode(node)).forEach(removedLinks::set);
    periods.forEach(period -> period.removeAt(node));
    removedNodes.set(node);
  }

  /** Takes a link down in one period; see {@link Period#withLinksDown}. */
  public void takeLinkDown(int period, int link) {
    linksDown.put(checkElementIndex(period, periods.size(), "period"), checkLink(link));
  }

  /**
   * Takes a node's links down in one period, with any that are added later, and its demands out of
   * it.
   */
  public void takeNodeDown(int period, int node) {
    periods.get(period).removeAt(checkNode(node));
    nodesDown.put(period, node);
  }

  private IntStream linksAt(int node) {
    return IntStream.range(0, links.size())
        .filter(e -> links.get(e).source() == node || links.get(e).target() == node);
  }

  private ImmutableIntArray downIn(int period) {
    return ImmutableIntArray.copyOf(
        IntStream.concat(
            linksDown.get(period).stream().mapToInt(link -> link),
            nodesDown.get(period).stream().flatMapToInt(this::linksAt)));
  }

  /**
   * Gives a link another capacity. A bundle stays one if that is a whole number of its members, and
   * enough of them.
   */
  public void setCapacity(int link, double capacity) {
    links.set(checkLink(link), links.get(link).withCapacity(capacity));
    traits
        .get(link)
        .bundle()
        .filter(
            bundle ->
                capacity > 0
                    && (bundle.membersIn(capacity) < bundle.minLinks()
                        || !DoubleMath.fuzzyEquals(
                            bundle.membersIn(capacity), capacity / bundle.memberCapacity(), 1e-9)))
        .ifPresent(bundle -> traits.set(link, traits.get(link).withoutBundle()));
  }

  /**
   * Makes a link a bundle of members of this capacity. It needs as many of them to be up as it did,
   * but no more than it has.
   */
  public void setBundle(int link, double memberCapacity) {
    int members = new Bundle(memberCapacity, 1).membersIn(links.get(checkLink(link)).capacity());
    traits.set(
        link,
        traits
            .get(link)
            .withBundle(
                new Bundle(
                    memberCapacity,
                    Math.max(
                        1,
                        Math.min(
                            members, traits.get(link).bundle().map(Bundle::minLinks).orElse(1))))));
  }

  /** Returns how many members a link has now; see {@link Network#members}. */
  public int members(int link) {
    return traits
        .get(checkLink(link))
        .bundle()
        .map(bundle -> bundle.membersIn(links.get(link).capacity()))
        .orElse(1);
  }

  /**
   * Gives a link this many members, each as large as today's. With too few to be up, it has no
   * capacity and cannot be given any.
   */
  public void setMembers(int link, int members) {
    checkArgument(members >= 0, "the number of members cannot be negative, but is %s", members);
    Link before = links.get(checkLink(link));
    checkArgument(
        traits.get(link).segment().isEmpty()
            && (traits.get(link).bundle().isPresent()
                || (before.capacity() > 0 && Double.isFinite(before.capacity()))),
        "a link on a shared segment, or with no capacity or no limit, has no members");
    Bundle bundle = traits.get(link).bundle().orElseGet(() -> new Bundle(before.capacity(), 1));
    traits.set(link, traits.get(link).withBundle(bundle));
    links.set(
        link,
        members < bundle.minLinks()
            ? before.withCapacity(0).withUpgradeCost(POSITIVE_INFINITY)
            : before.withCapacity(members * bundle.memberCapacity()));
  }

  /** Returns the resources as they are now, at the indices that their nodes and links had. */
  public ImmutableList<Resource> resources() {
    return ImmutableList.copyOf(resources);
  }

  /**
   * Adds a resource at a node or a link that was there from the start, in place of any of the same
   * kind and name there.
   */
  public void setResource(Resource resource) {
    int at = Iterables.indexOf(resources, other -> other.key().equals(resource.key()));
    if (at < 0) {
      resources.add(resource);
    } else {
      resources.set(at, resource);
    }
  }

  /**
   * Takes a resource out: a limit then no longer holds, and a member no longer serves its endpoint.
   */
  public void removeResource(Resource resource) {
    resources.removeIf(other -> other.key().equals(resource.key()));
  }

  /** Gives a link another IGP weight, in all its levels, and leaves its cost and latency. */
  public void setWeight(int link, double weight) {
    LinkTraits own = traits.get(checkLink(link)).withWeight(weight);
    traits.set(
        link,
        own.area().filter(area -> area.levelOneWeight().isPresent()).isPresent()
            ? own.withArea(Area.BOTH_LEVELS)
            : own);
  }

  /**
   * Sets what one node sends to another; 0 takes the demand out. A new demand comes last. If the
   * pair has several, they keep their proportions and their traits.
   */
  public void setDemand(int period, int source, int target, double amount) {
    Amounts.checkAmount("a demand", amount);
    checkArgument(source != target, "a demand must join two nodes, but both ends are %s", source);
    periods.get(period).set(checkEnd(source), checkEnd(target), amount);
  }

  /**
   * Multiplies the demands from a source to a target, either of which may be {@link #ANY}, and
   * returns how many there were. A factor of 0 takes them out.
   */
  public int scaleDemands(int period, int source, int target, double factor) {
    Amounts.checkFiniteAmount("a factor", factor);
    return periods
        .get(period)
        .scale(
            source == ANY ? ANY : checkEnd(source), target == ANY ? ANY : checkEnd(target), factor);
  }

  private int checkLink(int link) {
    checkArgument(
        !removedLinks.get(checkElementIndex(link, links.size(), "link")),
        "link %s was removed",
        link);
    return link;
  }

  private int checkEnd(int end) {
    return end < original.nodes().size()
        ? checkNode(end)
        : checkElementIndex(end, original.ends().size(), "endpoint");
  }

  private int checkNode(int node) {
    checkArgument(
        !removedNodes.get(checkElementIndex(node, original.nodes().size(), "node")),
        "node %s was removed",
        node);
    return node;
  }

  /** Returns the network as it is now. */
  public Network network() {
    int[] node = compacted(original.nodes().size(), removedNodes);
    int[] kept = IntStream.range(0, links.size()).filter(e -> !removedLinks.get(e)).toArray();
    return (resources.equals(original.resources()) ? original : original.withResources(resources))
        .derived(
            IntStream.range(0, node.length)
                .filter(v -> !removedNodes.get(v))
                .mapToObj(original.nodes()::get)
                .toList(),
            Arrays.stream(kept)
                .mapToObj(links::get)
                .map(link -> link.between(node[link.source()], node[link.target()]))
                .toList(),
            Arrays.stream(kept).map(e -> e < original.links().size() ? e : Network.NONE).toArray(),
            Arrays.stream(kept).mapToObj(traits::get).toList());
  }

  /**
   * Returns the periods as they are now, on {@link #network}.
   *
   * @throws IllegalArgumentException if a demand has lost all its allowed paths
   */
  public ImmutableList<Period> periods() {
    Supplier<Network> edited = Suppliers.memoize(this::network);
    int[] node =
        IntStream.concat(
                Arrays.stream(compacted(original.nodes().size(), removedNodes)),
                original.endpoints().isEmpty()
                    ? IntStream.empty()
                    : new Correspondence(original, edited.get()).endpoints())
            .toArray();
    ImmutableIntArray link = ImmutableIntArray.copyOf(compacted(links.size(), removedLinks));
    boolean inPlace = removedNodes.isEmpty() && removedLinks.isEmpty();

    return IntStream.range(0, periods.size())
        .mapToObj(
            p -> {
              Period period = periods.get(p).period().withLinksDown(downIn(p));
              return withMembersDown(
                  inPlace ? period : period.moved(original, node, link), p, edited);
            })
        .collect(toImmutableList());
  }

  /** A node that is down serves no endpoint. */
  private Period withMembersDown(Period period, int index, Supplier<Network> edited) {
    if (original.endpoints().isEmpty()) {
      return period;
    }
    Network network = edited.get();
    IntStream members =
        nodesDown.get(index).stream()
            .flatMapToInt(node -> network.indexOf(original.nodes().get(node).id()).stream())
            .flatMap(node -> network.membersAt(node).stream());
    return period.withLinksDown(
        ImmutableIntArray.copyOf(IntStream.concat(period.linksDown().stream(), members)));
  }

  /**
   * Returns the problem that it started from, as it is now.
   *
   * @throws IllegalStateException if it did not start from a problem
   */
  public Problem problem() {
    checkState(problem.isPresent(), "the editor did not start from a problem");
    return problem.orElseThrow().with(network(), periods().get(0));
  }

  /** Returns each one's index once those that were removed are gone. */
  private static int[] compacted(int count, BitSet removed) {
    int[] index = new int[count];
    for (int i = 0, next = 0; i < count; i++) {
      index[i] = removed.get(i) ? Network.NONE : next++;
    }
    return index;
  }
}
