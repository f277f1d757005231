package io.flowpack.cli.internal.workbench;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.read.Input;
import io.flowpack.model.Link;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Turns the indices of an edited network into the page's, which count all that there has been, and
 * so stay the same under edits.
 */
final class PageIndices {
  final Input.LinkHistory history;
  private final int[] links;
  private final int[] nodes;
  private final int resources;

  PageIndices(Input input) {
    history = input.linkHistory();
    resources = input.network().resources().size();
    links =
        IntStream.range(0, history.indices().length())
            .filter(e -> history.indices().get(e) >= 0)
            .toArray();
    nodes =
        input.network().nodes().stream()
            .mapToInt(node -> history.network().indexOf(node.id()).orElseThrow())
            .toArray();
  }

  /** Resources follow all the links. */
  int link(int index) {
    return index < links.length ? links[index] : history.indices().length() + index - links.length;
  }

  /** The other way round; −1 for one that is not in the edited network. */
  int edited(int onPage) {
    int resource = onPage - history.indices().length();
    return resource < 0
        ? history.indices().get(onPage)
        : resource < resources ? links.length + resource : -1;
  }

  ImmutableIntArray links(ImmutableIntArray indices) {
    return ImmutableIntArray.copyOf(indices.stream().map(this::link));
  }

  /** Endpoints follow all the nodes. */
  int node(int index) {
    return index < nodes.length
        ? nodes[index]
        : history.network().nodes().size() + index - nodes.length;
  }

  /** Returns the nodes that edits have removed. */
  ImmutableIntArray removedNodes() {
    return ImmutableIntArray.copyOf(
        IntStream.range(0, history.network().nodes().size())
            .filter(node -> Arrays.binarySearch(nodes, node) < 0));
  }

  /**
   * Returns a figure for each of the page's links and resources, which is 0 for one that was
   * removed.
   */
  ImmutableDoubleArray byLink(IntToDoubleFunction ofEdited) {
    return ImmutableDoubleArray.copyOf(
        IntStream.range(0, history.indices().length() + resources)
            .map(this::edited)
            .mapToDouble(e -> e < 0 ? 0 : ofEdited.applyAsDouble(e)));
  }

  /** Returns every link, each as the edited network has it if it still does. */
  Network everyLink(Network edited) {
    Network all = history.network();
    List<Link> current = new ArrayList<>(all.links());
    List<LinkTraits> traits =
        new ArrayList<>(IntStream.range(0, current.size()).mapToObj(all::traits).toList());
    for (int e = 0; e < links.length; e++) {
      current.set(links[e], current.get(links[e]).withCapacity(edited.links().get(e).capacity()));
      traits.set(links[e], edited.traits(e));
    }
    return all.withLinks(current).withTraits(traits);
  }
}
