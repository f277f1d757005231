package io.flowpack.io.internal.formats;

import static io.flowpack.io.internal.options.ReadingOptions.FIRST_RULES;
import static io.flowpack.io.internal.options.ReadingOptions.NODE_NAMES;

import com.google.common.collect.Lists;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.options.NodeNaming;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Makes one node of those in a table that a person would take for the same, such as 2 and 2.0. */
final class Spellings {
  private Spellings() {}

  static void join(Draft draft, Settings options) {
    List<String> names = Lists.transform(draft.nodes, Node::id);
    if (options.has(FIRST_RULES)
        || options.has(NODE_NAMES, NodeNaming.EXACT)
        || names.stream().allMatch(name -> Names.loose(name).equals(name))) {
      return;
    }
    Map<String, Integer> firstByLooseName = new HashMap<>();
    int[] first =
        IntStream.range(0, names.size())
            .map(
                node ->
                    firstByLooseName.computeIfAbsent(Names.loose(names.get(node)), unseen -> node))
            .toArray();
    List<String> joined =
        IntStream.range(0, first.length)
            .filter(node -> first[node] != node)
            .mapToObj(
                node -> Place.quote(names.get(node)) + " as " + Place.quote(names.get(first[node])))
            .toList();
    // A link between two spellings shows that the table tells them apart.
    if (joined.isEmpty()
        || draft.links.stream()
            .anyMatch(
                link ->
                    link.source() != link.target()
                        && names.get(link.source()).equalsIgnoreCase(names.get(link.target())))) {
      return;
    }
    int line =
        draft.links.stream()
            .filter(
                link ->
                    first[link.source()] != link.source() || first[link.target()] != link.target())
            .findFirst()
            .orElseThrow()
            .line();
    draft.place.warn(
        line,
        "read " + Labels.some(joined, 3) + "; if they are different nodes, add --node-names exact");
    draft.joinNodes(first);
  }
}
