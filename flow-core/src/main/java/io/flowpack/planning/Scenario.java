package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Component;
import io.flowpack.model.FailureKind;

/**
 * A failure: links that go down together, and members of bundles. In a period it makes a scenario,
 * which is a {@link Contingency}.
 *
 * @param name what a person calls it
 * @param failedLinks the links' indices
 * @param failedMembers the index of each link that loses a member, once for each. A link that is
 *     left with too few is down.
 */
public record Scenario(
    String name, ImmutableIntArray failedLinks, ImmutableIntArray failedMembers) {
  /** Makes a failure of whole links. */
  public Scenario(String name, ImmutableIntArray failedLinks) {
    this(name, failedLinks, ImmutableIntArray.of());
  }

  /** Returns whether nothing fails. */
  public boolean isIntact() {
    return failedLinks.isEmpty() && failedMembers.isEmpty();
  }

  /** Returns this failure as one that is there by chance, for this share of the time. */
  public Component asComponent(FailureKind kind, double unavailability) {
    checkArgument(
        failedMembers.isEmpty(), "for the members of a bundle, use Scenarios.membersByChance");
    return new Component(kind, name, failedLinks, unavailability);
  }
}
