package io.flowpack.io.internal.assembly;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Remark;
import io.flowpack.io.internal.edits.Edit;
import io.flowpack.io.internal.wording.CircuitTags;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What was read, after the edits and then the choice of periods. */
public final class Edited {
  public final Network network;
  public final ImmutableList<Period> periods;

  /** All the demands of all periods. */
  public final Period all;

  public final ImmutableList<String> descriptions;
  public final List<Remark> remarks = new ArrayList<>();

  /**
   * The network as read, and then every link that was added. Side tables are read against this, so
   * that they may name what an edit adds or removes.
   */
  public final Network withEveryLink;

  /** The index in {@link #network} of each of those links, or −1. */
  public final IntUnaryOperator finalIndex;

  /**
   * For each of those that is removed, or down in some period, the index of the edit that did it.
   */
  public final ImmutableMap<Integer, Integer> takenOutBy;

  private final Supplier<LinkLookup> links;

  /** Takes the reading's network, perhaps with positions. */
  public Edited(Reading reading, Network asRead, List<Edit> edits) throws InputException {
    if (edits.isEmpty()) {
      network = asRead;
      periods = reading.periods;
      all = reading.all;
      descriptions = ImmutableList.of();
      withEveryLink = asRead;
      finalIndex = link -> link;
      links = () -> new LinkLookup(asRead);
      takenOutBy = ImmutableMap.of();
      return;
    }
    EditAssembly assembly = new EditAssembly(reading, asRead, edits, remarks);
    Edit last = edits.get(edits.size() - 1);
    LinkLookup lookup = assembly.links;
    withEveryLink = lookup.withEveryLink();
    int[] index = lookup.finalIndices();
    finalIndex = link -> index[link];
    links = () -> lookup;
    takenOutBy = ImmutableMap.copyOf(assembly.takenOutBy);
    network = withKeptTags(assembly.editor.network(), lookup);
    if (network.links().isEmpty()) {
      throw last.error("the edits leave no link");
    }
    try {
      periods =
          ImmutableList.copyOf(
              Series.chosen(assembly.editor.periods(), reading.demandPlace, reading.options));
    } catch (IllegalArgumentException stranded) {
      throw last.error("after the edits, " + stranded.getMessage());
    }
    all = Series.sum(periods);

    descriptions = ImmutableList.copyOf(assembly.descriptions);
  }

  /** Circuits are numbered by their place, which must not change when one beside them goes. */
  private Network withKeptTags(Network left, LinkLookup lookup) {
    Map<Integer, String> tags = new HashMap<>();
    takenOutBy.keySet().stream()
        .map(lookup::beside)
        .distinct()
        .forEach(
            between ->
                CircuitTags.among(withEveryLink, between)
                    .forEach((link, tag) -> tags.put(finalIndex.applyAsInt(link), tag)));
    return tags.isEmpty()
        ? left
        : left.withTraits(
            IntStream.range(0, left.links().size())
                .mapToObj(e -> left.traits(e).withTag(tags.getOrDefault(e, "")))
                .toList());
  }

  /**
   * Returns the cells that tell parallel links apart, by their indices in {@link #withEveryLink}.
   */
  public ImmutableMap<Integer, String> linkCells() {
    return ImmutableMap.copyOf(links.get().cells());
  }

  /**
   * Returns the failures of groups of links, by their indices in {@link #withEveryLink}. A group
   * with none left goes.
   */
  public ImmutableList<Scenario> riskGroups(Map<String, Collection<Integer>> groups) {
    Map<String, List<Integer>> left =
        Maps.transformValues(
            groups,
            links -> links.stream().map(finalIndex::applyAsInt).filter(e -> e >= 0).toList());
    return Scenarios.groups(network, Maps.filterValues(left, links -> !links.isEmpty()));
  }

  /** The same for the allowed paths of each pair of nodes. */
  public Map<List<Integer>, List<ImmutableIntArray>> allowedPaths(
      Map<List<Integer>, List<ImmutableIntArray>> byEnds, Place place) throws InputException {
    Map<List<Integer>, List<ImmutableIntArray>> moved = new HashMap<>();
    byEnds.forEach(
        (ends, paths) ->
            moved.put(
                ends.stream()
                    .map(node -> network.indexOf(withEveryLink.nodes().get(node).id()).orElse(-1))
                    .toList(),
                paths.stream()
                    .map(path -> ImmutableIntArray.copyOf(path.stream().map(finalIndex)))
                    .filter(path -> !path.contains(-1))
                    .toList()));
    for (Demand demand : all.demands()) {
      // An empty list would allow every path.
      if (List.of().equals(moved.get(List.of(demand.source(), demand.target())))) {
        throw place.error(
            0,
            "the edits remove all the allowed paths from "
                + Place.quote(Labels.label(network, demand.source()))
                + " to "
                + Place.quote(Labels.label(network, demand.target()))
                + "; remove that demand too, or keep the links with a capacity of 0");
      }
    }
    return moved;
  }
}
