package io.flowpack.model;

import static java.util.Objects.requireNonNull;

import java.util.Optional;

/**
 * A place where links meet.
 *
 * @param id the name that is unique within a network
 * @param label the name that people know it by; may repeat
 * @param transit whether paths may pass through, and not only start or end here
 * @param position where to draw it, if known
 */
public record Node(String id, String label, boolean transit, Optional<Point> position) {
  /** Checks that nothing is null. */
  public Node {
    requireNonNull(id);
    requireNonNull(label);
    requireNonNull(position);
  }

  /** Returns a transit node labelled by its id, with no position. */
  public static Node of(String id) {
    return new Node(id, id, true, Optional.empty());
  }

  /** Returns this node with another label. */
  public Node withLabel(String label) {
    return new Node(id, label, transit, position);
  }

  /** Returns this node with transit allowed or forbidden. */
  public Node withTransit(boolean transit) {
    return new Node(id, label, transit, position);
  }

  /** Returns this node at a position. */
  public Node withPosition(Point position) {
    return new Node(id, label, transit, Optional.of(position));
  }
}
