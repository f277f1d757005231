package io.flowpack.internal.availability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * The states that are not settled yet, as events that do not overlap, the likeliest first. It is
 * the decomposition of Doulliez and Jamoulle (1972): once a routing has settled the states that
 * leave its components alone, the rest of its event is divided by which of those is the first to be
 * down.
 */
final class OpenEvents {
  /** The part of an event in which at least one of some free components is down. */
  private final class Remainder {
    final long number = made++;
    final BitSet oneOf;
    final double odds;
    Event whole;
    double chance;

    /** The chance of its likeliest state, over that of the intact network. */
    double priority;

    Remainder(Event whole, BitSet oneOf) {
      this.whole = whole;
      this.oneOf = oneOf;
      odds =
          whole.mildest().down().stream()
              .mapToDouble(OpenEvents.this::odds)
              .reduce(1, (a, b) -> a * b);
    }

    void enqueue() {
      if (!oneOf.isEmpty()) {
        chance = whole.chance() * -Math.expm1(components.logAllUp(oneOf));
        priority = odds * odds(oneOf.nextSetBit(0));
        queue.add(this);
      }
    }

    State draw(SplittableRandom random) {
      double left = random.nextDouble() * chance;
      Event rest = whole;
      for (int c = oneOf.nextSetBit(0); ; c = oneOf.nextSetBit(c + 1)) {
        left -= rest.chance() * components.down[c];
        if (left < 0 || c == oneOf.length() - 1) {
          return rest.whereDown(c, components).draw(components, random);
        }
        rest = rest.whereUp(c, components);
      }
    }
  }

  private final Components components;
  private final PriorityQueue<Remainder> queue =
      new PriorityQueue<>(
          (a, b) ->
              a.priority == b.priority
                  ? Long.compare(a.number, b.number)
                  : Double.compare(b.priority, a.priority));
  private final List<Event> setAside = new ArrayList<>();
  private long made;

  OpenEvents(Components components) {
    this.components = components;
  }

  private double odds(int component) {
    return components.down[component] / (1 - components.down[component]);
  }

  /**
   * Keeps the part of an event in which one of these components is down, and returns the chance of
   * the other part.
   */
  double keepAllBut(Event event, BitSet used) {
    BitSet oneOf = (BitSet) used.clone();
    oneOf.and(event.free());
    double settled = event.chance() * Math.exp(components.logAllUp(oneOf));
    new Remainder(event, oneOf).enqueue();
    return settled;
  }

  /** Keeps a whole event for which there was no time. It is not handed out again. */
  void setAside(Event event) {
    setAside.add(event);
  }

  boolean hasNext() {
    return !queue.isEmpty();
  }

  Event next() {
    Remainder first = queue.remove();
    int component = first.oneOf.nextSetBit(0);
    Event taken = first.whole.whereDown(component, components);
    first.whole = first.whole.whereUp(component, components);
    first.oneOf.clear(component);
    first.enqueue();
    return taken;
  }

  int size() {
    return queue.size();
  }

  /** Adds them up afresh, since a running difference would lose the small chances that matter. */
  double chance() {
    return chances().sum();
  }

  private DoubleStream chances() {
    return DoubleStream.concat(
        queue.stream().mapToDouble(each -> each.chance),
        setAside.stream().mapToDouble(Event::chance));
  }

  /** Draws states from them, each by its chance. */
  List<State> draw(int count, SplittableRandom random) {
    List<Remainder> remainders = List.copyOf(queue);
    double[] upTo = chances().toArray();
    for (int i = 1; i < upTo.length; i++) {
      upTo[i] += upTo[i - 1];
    }
    List<State> drawn = new ArrayList<>();
    while (drawn.size() < count) {
      int found = Arrays.binarySearch(upTo, random.nextDouble() * upTo[upTo.length - 1]);
      int i = found < 0 ? -found - 1 : found;
      drawn.add(
          i < remainders.size()
              ? remainders.get(i).draw(random)
              : setAside.get(i - remainders.size()).draw(components, random));
    }
    return drawn;
  }
}
