package io.flowpack.model;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers a network's endpoints after its nodes, and its resources after its links. */
final class Numbering {
  final ImmutableList<Node> ends;
  final ImmutableList<Link> capacities;
  final Map<String, Integer> endpointByName = new HashMap<>();

  final ListMultimap<Integer, Integer> membersAt = ArrayListMultimap.create();

  /** The links whose cost is paid class by class. */
  final BitSet costedByClass = new BitSet();

  Numbering(ImmutableList<Node> nodes, ImmutableList<Link> links, ResourceList resources) {
    List<Node> added = new ArrayList<>();
    for (String name : resources.endpoints()) {
      endpointByName.put(name, nodes.size() + added.size());
      added.add(Node.of(name).withTransit(false));
    }
    Map<List<Object>, Integer> membersWithShares = new HashMap<>();
    List<Link> asLinks = new ArrayList<>();
    for (Resource resource : resources.all()) {
      Resource.Kind kind = resource.kind();
      int node = kind.isOnLink() ? links.get(resource.place()).source() : resource.place();
      int end = node;
      if (resource.share().isPresent()) {
        end =
            membersWithShares.computeIfAbsent(
                List.of(resource.name(), node),
                first -> {
                  Node member = nodes.get(node);
                  added.add(
                      Node.of(resource.name() + " at " + member.id())
                          .withLabel(resource.name() + " at " + member.label())
                          .withTransit(false));
                  return nodes.size() + added.size() - 1;
                });
      } else if (kind.isMember()) {
        end = requireNonNull(endpointByName.get(resource.name()));
      } else if (kind == Resource.Kind.OTHER_CLASSES) {
        costedByClass.set(resource.place());
      }
      if (kind.isMember()) {
        membersAt.put(node, links.size() + asLinks.size());
      }
      Link link =
          new Link(
              node,
              end,
              resource.capacity(),
              resource.cost().orElse(0),
              resource.upgradeCost(),
              false);
      asLinks.add(kind == Resource.Kind.SENDING ? link.reversed() : link);
    }
    ends = added.isEmpty() ? nodes : ImmutableList.copyOf(Iterables.concat(nodes, added));
    capacities = asLinks.isEmpty() ? links : ImmutableList.copyOf(Iterables.concat(links, asLinks));
  }
}
