package io.flowpack.internal.check;

import com.google.common.collect.ImmutableList;
import io.flowpack.model.Network;
import java.util.ArrayList;
import java.util.List;

/** Collects what is wrong with a solution, up to a number that a person would read. */
public final class Faults {
  private static final int MOST_KEPT = 20;

  private final List<String> messages = new ArrayList<>();
  private long dropped;

  public void add(String message) {
    if (messages.size() < MOST_KEPT) {
      messages.add(message);
    } else {
      dropped++;
    }
  }

  /** Notes a fault unless a stated figure agrees with the one that was found. */
  public void compare(String figure, double stated, double found) {
    if (!Tolerance.agrees(stated, found)) {
      add(figure + " is stated as " + stated + " but is " + found);
    }
  }

  public boolean isEmpty() {
    return messages.isEmpty();
  }

  public ImmutableList<String> toList() {
    ImmutableList.Builder<String> all = ImmutableList.<String>builder().addAll(messages);
    return (dropped == 0 ? all : all.add("and " + dropped + " more")).build();
  }

  /** Returns what a fault calls a link or a resource. */
  public static String name(Network network, int index) {
    return network.resource(index).isPresent() ? "the " + network.describe(index) : "link " + index;
  }
}
