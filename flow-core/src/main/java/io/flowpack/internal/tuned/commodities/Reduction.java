package io.flowpack.internal.tuned.commodities;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.flowpack.internal.graph.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Makes a commodity's graph smaller, and keeps all its routes. */
final class Reduction {
  private final int nodeCount;
  private final BitSet terminals;

  /** Takes the source and the targets, which stay. */
  Reduction(int nodeCount, BitSet terminals) {
    this.nodeCount = nodeCount;
    this.terminals = terminals;
  }

  /** Takes arcs that can all be reached from the source. */
  List<Arc> of(List<Arc> arcs) {
    return contracted(contracted(leadingToATerminal(arcs), true), false);
  }

  private List<Arc> leadingToATerminal(List<Arc> arcs) {
    int[] firstInto = new int[nodeCount];
    int[] nextInto = new int[arcs.size()];
    Arrays.fill(firstInto, -1);
    for (int a = 0; a < nextInto.length; a++) {
      nextInto[a] = firstInto[arcs.get(a).head()];
      firstInto[arcs.get(a).head()] = a;
    }
    BitSet leads = (BitSet) terminals.clone();
    IntList open = new IntList();
    terminals.stream().forEach(open::add);
    while (open.size() > 0) {
      for (int a = firstInto[open.removeLast()]; a >= 0; a = nextInto[a]) {
        if (!leads.get(arcs.get(a).tail())) {
          leads.set(arcs.get(a).tail());
          open.add(arcs.get(a).tail());
        }
      }
    }
    return arcs.stream().filter(arc -> leads.get(arc.head())).toList();
  }

  /**
   * Takes out each node that has only one arc in, which then begins each of its arcs out; or the
   * reverse. A capacity is never spread over several arcs that way.
   */
  private List<Arc> contracted(List<Arc> arcs, boolean inward) {
    ToIntFunction<Arc> near = inward ? Arc::head : Arc::tail;
    ToIntFunction<Arc> far = inward ? Arc::tail : Arc::head;
    int[] nearDegree = new int[nodeCount];
    int[] farDegree = new int[nodeCount];
    @Nullable Arc[] only = new Arc[nodeCount];
    for (Arc arc : arcs) {
      only[near.applyAsInt(arc)] = arc;
      nearDegree[near.applyAsInt(arc)]++;
      farDegree[far.applyAsInt(arc)]++;
    }
    BitSet decided = new BitSet();
    IntList chain = new IntList();
    List<Arc> kept = new ArrayList<>();
    for (int start = 0; start < nodeCount; start++) {
      for (int node = start; !decided.get(node); ) {
        decided.set(node);
        if (nearDegree[node] != 1 || terminals.get(node)) {
          only[node] = null;
        } else {
          chain.add(node);
          node = far.applyAsInt(requireNonNull(only[node]));
        }
      }
      while (chain.size() > 0) {
        int node = chain.removeLast();
        Arc arc = requireNonNull(only[node]);
        arc = joined(arc, only[far.applyAsInt(arc)], inward);
        only[node] = farDegree[node] == 1 || arc.limit() == POSITIVE_INFINITY ? arc : null;
      }
    }
    for (Arc arc : arcs) {
      if (only[near.applyAsInt(arc)] == null) {
        Arc whole = joined(arc, only[far.applyAsInt(arc)], inward);
        if (whole.tail() != whole.head()) {
          kept.add(whole);
        }
      }
    }
    return kept;
  }

  private static Arc joined(Arc arc, @Nullable Arc beyond, boolean inward) {
    return beyond == null ? arc : inward ? beyond.then(arc) : arc.then(beyond);
  }
}
