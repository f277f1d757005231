package io.flowpack.io.internal.assembly;

import static io.flowpack.io.internal.options.ReadingOptions.NODE_NAMES;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.options.NodeNaming;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Names;
import io.flowpack.model.Network;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The names of the classes. They match as those of nodes do, and the links and the demands must
 * agree on them.
 */
final class ClassNames {
  private record Mention(Place place, int line) {}

  private final boolean exact;
  private final Map<String, String> firstSpelling = new HashMap<>();
  private final Map<String, Mention> onLinks = new LinkedHashMap<>();
  private final Map<String, Mention> ofDemands = new LinkedHashMap<>();

  ClassNames(Settings options) {
    exact = options.has(NODE_NAMES, NodeNaming.EXACT);
  }

  private String note(Map<String, Mention> mentions, String name, Place place, int line) {
    String first = exact ? name : firstSpelling.computeIfAbsent(Names.loose(name), unseen -> name);
    mentions.putIfAbsent(first, new Mention(place, line));
    return first;
  }

  /** Returns the name that a class goes by, which a link has terms for. */
  String onLink(String name, Place place, int line) {
    return note(onLinks, name, place, line);
  }

  /** The same for a demand's class. */
  String ofDemand(String name, Place place, int line) {
    return note(ofDemands, name, place, line);
  }

  /** Returns the classes in a link's list; none if it takes all. */
  Set<String> allowedBy(String list, Place place, int line) {
    return list.matches("(?i)all|any|\\*")
        ? Set.of()
        : NameLists.parse(list).stream()
            .map(name -> onLink(name, place, line))
            .collect(ImmutableSet.toImmutableSet());
  }

  /**
   * Once all demands are read: a name that only one side has may be a slip of the pen, which would
   * change who may use a link.
   */
  void raiseDoubts(Network network, Place links) {
    Sets.difference(onLinks.keySet(), ofDemands.keySet()).stream()
        .findFirst()
        .ifPresent(
            name ->
                doubt(
                    onLinks,
                    name,
                    "no demand has the class "
                        + Place.quote(name)
                        + Names.nearest(name, ofDemands.keySet().stream())
                            .map(
                                nearest ->
                                    "; the nearest is " + Place.quote(nearest) + "; correct it")
                            .orElse("; give the demands a column class")));
    for (String name : Sets.difference(ofDemands.keySet(), onLinks.keySet())) {
      // Class 1 and class 2 are no slip of each other.
      onLinks.keySet().stream()
          .filter(
              known ->
                  ofDemands.containsKey(known)
                      && Names.isNear(name, known)
                      && !name.replaceAll("\\d", "").equals(known.replaceAll("\\d", "")))
          .findFirst()
          .ifPresent(
              known ->
                  doubt(
                      ofDemands,
                      name,
                      "no link knows the class "
                          + Place.quote(name)
                          + ", though some know "
                          + Place.quote(known)
                          + "; correct it"));
    }
    IntStream.range(0, ofDemands.isEmpty() ? 0 : network.links().size())
        .mapToObj(e -> network.traits(e).notes())
        .flatMap(notes -> notes.entrySet().stream())
        .filter(
            note -> ofDemands.containsKey(note.getValue()) && Role.CLASS.isNamedBy(note.getKey()))
        .findFirst()
        .ifPresent(
            note ->
                links.doubt(
                    0,
                    "the links have a column "
                        + Place.quote(note.getKey())
                        + " with "
                        + Place.quote(note.getValue())
                        + ", which is a class of the demands; "
                        + Roles.choosing(Role.CLASSES, note.getKey())
                        + " keeps each link to the classes that it names, and heading it note"
                        + " leaves it out"));
  }

  private static void doubt(Map<String, Mention> mentions, String name, String cause) {
    Mention first = requireNonNull(mentions.get(name));
    first.place().doubt(first.line(), cause, Assumption.CLASS_NAMES);
  }
}
