package io.flowpack.internal.tuned.restarts;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.instance.PairRouting;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.lengths.LinkLengths;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.internal.tuned.paths.OriginFlow;
import io.flowpack.internal.tuned.paths.PathImport;
import io.flowpack.internal.tuned.paths.TrieRouting;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Carries the paths and lengths of an earlier solution over to a changed problem. */
public final class WarmStart {
  private WarmStart() {}

  /** Returns the earlier paths, with flows that add up to today's amounts. */
  public static OriginFlow[] paths(Flows flows, Solution earlier) {
    Instance instance = flows.instance;
    OriginFlow[] byOrigin = new OriginFlow[instance.origins.length];
    Routing routes = PairRouting.asRoutes(earlier);
    if (routes instanceof TrieRouting tries && hasSameShape(tries.instance, instance)) {
      Arrays.setAll(byOrigin, o -> tries.byOrigin[o].scaledTo(flows.amounts[o]));
    } else {
      PathImport paths = new PathImport(instance, earlier.toBuilder().routing(routes).build());
      Arrays.setAll(byOrigin, o -> paths.of(instance.origins[o], flows.amounts[o]));
    }
    return byOrigin;
  }

  /**
   * Whether the earlier tries can be used as they are. Those of max-flow have lost their bypass.
   */
  static boolean hasSameShape(Instance before, Instance now) {
    return !before.problem.objective().capsDemands()
        && !now.problem.objective().capsDemands()
        && ((now.limits.isEmpty() && now.graph.resources.isEmpty()) || hasSameLimits(before, now))
        && Arrays.equals(before.graph.head, now.graph.head)
        && Arrays.equals(before.graph.slotArc, now.graph.slotArc)
        && Arrays.equals(before.graph.transit, now.graph.transit)
        && before.origins.length == now.origins.length
        && IntStream.range(0, now.origins.length)
            .allMatch(
                o ->
                    before.origins[o].node == now.origins[o].node
                        && Arrays.equals(before.origins[o].targets, now.origins[o].targets));
  }

  /**
   * Whether a path is as valid on one network as on the other, and uses the same resources there.
   */
  static boolean hasSameRoutes(Network before, Network now) {
    ImmutableIntArray index = now.capacityIndices(before);
    return before.ends().equals(now.ends())
        && index.length() == now.capacities().size()
        && IntStream.range(0, index.length())
            .allMatch(
                e ->
                    index.get(e) == e
                        && before.capacities().get(e).source() == now.capacities().get(e).source()
                        && before.capacities().get(e).target() == now.capacities().get(e).target()
                        && before.traits(e).segment().equals(now.traits(e).segment())
                        && before.traits(e).classes().equals(now.traits(e).classes()));
  }

  private static boolean hasSameLimits(Instance before, Instance now) {
    return Arrays.equals(before.latencies(), now.latencies())
        && before.problem.demands().size() == now.problem.demands().size()
        && IntStream.range(0, now.problem.demands().size())
            .allMatch(
                k ->
                    before.problem.traits(k).equals(now.problem.traits(k))
                        && before.problem.demands().get(k).source()
                            == now.problem.demands().get(k).source());
  }

  /** Takes the earlier lengths as multipliers if they answer the same question, and says if so. */
  public static boolean adoptLengths(LinkLengths lengths, Instance instance, Solution earlier) {
    List<Link> linksBefore = earlier.problem().network().capacities();
    double[] toll =
        instance.graph.perLink(
            e ->
                instance.graph.isLimited(e) && linksBefore.get(e).capacity() > 0
                    ? earlier.lengths().get(e)
                    : 0);
    double volume = instance.graph.volume(toll);
    boolean usable = volume > 0 && question(earlier.problem()) == question(instance.problem);
    if (usable) {
      lengths.adopt(toll, Tuning.WARM_GAP, volume);
    }
    return usable;
  }

  private static Objective question(Problem problem) {
    return problem.objective().scalesDemands() ? Objective.CONGESTION : problem.objective();
  }
}
