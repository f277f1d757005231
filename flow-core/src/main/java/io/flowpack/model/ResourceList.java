package io.flowpack.model;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Streams;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * A network's resources: those that were stated, and then those that follow from its links.
 *
 * @param endpoints their names; one stays when its last member is removed, so that its demands are
 *     found to have no path
 * @param hasPorts whether the ports of shared segments count
 */
record ResourceList(ImmutableList<Resource> all, ImmutableSet<String> endpoints, boolean hasPorts) {
  static final ResourceList NONE = new ResourceList(ImmutableList.of(), ImmutableSet.of(), true);

  /**
   * Returns the list with these in place of the stated ones, and as yet none that follow from the
   * links.
   */
  ResourceList stating(List<Resource> stated, Network network) {
    Set<List<Object>> seen = new HashSet<>();
    Map<List<Object>, Boolean> hasShares = new HashMap<>();

    for (Resource resource : stated) {
      Resource.Kind kind = resource.kind();
      int places = (kind.isOnLink() ? network.links() : network.nodes()).size();
      checkArgument(
          resource.place() >= 0 && resource.place() < places,
          "%s is outside the network",
          resource);
      checkArgument(seen.add(resource.key()), "%s is given twice", resource);
      if (kind.isMember()) {

        boolean shares = resource.share().isPresent();
        checkArgument(
            hasShares.computeIfAbsent(List.of(kind, resource.name()), first -> shares) == shares,
            "only some members of the endpoint %s have a share",
            resource.name());
      }
    }
    return with(stated.stream());
  }

  /**
   * Takes the new index of each node and link, or {@link Network#NONE} for one that goes with its
   * resources.
   */
  ResourceList moved(IntUnaryOperator node, IntUnaryOperator link) {
    return with(
        stated()
            .map(each -> each.at((each.kind().isOnLink() ? link : node).applyAsInt(each.place())))
            .filter(each -> each.place() != Network.NONE));
  }

  /** Returns the list with the resources that follow from these links. */
  ResourceList on(List<Link> links, List<LinkTraits> traits) {
    Stream<Resource> otherClasses =
        stated()
            .filter(each -> each.kind() == Resource.Kind.CLASS && each.cost().isPresent())
            .map(Resource::place)
            .distinct()
            .map(link -> new Resource(Resource.Kind.OTHER_CLASSES, "", link));
    return with(
        Streams.concat(
            stated(), hasPorts ? Ports.of(links, traits).stream() : Stream.empty(), otherClasses));
  }

  ResourceList with(Stream<Resource> resources) {
    return new ResourceList(resources.collect(toImmutableList()), endpoints, hasPorts);
  }

  private Stream<Resource> stated() {
    return all.stream().filter(each -> !each.kind().isDerived());
  }
}
