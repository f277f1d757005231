package io.flowpack.io.internal.stored;

import com.google.common.collect.ImmutableList;
import io.flowpack.io.internal.decode.Tree;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Names the fields of a result file that no check covers. It goes by a list of those that are
 * covered, so a field that is new or unknown is named too.
 */
public final class Unchecked {
  private Unchecked() {}

  /** Takes paths such as "links.load", each of which covers all that lies under it. */
  public static ImmutableList<String> in(Tree root, Set<String> checked) {
    Set<String> found = new LinkedHashSet<>();
    collect(root, "", checked, found);
    return ImmutableList.copyOf(found);
  }

  private static void collect(Tree tree, String prefix, Set<String> checked, Set<String> found) {
    for (Tree child : tree.children) {
      String path = prefix + child.name;
      if (child.name.isEmpty()) {
        collect(child, prefix, checked, found);
      } else if (!checked.contains(path) && !found.contains(path)) {
        if (checked.stream().anyMatch(other -> other.startsWith(path + "."))) {
          collect(child, path + ".", checked, found);
        } else {
          found.add(path);
        }
      }
    }
  }
}
