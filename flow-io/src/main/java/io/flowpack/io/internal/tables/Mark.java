package io.flowpack.io.internal.tables;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.planning.Contingency;
import java.util.Optional;

/**
 * What a row points out on the map.
 *
 * @param scenario the one whose loads the map then shows
 */
public record Mark(String caption, ImmutableIntArray links, Optional<Contingency> scenario) {
  public static Mark of(String caption, ImmutableIntArray links) {
    return new Mark(caption, links, Optional.empty());
  }

  public static Mark ofLink(String caption, int link) {
    return of(caption, ImmutableIntArray.of(link));
  }

  public static Mark ofCaption(String caption) {
    return of(caption, ImmutableIntArray.of());
  }

  public Mark in(Contingency shown) {
    return new Mark(caption, links, Optional.of(shown));
  }
}
