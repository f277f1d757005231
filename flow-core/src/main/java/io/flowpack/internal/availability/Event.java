package io.flowpack.internal.availability;

import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * A set of states, given by the components that are down in all of them and those that may be up or
 * down. All other components are up.
 *
 * @param mildest the one of them in which all that are free are up
 * @param free must not be changed
 * @param chance of them all together
 */
record Event(State mildest, BitSet free, double chance) {
  /** Returns the part of it in which a free component is down. */
  Event whereDown(int component, Components components) {
    return new Event(
        mildest.with(component), without(component), chance * components.down[component]);
  }

  Event whereUp(int component, Components components) {
    return new Event(mildest, without(component), chance * (1 - components.down[component]));
  }

  private BitSet without(int component) {
    BitSet rest = (BitSet) free.clone();
    rest.clear(component);
    return rest;
  }

  State draw(Components components, SplittableRandom random) {
    State drawn = mildest;
    for (int c = free.nextSetBit(0); c >= 0; c = free.nextSetBit(c + 1)) {
      drawn = random.nextDouble() < components.down[c] ? drawn.with(c) : drawn;
    }
    return drawn;
  }
}
