package io.flowpack.io.internal.stored;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableSet;
import com.google.common.primitives.Doubles;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Network;
import io.flowpack.model.Resource;
import java.util.List;
import java.util.Optional;

/** The list "resources" of a result file, which must be that of its input. */
public final class ResourceFields {
  public static final String LIST = "resources";

  /** Those that say which resource an entry is. */
  public static final ImmutableSet<String> CHECKED =
      ImmutableSet.of(
          "resources.index",
          "resources.kind",
          "resources.name",
          "resources.node",
          "resources.link",
          "resources.capacity");

  private ResourceFields() {}

  /** Refuses a result whose resources are not those of the network. */
  public static void checkSame(Fields root, Network network) throws InputException {
    Optional<String> difference = difference(root, network);
    checkArgument(
        difference.isEmpty(), "the result is for another input: %s", difference.orElse(""));
  }

  /** Says how the stored resources differ from a network's, if they do. */
  public static Optional<String> difference(Fields root, Network network) throws InputException {
    List<Fields> stored = root.objectsIfAny(LIST);
    if (stored.size() != network.resources().size()) {
      return Optional.of(
          "it has "
              + Figures.count(stored.size(), "resource")
              + " (the throughputs of nodes, ports and terms of classes), and the input has "
              + network.resources().size());
    }
    for (int r = 0; r < stored.size(); r++) {
      Fields entry = stored.get(r);
      Resource resource = network.resources().get(r);
      int index = network.links().size() + r;
      boolean same =
          entry.whole("index") == index
              && entry.text("kind").equals(resource.kind().toString())
              && entry.text("name").equals(resource.name())
              && (resource.kind().isOnLink()
                  ? entry.whole("link") == resource.place()
                  : entry.text("node").equals(network.nodes().get(resource.place()).id()))
              && Fields.isClose(
                  entry.number("capacity", Double.POSITIVE_INFINITY), resource.capacity());
      if (!same) {
        return Optional.of(
            "its resource "
                + index
                + " is not the "
                + Labels.link(network, index)
                + " with a capacity of "
                + Figures.exact(resource.capacity()));
      }
    }
    return Optional.empty();
  }

  /** Returns one figure of each stored resource. */
  public static double[] figures(Fields root, String name) throws InputException {
    return Doubles.toArray(
        root.has(LIST) ? root.list(LIST, entry -> entry.number(name)) : List.of());
  }
}
