package io.flowpack.internal.scenarios;

import static com.google.common.base.Preconditions.checkElementIndex;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Bundle;
import io.flowpack.model.Network;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What fails together.
 *
 * @param members the links that lose a member, once for each
 */
public record Failure(ImmutableIntArray links, ImmutableIntArray members) implements Serializable {
  public static final Failure NONE = of(ImmutableIntArray.of());

  public static Failure of(ImmutableIntArray links) {
    return new Failure(links, ImmutableIntArray.of());
  }

  public static Failure ofMembers(ImmutableIntArray links) {
    return new Failure(ImmutableIntArray.of(), links);
  }

  /** Returns the conditions that it leaves, given the links that are down anyway. */
  public Conditions in(Network network, int period, ImmutableIntArray linksDown) {
    int count = network.capacities().size();
    BitSet down = new BitSet();
    linksDown.forEach(down::set);
    links.forEach(link -> down.set(checkElementIndex(link, count, "failed link")));
    Map<Integer, Double> lost = new TreeMap<>();
    ImmutableMultiset<Integer> failed = ImmutableMultiset.copyOf(members.asList());
    for (int link : failed.elementSet()) {
      checkElementIndex(link, count, "link of a failed member");
      Optional<Bundle> bundle = network.traits(link).bundle();
      if (bundle.isEmpty()
          || network.members(link) - failed.count(link) < bundle.get().minLinks()) {
        down.set(link);
      } else if (!down.get(link)) {
        lost.put(link, failed.count(link) * bundle.get().memberCapacity());
      }
    }
    return new Conditions(period, down, ImmutableMap.copyOf(lost), !equals(NONE));
  }
}
