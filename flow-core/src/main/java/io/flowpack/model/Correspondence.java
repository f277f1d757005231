package io.flowpack.model;

import static io.flowpack.model.Network.NONE;

import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds where the parts of one network are in another. A part that is gone has the index {@link
 * Network#NONE}.
 */
record Correspondence(Network from, Network to) {
  /** Links go by their identities, or else by their ends. */
  ImmutableIntArray links() {
    if (Arrays.equals(to.identities, from.identities)) {
      return ImmutableIntArray.copyOf(IntStream.range(0, to.links().size()));
    }
    Map<Long, Integer> indexOf = new HashMap<>();
    IntStream.range(0, to.identities.length).forEach(e -> indexOf.put(to.identities[e], e));
    int[] indices =
        Arrays.stream(from.identities)
            .mapToInt(identity -> indexOf.getOrDefault(identity, NONE))
            .toArray();
    if (Arrays.stream(indices).allMatch(e -> e == NONE)) {
      int[] node = ends();
      int[] origin =
          new LinkMatching(
                  from.links().stream()
                      .map(link -> link.between(node[link.source()], node[link.target()]))
                      .toList(),
                  to.links())
              .origin;
      IntStream.range(0, origin.length)
          .filter(e -> origin[e] != NONE)
          .forEach(e -> indices[origin[e]] = e);
    }
    return ImmutableIntArray.copyOf(indices);
  }

  ImmutableIntArray capacities() {
    ImmutableIntArray link = links();
    if (from.resources().isEmpty()) {
      return link;
    }
    int[] node = ends();
    Map<List<Object>, Integer> byKey = new HashMap<>();
    to.resources().forEach(resource -> byKey.put(resource.key(), to.links().size() + byKey.size()));
    return ImmutableIntArray.copyOf(
        IntStream.concat(
            link.stream(),
            from.resources().stream()
                .map(
                    each ->
                        each.at(
                            each.kind().isOnLink() ? link.get(each.place()) : node[each.place()]))
                .mapToInt(each -> byKey.getOrDefault(each.key(), NONE))));
  }

  /** Nodes go by id. If no node's id has moved, those that differ were only renamed. */
  int[] ends() {
    int[] byId =
        from.nodes().stream().mapToInt(node -> to.indexOf(node.id()).orElse(NONE)).toArray();
    boolean inPlace =
        IntStream.range(0, byId.length).allMatch(node -> byId[node] == node || byId[node] == NONE);
    return IntStream.concat(
            inPlace
                ? IntStream.range(0, byId.length).map(node -> to.hasNode(node) ? node : NONE)
                : Arrays.stream(byId),
            endpoints())
        .toArray();
  }

  /** Of the ends that are no nodes. */
  IntStream endpoints() {
    Map<String, Integer> byId = new HashMap<>();
    IntStream.range(to.nodes().size(), to.ends().size())
        .forEach(end -> byId.put(to.ends().get(end).id(), end));
    return from.ends().stream()
        .skip(from.nodes().size())
        .mapToInt(end -> byId.getOrDefault(end.id(), NONE));
  }
}
