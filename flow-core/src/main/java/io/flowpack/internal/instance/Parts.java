package io.flowpack.internal.instance;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.DoubleList;
import io.flowpack.internal.graph.IntList;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Network;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Problem;
import io.flowpack.model.Resource;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A problem in which each demand from or to an endpoint with shares is split into parts, one for
 * each pair of members that a path joins. Solvers see only the parts, as demands like any other.
 */
public final class Parts {
  private record End(int index, double share) {}

  /** The paths of whole demands, with the routing of the parts that they were put together from. */
  private record Joined(Parts parts, Routing ofParts) implements Routing {
    @Override
    public List<PathFlow> paths(int demand) {
      return parts.of(demand).mapToObj(ofParts::paths).flatMap(List::stream).toList();
    }
  }

  public final Problem whole;

  /** It is the whole problem itself if no demand is split. */
  public final Problem split;

  /**
   * By part: its demand, and its share of that while nothing has failed. None if no demand is
   * split.
   */
  private final int[] demandOf;

  private final double[] fraction;

  /** By demand, its first part. */
  private final int[] firstPart;

  public Parts(Problem whole) {
    this.whole = whole;
    ListMultimap<Integer, End> senders = withShares(whole.network(), Resource.Kind.SENDING);
    ListMultimap<Integer, End> receivers = withShares(whole.network(), Resource.Kind.RECEIVING);
    IntList owners = new IntList();
    DoubleList shares = new DoubleList();
    List<Demand> all = new ArrayList<>();
    if ((!senders.isEmpty() || !receivers.isEmpty())
        && whole.demands().stream()
            .anyMatch(d -> senders.containsKey(d.source()) || receivers.containsKey(d.target()))) {
      for (int k = 0; k < whole.demands().size(); k++) {
        Demand demand = whole.demands().get(k);
        for (List<End> ends :
            Lists.cartesianProduct(
                ends(senders, demand.source()), ends(receivers, demand.target()))) {
          owners.add(k);
          shares.add(ends.get(0).share() * ends.get(1).share());
          all.add(new Demand(ends.get(0).index(), ends.get(1).index(), 1));
        }
      }
    }
    double[] share =
        all.isEmpty()
            ? new double[0]
            : amongReached(owners.toArray(), shares.toArray(), unreached(all, owners));
    int[] kept = IntStream.range(0, share.length).filter(part -> share[part] > 0).toArray();
    demandOf = Arrays.stream(kept).map(owners::get).toArray();
    fraction = Arrays.stream(kept).mapToDouble(part -> share[part]).toArray();
    firstPart = new int[all.isEmpty() ? 0 : whole.demands().size() + 1];
    for (int part = 0; part < kept.length; part++) {
      firstPart[demandOf[part] + 1] = part + 1;
    }
    split =
        all.isEmpty()
            ? whole
            : problemOf(
                IntStream.range(0, kept.length)
                    .mapToObj(part -> all.get(kept[part]).withAmount(amountOf(part)))
                    .toList());
  }

  private static ListMultimap<Integer, End> withShares(Network network, Resource.Kind kind) {
    ListMultimap<Integer, End> members = ArrayListMultimap.create();
    for (int r = 0; r < network.resources().size(); r++) {
      Resource resource = network.resources().get(r);
      if (resource.kind() == kind && resource.share().isPresent()) {
        int end = network.capacities().get(network.links().size() + r).opposite(resource.place());
        members.put(
            network.endpoint(resource.name()).orElseThrow(),
            new End(end, resource.share().getAsDouble()));
      }
    }
    return members;
  }

  private static List<End> ends(ListMultimap<Integer, End> members, int end) {
    return members.containsKey(end) ? members.get(end) : List.of(new End(end, 1));
  }

  private IntPredicate unreached(List<Demand> parts, IntList owners) {
    Instance instance =
        new Instance(
            Problem.of(whole.network(), parts, whole.objective())
                .withTraits(Arrays.stream(owners.toArray()).mapToObj(whole::traits).toList()));
    return Set.copyOf(instance.unreachable(instance::isOpen).asList())::contains;
  }

