package io.flowpack.model;

import com.google.common.base.Equivalence;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds which earlier link each link of a new list continues, by ever weaker signs. */
final class LinkMatching {
  /** For each new link, the index of the earlier one, or {@link Network#NONE}. */
  final int[] origin;

  /** Groups of earlier links that no sign tells apart, and of which only some stay. */
  final List<List<Integer>> inDoubt = new ArrayList<>();

  private final List<Link> before;
  private final List<Link> after;
  private final BitSet taken = new BitSet();

  LinkMatching(List<Link> before, List<Link> after) {
    this.before = before;
    this.after = after;
    origin = new int[after.size()];
    Arrays.fill(origin, Network.NONE);
    pairBy(Equivalence.identity()::wrap);
    if (before.size() == after.size()
        && open().allMatch(e -> !taken.get(e) && joinTheSameNodes(before.get(e), after.get(e)))) {
      pairByPlace();
    }
    if (open().findAny().isEmpty()) {
      return;
    }
    pairBy(link -> link);
    pairBy(link -> List.of(link.source(), link.target()));
    if (before.size() == after.size()) {
      // A link that was given other ends.
      pairByPlace();
    }
  }

  /** The usual case, in which only amounts or directions change, is found without matching. */
  @SuppressWarnings("ReferenceEquality") // Equal parallel links differ only in that.
  static boolean staysInPlace(List<Link> before, List<Link> after) {
    if (before.size() != after.size()) {
      return false;
    }
    Set<Link> replaced = Sets.newIdentityHashSet();
    for (int e = 0; e < before.size(); e++) {
      if (!joinTheSameNodes(before.get(e), after.get(e))) {
        return false;
      }
      if (before.get(e) != after.get(e)) {
        replaced.add(before.get(e));
      }
    }
    return IntStream.range(0, after.size())
        .noneMatch(e -> before.get(e) != after.get(e) && replaced.contains(after.get(e)));
  }

  private static boolean joinTheSameNodes(Link one, Link other) {
    return (one.source() == other.source() && one.target() == other.target())
        || (one.source() == other.target() && one.target() == other.source());
  }

  private IntStream open() {
    return IntStream.range(0, origin.length).filter(e -> origin[e] == Network.NONE);
  }

  private void pairByPlace() {
    open().filter(e -> !taken.get(e)).forEach(e -> pair(e, e));
  }

  private void pairBy(Function<Link, Object> sign) {
    Map<Object, List<Integer>> earlier =
        IntStream.range(0, before.size())
            .filter(e -> !taken.get(e))
            .boxed()
            .collect(Collectors.groupingBy(e -> sign.apply(before.get(e))));
    open()
        .boxed()
        .collect(Collectors.groupingBy(e -> sign.apply(after.get(e))))
        .forEach(
            (shared, later) -> {
              List<Integer> alike = earlier.getOrDefault(shared, List.of());
              if (alike.size() > later.size()) {
                inDoubt.add(alike);
              }
              for (int i = 0; i < Math.min(alike.size(), later.size()); i++) {
                pair(alike.get(i), later.get(i));
              }
            });
  }

  private void pair(int earlier, int later) {
    origin[later] = earlier;
    taken.set(earlier);
  }
}
