package io.flowpack.io.internal.tables;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.internal.output.JsonObject;
import java.util.Optional;

/**
 * What a row points out on the map.
 *
 * @param scenario what the workbench needs to fail the same links, if the row is a scenario
 */
public record Mark(
    String caption,
    ImmutableIntArray links,
    ImmutableIntArray failed,
    Optional<JsonObject> scenario) {
  public static Mark of(String caption, ImmutableIntArray links, ImmutableIntArray failed) {
    return new Mark(caption, links, failed, Optional.empty());
  }

  public static Mark ofLink(String caption, int link) {
    return of(caption, ImmutableIntArray.of(link), ImmutableIntArray.of());
  }

  public static Mark ofFailure(String caption, ImmutableIntArray failed) {
    return of(caption, ImmutableIntArray.of(), failed);
  }

  public static Mark ofCaption(String caption) {
    return ofFailure(caption, ImmutableIntArray.of());
  }
}
