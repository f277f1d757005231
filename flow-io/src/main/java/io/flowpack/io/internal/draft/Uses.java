package io.flowpack.io.internal.draft;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.SetMultimap;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Place;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * What each column, attribute or section of a file was used for, so that nothing is dropped unseen.
 */
public final class Uses {

  private final Map<String, String> useByPart = new LinkedHashMap<>();
  private final Map<String, String> nameByPart = new HashMap<>();

  /** The topics of each part that is used by some questions only. */
  private final SetMultimap<String, Topic> topicsByPart = HashMultimap.create();

  private final Set<String> usedByAll = new HashSet<>();

  /** Notes rows that are no data, such as "2 rows of totals". */
  public void leftOut(List<String> rows) {
    rows.forEach(part -> useByPart.putIfAbsent(part, ""));
  }

  /** Returns the names of all columns and attributes, or of those in use. */
  public List<String> names(boolean inUse) {
    return useByPart.keySet().stream()
        .filter(part -> !inUse || !useByPart.getOrDefault(part, "").isEmpty())
        .map(nameByPart::get)
        .filter(Objects::nonNull)
        .toList();
  }

  /** Notes that a file has these, which count as ignored until they are used. */
  public void found(String kind, Collection<String> names) {
    for (String name : names) {
      if (!name.isEmpty()) {
        useByPart.putIfAbsent(part(kind, name), "");
        nameByPart.put(part(kind, name), name);
      }
    }
  }

  /** With topics, only the questions that use one of them have this use for it. */
  public void use(String kind, String name, String use, Topic... topics) {
    if (topics.length == 0) {
      usedByAll.add(part(kind, name));
    }
    topicsByPart.putAll(part(kind, name), List.of(topics));
    nameByPart.put(part(kind, name), name);
    useByPart.merge(
        part(kind, name),
        use,
        (earlier, now) -> earlier.isEmpty() || earlier.equals(now) ? now : earlier + " and " + now);
  }

  public void use(String kind, Optional<String> name, String use, Topic... topics) {
    name.ifPresent(found -> use(kind, found, use, topics));
  }

  public boolean isUsed(String kind, String name) {
    return !useByPart.getOrDefault(part(kind, name), "").isEmpty();
  }

  private static String part(String kind, String name) {
    return kind + " " + Place.quote(name);
  }

  /** Returns each part's use; an empty text for one that was ignored. */
  public Map<String, String> byPart() {
    return useByPart;
  }

  /** Returns the parts that a question with these topics has no use for. */
  public List<String> unusedBy(Set<Topic> topics) {
    return useByPart.keySet().stream()
        .filter(
            part ->
                !usedByAll.contains(part) && Collections.disjoint(topicsByPart.get(part), topics))
        .toList();
  }

  /** Returns these together with more of the same file. */
  public Uses and(Uses more) {
    Uses both = new Uses();
    for (Uses each : List.of(this, more)) {
      both.useByPart.putAll(each.useByPart);
      both.nameByPart.putAll(each.nameByPart);
      both.topicsByPart.putAll(each.topicsByPart);
      both.usedByAll.addAll(each.usedByAll);
    }
    return both;
  }

  /** Takes each part's use in words; an empty text for one that was ignored. */
  public static Uses of(Map<String, String> useByPart) {
    Uses uses = new Uses();
    uses.useByPart.putAll(useByPart);
    uses.usedByAll.addAll(Maps.filterValues(useByPart, use -> !use.isEmpty()).keySet());
    return uses;
  }
}