  /**
   * Returns each part's share among those of its demand that have a path; or among all, if none
   * has.
   */
  private double[] amongReached(int[] owner, double[] share, IntPredicate unreached) {
    double[] all = new double[whole.demands().size()];
    double[] reached = new double[all.length];
    for (int part = 0; part < owner.length; part++) {
      all[owner[part]] += share[part];
      reached[owner[part]] += unreached.test(part) ? 0 : share[part];
    }
    return IntStream.range(0, owner.length)
        .mapToDouble(
            part ->
                reached[owner[part]] == 0
                    ? share[part] / all[owner[part]]
                    : unreached.test(part) ? 0 : share[part] / reached[owner[part]])
        .toArray();
  }

  /** Three tenths of 10 units must be whole, though in doubles they are not. */
  private double amountOf(int part) {
    double amount = whole.demands().get(demandOf[part]).amount() * fraction[part];
    return whole.flow() == FlowKind.INTEGRAL
            && Math.abs(amount - Math.rint(amount)) < 1e-12 * amount
        ? Math.rint(amount)
        : amount;
  }

  private Problem problemOf(List<Demand> parts) {
    Problem problem =
        Problem.of(whole.network(), parts, whole.objective(), whole.flow())
            .withTraits(Arrays.stream(demandOf).mapToObj(whole::traits).toList());
    return whole.maxPaths() < Integer.MAX_VALUE ? problem.withMaxPaths(whole.maxPaths()) : problem;
  }

  public boolean isSplit() {
    return demandOf.length > 0;
  }

  public int demandOf(int part) {
    return isSplit() ? demandOf[part] : part;
  }

  /** Returns a demand's parts. */
  public IntStream of(int demand) {
    return isSplit()
        ? IntStream.range(firstPart[demand], firstPart[demand + 1])
        : IntStream.of(demand);
  }

  /** Returns the amount of each part, given that of each demand. */
  public double[] amounts(double[] byDemand) {
    return isSplit()
        ? IntStream.range(0, demandOf.length)
            .mapToDouble(part -> byDemand[demandOf[part]] * fraction[part])
            .toArray()
        : byDemand;
  }

  /**
   * Returns the factor by which each part changes if these have no path. A demand with no path at
   * all stays as it is.
   */
  public double[] factorsWithout(int[] unreached) {
    double[] now = amongReached(demandOf, fraction, Set.copyOf(Ints.asList(unreached))::contains);
    double[] before = amongReached(demandOf, fraction, part -> false);
    Arrays.setAll(now, part -> now[part] / before[part]);
    return now;
  }

  /** Returns the paths of the whole demands, given those of the parts. */
  public Routing joined(Routing ofParts) {
    return isSplit() ? new Joined(this, ofParts) : ofParts;
  }

  /** The same for a solution. */
  public Solution joined(Solution ofParts) {
    return isSplit()
        ? ofParts.toBuilder().problem(whole).routing(joined(ofParts.routing())).build()
        : ofParts;
  }

  /** The other way round. */
  public static Solution split(Solution solution) {
    if (solution.routing() instanceof Joined joined) {
      return solution.toBuilder().problem(joined.parts.split).routing(joined.ofParts).build();
    }
    return new Parts(solution.problem()).ofParts(solution);
  }

  Solution ofParts(Solution solution) {
    return !isSplit()
        ? solution
        : solution.toBuilder().problem(split).routing(part -> pathsOf(part, solution)).build();
  }

  private List<PathFlow> pathsOf(int part, Solution solution) {
    Demand ends = split.demands().get(part);
    Network network = whole.network();
    return solution.paths(demandOf[part]).stream()
        .filter(
            path ->
                serves(path.start(ends), ends.source())
                    && serves(path.end(ends, network), ends.target()))
        .toList();
  }

  private boolean serves(int node, int end) {
    Network network = whole.network();
    return node == end
        || network.membersAt(node).stream()
            .anyMatch(member -> network.capacities().get(member).opposite(node) == end);
  }
}
