package io.flowpack.certificate;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;

/** Collects what is wrong with a solution, up to a number that a person would read. */
final class Faults {
  private static final int MOST_KEPT = 20;

  private final List<String> messages = new ArrayList<>();
  private long dropped;

  void add(String message) {
    if (messages.size() < MOST_KEPT) {
      messages.add(message);
    } else {
      dropped++;
    }
  }

  boolean isEmpty() {
    return messages.isEmpty();
  }

  ImmutableList<String> toList() {
    ImmutableList.Builder<String> all = ImmutableList.<String>builder().addAll(messages);
    return (dropped == 0 ? all : all.add("and " + dropped + " more")).build();
  }
}
