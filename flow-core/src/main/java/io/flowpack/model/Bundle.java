package io.flowpack.model;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.Serializable;

/**
 * What makes a link a bundle of equal members, which fail singly. The link's capacity is that of
 * them all. A member's failure takes its capacity, and leaves the weight.
 *
 * @param memberCapacity the capacity of one
 * @param minLinks with fewer members than this, the link is down
 */
public record Bundle(double memberCapacity, int minLinks) implements Serializable {
  /** Checks that both are positive. */
  public Bundle {
    checkArgument(
        memberCapacity > 0 && Double.isFinite(memberCapacity),
        "a member's capacity must be positive, but is %s",
        memberCapacity);
    checkArgument(
        minLinks >= 1, "a bundle needs at least 1 member to be up, but min_links is %s", minLinks);
  }

  /** Returns how many whole members make up this capacity. */
  public int membersIn(double capacity) {
    return (int) (capacity / memberCapacity + 1e-9);
  }
}
