package io.flowpack.io.internal.wording;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Purchase;
import io.flowpack.planning.Scenarios;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** What an input says of areas, bundles and tunnels, in a planner's words. */
public final class ForwardingPhrases {
  private static final int MOST_NAMED = 6;

  private ForwardingPhrases() {}

  /** Returns a line for each, by heading, which is empty if it has none. */
  static Map<String, String> facts(Network network, List<Period> periods) {
    Multiset<String> areas = LinkedHashMultiset.create(areasByLink(network).values());
    long bundles = Scenarios.members(network).size();
    long tunnels =
        periods.stream()
            .filter(Period::hasTraits)
            .mapToLong(
                period ->
                    IntStream.range(0, period.demands().size())
                        .filter(k -> period.traits(k).tunnel().isPresent())
                        .count())
            .max()
            .orElse(0);
    return ImmutableMap.of(
        "Areas",
            Labels.some(
                areas.entrySet().stream()
                    .map(
                        area ->
                            area.getElement() + " (" + Figures.count(area.getCount(), "link") + ")")
                    .toList(),
                MOST_NAMED),
        "Bundles",
            bundles == 0 ? "" : Figures.count(bundles, "circuit") + " of members that fail singly",
        "Tunnels",
            tunnels == 0
                ? ""
                : Figures.count(tunnels, "demand")
                    + " with waypoints or a fixed path, which only ECMP keeps to");
  }

  /** Such as "area 1"; none in a flat network. */
  public static Map<Integer, String> areasByLink(Network network) {
    Map<Integer, String> names = new LinkedHashMap<>();
    Map<Long, String> spellings = new HashMap<>();
    for (int e = 0; network.hasAreas() && e < network.links().size(); e++) {
      names.put(
          e,
          network
              .traits(e)
              .area()
              .map(
                  area ->
                      area.isOspf()
                          ? spellings.computeIfAbsent(area.number(), first -> area.toString())
                          : area.toString())
              .orElse("backbone"));
    }
    return names;
  }

  /** Returns the capacity of one member, for each link that has several. */
  public static Map<Integer, Double> bundlesByLink(Network network) {
    return Maps.toMap(
        IntStream.range(0, network.links().size()).filter(e -> network.members(e) > 1).iterator(),
        e -> network.traits(e).bundle().orElseThrow().memberCapacity());
  }

  /** Names the bundles that needed all their members, if the plan adds to any. */
  public static Optional<String> raisedMinLinks(Plan plan) {
    Network today = plan.study().network();
    Network upgraded = plan.network();
    List<String> raised = new ArrayList<>();
    for (Purchase bought : plan.purchases()) {
      bought.links().stream()
          .filter(e -> !upgraded.traits(e).bundle().equals(today.traits(e).bundle()))
          .map(upgraded::members)
          .max()
          .ifPresent(members -> raised.add(members + " on " + PlanPhrases.circuit(today, bought)));
    }
    return raised.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "A bundle that needs all its members is taken to need the new ones too, so set"
                + " min_links to "
                + Labels.some(raised, MOST_NAMED)
                + ".");
  }
}
