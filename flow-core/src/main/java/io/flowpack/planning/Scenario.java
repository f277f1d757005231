package io.flowpack.planning;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Component;
import io.flowpack.model.FailureKind;

/**
 * A failure: links that go down together. In a period it makes a scenario, which is a {@link
 * Contingency}.
 *
 * @param name what a person calls it
 * @param failedLinks the links' indices
 */
public record Scenario(String name, ImmutableIntArray failedLinks) {
  /** Returns this failure as one that is there by chance, for this share of the time. */
  public Component asComponent(FailureKind kind, double unavailability) {
    return new Component(kind, name, failedLinks, unavailability);
  }
}
