package io.flowpack.io.internal.draft;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.wording.Figures;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What each column, attribute or section of a file was used for, so that nothing is dropped unseen.
 */
public final class Uses {
  private final Map<String, Part> parts = new LinkedHashMap<>();

  /**
   * One column or other part.
   *
   * @param name empty for what is no column or attribute
   * @param use empty while it has none
   * @param topics those of the questions that use it, where not all do
   */
  private record Part(String name, String use, boolean usedByAll, Set<Topic> topics) {
    static Part unused(String name) {
      return new Part(name, "", false, Set.of());
    }

    Part and(Part more) {
      String both =
          use.isEmpty() || use.equals(more.use)
              ? more.use
              : more.use.isEmpty() ? use : use + " and " + more.use;
      return new Part(
          name, both, usedByAll || more.usedByAll, Sets.union(topics, more.topics).immutableCopy());
    }
  }

  /** Notes rows that are no data, such as "the row Total". */
  public void leftOut(String rows) {
    parts.putIfAbsent(rows, Part.unused(""));
  }

  /** The same for a count, such as "2 links out of service", unless it is 0. */
  public void leftOut(long count, String noun, String why) {
    if (count > 0) {
      leftOut((Figures.count(count, noun) + " " + why).strip());
    }
  }

  /** Returns the names of all columns and attributes, or of those in use. */
  public List<String> names(boolean inUse) {
    return parts.values().stream()
        .filter(part -> !part.name().isEmpty() && !(inUse && part.use().isEmpty()))
        .map(Part::name)
        .toList();
  }

  /** Notes that a file has these, which count as ignored until they are used. */
  public void found(String kind, Collection<String> names) {
    names.stream()
        .filter(name -> !name.isEmpty())
        .forEach(name -> parts.putIfAbsent(key(kind, name), Part.unused(name)));
  }

  /** With topics, only the questions that use one of them have this use for it. */
  public void use(String kind, String name, String use, Topic... topics) {
    parts.merge(
        key(kind, name), new Part(name, use, topics.length == 0, Set.of(topics)), Part::and);
  }

  public boolean isUsed(String kind, String name) {
    return !parts.getOrDefault(key(kind, name), Part.unused(name)).use().isEmpty();
  }

  private static String key(String kind, String name) {
    return kind + " " + Place.quote(name);
  }

  /** Returns each part's use; an empty text for one that was ignored. */
  public Map<String, String> byPart() {
    return Maps.transformValues(parts, Part::use);
  }

  /** Returns the parts that a question with these topics has no use for. */
  public List<String> unusedBy(Set<Topic> topics) {
    return List.copyOf(
        Maps.filterValues(
                parts, part -> !part.usedByAll() && Collections.disjoint(part.topics(), topics))
            .keySet());
  }

  /** Returns these together with more of the same file. */
  public Uses and(Uses more) {
    Uses both = new Uses();
    both.add(this);
    both.add(more);
    return both;
  }

  public void add(Uses more) {
    more.parts.forEach((key, part) -> parts.merge(key, part, Part::and));
  }

  /** Takes each part's use in words; an empty text for one that was ignored. */
  public static Uses of(Map<String, String> useByPart) {
    Uses uses = new Uses();
    useByPart.forEach(
        (key, use) -> uses.parts.put(key, new Part("", use, !use.isEmpty(), Set.of())));
    return uses;
  }
}
