package io.flowpack.io.internal.tables;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.planning.Contingency;
import java.util.Optional;

/**
 * What a row points out on the map.
 *
 * @param failed links that it draws as out, beside any of its scenario
 * @param scenario the one whose loads the map then shows
 */
public record Mark(
    String caption,
    ImmutableIntArray links,
    ImmutableIntArray failed,
    Optional<Contingency> scenario) {
  public static Mark of(String caption, ImmutableIntArray links) {
    return new Mark(caption, links, ImmutableIntArray.of(), Optional.empty());
  }

  public static Mark ofLink(String caption, int link) {
    return of(caption, ImmutableIntArray.of(link));
  }

  public static Mark ofFailure(String caption, ImmutableIntArray failed) {
    return new Mark(caption, ImmutableIntArray.of(), failed, Optional.empty());
  }

  public static Mark ofCaption(String caption) {
    return of(caption, ImmutableIntArray.of());
  }

  public Mark in(Contingency shown) {
    return new Mark(caption, links, failed, Optional.of(shown));
  }
}
