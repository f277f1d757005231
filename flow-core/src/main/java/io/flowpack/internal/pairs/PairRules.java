package io.flowpack.internal.pairs;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.base.Suppliers;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Workers;
import io.flowpack.model.Problem;
import io.flowpack.model.Protection;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which pairs of paths each demand may take. Solvers see a pair as one route: the arcs of one path,
 * and then those of the other. Safe to share between threads.
 */
public final class PairRules {
  /**
   * What a pair shares.
   *
   * @param arcs how many circuits and nodes every path crosses
   * @param unavoidableGroups those that hit every path
   * @param moreGroups how many others, of its choice
   */
  record Overlap(int arcs, ImmutableIntArray unavoidableGroups, int moreGroups) {
    static final Overlap NONE = new Overlap(0, ImmutableIntArray.of(), 0);
  }

  final Problem problem;
  final ArcGraph graph;
  final Risks risks;
  final boolean partial;
  private final double[] hops;

  /** By demand. It goes by all the open links, so closing some in a search allows no more. */
  private final Supplier<Overlap[]> least;

  private final Origin[] origins;
  private volatile Optional<Overlap[]> prepared = Optional.empty();

  /** The graph on which those are found, and the one on which allowed pairs are. */
  private final Optional<ExpandedGraph> sharingNoGroup;

  final Supplier<Optional<ExpandedGraph>> expanded;

  /** Takes a problem that has a protection, and which links flow may cross. */
  public PairRules(Problem problem, ArcGraph graph, Origin[] origins, IntPredicate open) {
    this.problem = problem;
    this.graph = graph;
    Protection protection = problem.protection().orElseThrow();
    partial = protection.partial();
    risks = new Risks(problem.network(), protection.against());
    hops = graph.perLink(e -> open.test(e) ? 1 : POSITIVE_INFINITY);
    this.origins = origins;
    least = Suppliers.memoize(() -> prepared.or(() -> leastOverlaps(1, () -> false)).orElseThrow());
    sharingNoGroup = expand(new BitSet());
    expanded =
        Suppliers.memoize(
            () -> partial && risks.hasGroups() ? expand(unavoidableGroups()) : sharingNoGroup);
  }

  private Optional<ExpandedGraph> expand(BitSet exemptGroups) {
    if (risks.hasNodes()) {
      return Optional.of(ExpandedGraph.withArcsForNodes(graph));
    }
    return risks.hasGroups()
        ? Optional.of(ExpandedGraph.withArcsForGroups(graph, risks, exemptGroups))
        : Optional.empty();
  }

  private BitSet unavoidableGroups() {
    BitSet groups = new BitSet();
    Arrays.stream(least.get()).forEach(overlap -> overlap.unavoidableGroups.forEach(groups::set));
    return groups;
  }

  /**
   * Finds what each demand must share, which with risk groups can take seconds. A search would do
   * that by itself, but could not be stopped. Returns false if the run stopped first.
   */
  public boolean prepare(Run run) {
    if (partial && prepared.isEmpty()) {
      prepared = leastOverlaps(run.threads, run::shouldStop);
    }
    return !partial || prepared.isPresent();
  }

  private Optional<Overlap[]> leastOverlaps(int threads, BooleanSupplier shouldStop) {
    Overlap[] found = new Overlap[problem.demands().size()];
    Arrays.fill(found, Overlap.NONE);
    List<PairSearch> searches =
        Stream.generate(() -> new PairSearch(this, sharingNoGroup))
            .limit(Math.min(threads, origins.length))
            .toList();
    AtomicBoolean stopped = new AtomicBoolean();
    Workers.forEach(
        threads,
        origins.length,
        (worker, o) -> {
          Origin origin = origins[o];
          if (stopped.get()) {
            return;
          }
          searches.get(worker).start(origin, origin.all(), hops, true);
          for (int i = 0; i < origin.size(); i++) {
            if (shouldStop.getAsBoolean()) {
              stopped.set(true);
            } else if (hasBackup(origin.demands[i])) {
              found[origin.demands[i]] = searches.get(worker).leastOverlap(origin, i);
            }
          }
        });
    return stopped.get() ? Optional.empty() : Optional.of(found);
  }

  public boolean hasBackup(int demand) {
    return problem.traits(demand).backup().isPresent();
  }

  /** Whether the two paths of a pair may trade their ends where they meet. */
  public boolean allowsCrossingOver() {
    return !risks.hasGroups();
  }

  /** Returns about how many plain searches one for pairs costs, as measured on backbones. */
  public int effort() {
    return risks.hasGroups() ? 100 : 5;
  }

  Overlap allowed(int demand) {
    return partial ? least.get()[demand] : Overlap.NONE;
  }

  /** Returns the demands that have a path, but no pair that shares nothing. */
  public ImmutableIntArray withoutDisjointPair() {
    Overlap[] overlaps = least.get();
    return ImmutableIntArray.copyOf(
        IntStream.range(0, overlaps.length).filter(k -> !overlaps[k].equals(Overlap.NONE)));
  }

  /** Says what prevents a disjoint pair, for one of those demands. */
  public String obstacle(int demand) {
    Origin origin = Origin.of(demand, problem.demands().get(demand));
    PairSearch search = new PairSearch(this, sharingNoGroup);
    search.start(origin, origin.all(), hops, true);
    search.leastOverlap(origin, 0);
    int shared = search.sharedRisks(origin, 0).nextSetBit(0);
    // This search knows no classes and no resources.
    return shared < 0
        ? "every such pair needs a link or a node that is closed to it"
        : risks.obstacle(shared);
  }
}
