package io.flowpack.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What was measured on a network while nothing had failed, and traffic followed its weights by
 * ECMP.
 *
 * @param network the network as it was then
 * @param all the counters; any may be missing, and several may measure the same
 */
public record Counters(Network network, ImmutableList<Counter> all) {
  /** Checks that there are counters, and that the network has their links and nodes. */
  public Counters {
    checkArgument(!all.isEmpty(), "there are no counters");
    checkArgument(
        !network.restrictsClasses
            && network.resources().stream().noneMatch(each -> each.kind() == Resource.Kind.CLASS),
        "counters do not tell classes apart, so they do not go with links on which classes have"
            + " their own terms");
    for (Counter counter : all) {
      int count = (counter.kind() == Counter.Kind.LOAD ? network.links() : network.nodes()).size();
      checkArgument(
          counter.indices().stream().allMatch(index -> index >= 0 && index < count),
          "%s is outside the network",
          counter);
    }
  }

  /** Returns these counters of a network. */
  public static Counters of(Network network, List<Counter> all) {
    return new Counters(network, ImmutableList.copyOf(all));
  }

  /** Returns, of several that measure the same, only the highest. */
  public Counters highest() {
    Map<Counter, Double> most = new LinkedHashMap<>();
    all.forEach(counter -> most.merge(counter.withAmount(0), counter.amount(), Math::max));
    return of(
        network,
        most.entrySet().stream().map(each -> each.getKey().withAmount(each.getValue())).toList());
  }
}
