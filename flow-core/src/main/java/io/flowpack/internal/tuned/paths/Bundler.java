package io.flowpack.internal.tuned.paths;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.DoubleList;
import io.flowpack.internal.graph.IntList;
import java.util.Arrays;

/** Finds an origin's {@link Bundles}, and the links on which their options differ. */
final class Bundler {
  static final int NONE = -1;

  private final IntList firstOption = new IntList();
  private final IntList optionStem = new IntList();
  private final DoubleList optionFlow = new DoubleList();
  private final IntList firstMember = new IntList();
  private final IntList moves = new IntList();
  private final IntList moveLinks = new IntList();

  /** Bundles are chained by their last stem, which makes a hash table without hashing. */
  private int[] lastBundleAt = new int[0];

  private final IntList earlierBundle = new IntList();

  /** The current demand's paths, less the ending that all of them share. */
  private int[] stems = new int[8];

  private final IntList hubLinks = new IntList();
  private final IntList otherLinks = new IntList();
  private final byte[] crossings;

  Bundler(ArcGraph graph) {
    crossings = new byte[graph.linkCount + 1];
  }

  /** Bundles the demands that have several paths, and sorts their paths into option order. */
  Bundles bundle(OriginFlow flow) {
    reset(flow.stepArc.length);
    int[] nextMember = new int[flow.firstPath.length - 1];
    for (int i = 0; i < nextMember.length; i++) {
      int first = flow.firstPath[i];
      int count = flow.firstPath[i + 1] - first;
      if (count > 1) {
        findStems(flow, first, count);
        sortByStem(flow, first, count);
        int bundle = findOrAddBundle(count);
        nextMember[i] = firstMember.get(bundle);
        firstMember.set(bundle, i);
        for (int path = 0, option = firstOption.get(bundle); path < count; path++, option++) {
          optionFlow.set(option, optionFlow.get(option) + flow.pathFlow[first + path]);
        }
      }
    }
    for (int bundle = 0; bundle < firstMember.size(); bundle++) {
      addMoves(flow, firstOption.get(bundle), firstOption.get(bundle + 1));
    }
    return new Bundles(
        firstOption.toArray(),
        optionFlow.toArray(),
        firstMember.toArray(),
        nextMember,
        moves.toArray(),
        moveLinks.toArray());
  }

  private void reset(int steps) {
    if (lastBundleAt.length < steps) {
      lastBundleAt = new int[2 * steps];
    }
    Arrays.fill(lastBundleAt, 0, steps, NONE);
    earlierBundle.clear();
    firstOption.clear();
    firstOption.add(0);
    optionStem.clear();
    optionFlow.clear();
    firstMember.clear();
    moves.clear();
    moveLinks.clear();
  }

  private void findStems(OriginFlow flow, int first, int count) {
    if (stems.length < count) {
      stems = new int[2 * count];
    }
    for (int path = 0; path < count; path++) {
      stems[path] = flow.pathEnd[first + path];
    }
    while (endAlike(flow, count)) {
      for (int path = 0; path < count; path++) {
        stems[path] = flow.stepParent[stems[path]];
      }
    }
  }

  private boolean endAlike(OriginFlow flow, int count) {
    for (int path = 1; path < count; path++) {
      if (flow.stepArc[stems[path]] != flow.stepArc[stems[0]]) {
        return false;
      }
    }
    return true;
  }

  private void sortByStem(OriginFlow flow, int first, int count) {
    for (int next = 1; next < count; next++) {
      int stem = stems[next];
      int end = flow.pathEnd[first + next];
      double amount = flow.pathFlow[first + next];
      int at = next;
      for (; at > 0 && stems[at - 1] > stem; at--) {
        stems[at] = stems[at - 1];
        flow.pathEnd[first + at] = flow.pathEnd[first + at - 1];
        flow.pathFlow[first + at] = flow.pathFlow[first + at - 1];
      }
      stems[at] = stem;
      flow.pathEnd[first + at] = end;
      flow.pathFlow[first + at] = amount;
    }
  }

  private int findOrAddBundle(int count) {
    int lastStem = stems[count - 1];
    for (int bundle = lastBundleAt[lastStem]; bundle != NONE; bundle = earlierBundle.get(bundle)) {
      if (hasStems(bundle, count)) {
        return bundle;
      }
    }
    for (int path = 0; path < count; path++) {
      optionStem.add(stems[path]);
      optionFlow.add(0);
    }
    firstOption.add(optionStem.size());
    firstMember.add(NONE);
    earlierBundle.add(lastBundleAt[lastStem]);
    lastBundleAt[lastStem] = firstMember.size() - 1;
    return firstMember.size() - 1;
  }

  private boolean hasStems(int bundle, int count) {
    int first = firstOption.get(bundle);
    boolean same = firstOption.get(bundle + 1) - first == count;
    for (int path = 0; same && path < count - 1; path++) {
      same = optionStem.get(first + path) == stems[path];
    }
    return same;
  }

  private void addMoves(OriginFlow flow, int first, int end) {
    int hub = first;
    for (int option = first + 1; option < end; option++) {
      hub = optionFlow.get(option) > optionFlow.get(hub) ? option : hub;
    }
    for (int other = first; other < end; other++) {
      if (other != hub) {
        walkBackToFork(flow, optionStem.get(hub), optionStem.get(other));
        moves.add(hub);
        moves.add(other);
        moves.add(addUnshared(hubLinks));
        moves.add(addUnshared(otherLinks));
      }
    }
  }

  private void walkBackToFork(OriginFlow flow, int hubStep, int otherStep) {
    hubLinks.clear();
    otherLinks.clear();
    while (hubStep != otherStep) {
      if (hubStep > otherStep) {
        int link = ArcGraph.link(flow.stepArc[hubStep]);
        hubLinks.add(link);
        crossings[link]++;
        hubStep = flow.stepParent[hubStep];
      } else {
        int link = ArcGraph.link(flow.stepArc[otherStep]);
        otherLinks.add(link);
        crossings[link]--;
        otherStep = flow.stepParent[otherStep];
      }
    }
  }

  /** Crossings of a link on both sides have cancelled; the others are reset here. */
  private int addUnshared(IntList links) {
    for (int i = 0; i < links.size(); i++) {
      int link = links.get(i);
      if (crossings[link] != 0) {
        crossings[link] = 0;
        moveLinks.add(link);
      }
    }
    return moveLinks.size();
  }
}
