package io.flowpack.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableIntArray;

/**
 * Something that fails by chance, independently of all else: a circuit, a node, a shared-risk group
 * or a member of a bundle.
 *
 * @param kind which of those it is
 * @param name what people call it
 * @param links the links that are down with it; for a member, those that lose one
 * @param unavailability the share of time that it is down, from 0 to under a half
 */
public record Component(
    FailureKind kind, String name, ImmutableIntArray links, double unavailability) {
  /** Refuses a share that is out of range, as one that is an availability would be. */
  public Component {
    checkArgument(
        unavailability >= 0 && unavailability < 0.5,
        "the unavailability of %s must be from 0 to under 0.5, but is %s",
        name,
        unavailability);
  }

  /** Returns its name, which but for a circuit also says what it is. */
  public String label() {
    return switch (kind) {
      case CIRCUITS -> name;
      case NODES -> "node " + name;
      case GROUPS -> "group " + name;
      case MEMBERS -> "member of " + name;
    };
  }
}
