package io.flowpack.io.internal.draft;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import io.flowpack.io.internal.decode.Names;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Rates;
import io.flowpack.io.internal.wording.Labels;
import java.util.ArrayList;
import java.util.Collection;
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
  /** Names that, if ignored, suggest that the answer is to another question. */
  private static final ImmutableSet<String> TELLING =
      ImmutableSet.copyOf(
          Splitter.on(' ')
              .split(
                  "lanes oneway direction directed bidirectional symmetric duplex status enabled"
                      + " disabled active count quantity members multiplier factor scale growth"
                      + " lowerbound minflow reserved setupcost price supply demand capacity"
                      + " bandwidth traffic volume unit units period scenario maxhops maxlatency"
                      + " maxdelay maxutilization"));

  private final Map<String, String> useByPart = new LinkedHashMap<>();
  private final Map<String, String> nameByPart = new HashMap<>();

  /**
   * The parts that need no warning for their names: they have had one, or are known to be harmless.
   */
  private final Set<String> settled = new HashSet<>();

  /** Notes rows that are no data, such as "2 rows of totals". */
  public void leftOut(List<String> rows) {
    rows.forEach(part -> useByPart.putIfAbsent(part, ""));
  }

  void settle(String kind, String name) {
    settled.add(part(kind, name));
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

  public void use(String kind, String name, String use) {
    nameByPart.put(part(kind, name), name);
    useByPart.merge(
        part(kind, name),
        use,
        (earlier, now) -> earlier.isEmpty() || earlier.equals(now) ? now : earlier + " and " + now);
  }

  public void use(String kind, Optional<String> name, String use) {
    name.ifPresent(found -> use(kind, found, use));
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

  public void warnOfTellingOnes(Place place, Roles roles) {
    List<String> telling = new ArrayList<>();
    useByPart.forEach(
        (part, use) -> {
          if (use.isEmpty()
              && !settled.contains(part)
              && !roles.isIgnored(nameByPart.getOrDefault(part, ""))
              && isTelling(Names.key(Rates.withoutUnit(nameByPart.getOrDefault(part, ""))))) {
            telling.add(part);
          }
        });
    if (!telling.isEmpty()) {
      place.warn(
          0,
          "the "
              + Labels.some(telling, 4)
              + (telling.size() == 1 ? " was" : " were")
              + " ignored, which may change the answer; say what it is with --column ROLE=HEADING,"
              + " or confirm with "
              + Roles.ignoring(nameByPart.getOrDefault(telling.get(0), "")));
    }
  }

  private static boolean isTelling(String key) {
    return TELLING.contains(key)
        || key.contains("capacity")
        || key.startsWith("bandwidth")
        || (key.startsWith("demand") && !key.endsWith("id") && !key.endsWith("name"));
  }
}
