package io.flowpack.io.internal.assembly;

import static io.flowpack.io.internal.options.ReadingOptions.ASSUME;
import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Limits;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.LinkAttributes;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Flags;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.values.Numerals;
import io.flowpack.model.LinkModel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes one link of rows that state the same one: from both its ends, or once for each risk group.
 */
final class RepeatedLinks {
  private static final Pattern PORT =
      Pattern.compile(
          "(?i).*(?<!air|sea|trans|ex|im)(port|interface|intf|ifname)(?![a-z]*(speed|count|type|s$)).*");

  private static final Pattern ID =
      Pattern.compile("c?id|edgeid|(circuit|ckt|link)(id|no|nr|num|number|ref|reference|code)");

  private final Draft draft;
  private final Settings options;
  private final LinkAttributes attributes;
  private final List<String> groups;
  private final List<String> statuses;
  private final List<String> ports;
  private final Optional<String> id;

  /** The attributes in which two rows for one link must agree. */
  private final List<String> decisive = new ArrayList<>();

  /** The row that stands for each that repeats it. */
  private final IdentityHashMap<Draft.RawLink, Draft.RawLink> firstOf = new IdentityHashMap<>();

  private boolean doubted;

  /** Two rows for the same nodes, of which the second lists them the other way round. */
  private record Opposites(Draft.RawLink first, Draft.RawLink second) {}

  private RepeatedLinks(Draft draft, Roles roles) throws InputException {
    this.draft = draft;
    options = roles.options;
    attributes = new LinkAttributes(draft.attributeNames, options, draft.place, 0);
    groups = roles.matches(Role.RISK_GROUP, draft.attributeNames);
    ports = draft.attributeNames.stream().filter(PORT.asMatchPredicate()).toList();
    id =
        Stream.of(
                attributes.circuit.stream(),
                attributes.name.stream(),
                draft.attributeNames.stream().filter(name -> ID.matcher(Names.key(name)).matches()))
            .flatMap(names -> names)
            .filter(this::namesOnePairEach)
            .findFirst();
    decisive.addAll(attributes.numeric());
    statuses = roles.matches(Role.STATUS, draft.attributeNames);
    Stream.concat(
            Stream.of(
                Role.STATUS,
                Role.COUNT,
                Role.MIN_LINKS,
                Role.AREA,
                Role.LEVEL,
                Role.UNIT,
                Role.MODULES),
            Role.CHANCES.stream())
        .forEach(role -> decisive.addAll(roles.matches(role, draft.attributeNames)));
  }

  static void join(Draft draft, Roles roles) throws InputException {
    if (!draft.hasStandardAttributes
        && draft.modules.isEmpty()
        && !draft.attributeNames.contains("osmid")
        && !roles.options.has(EARLIER_RULES)
        && !roles.options.has(ASSUME, Assumption.SEPARATE_ROWS)) {
      new RepeatedLinks(draft, roles).join();
    }
  }

  /** A "name" such as "fibre" or "Main Street" identifies nothing. */
  private boolean namesOnePairEach(String attribute) {
    Map<String, Long> endsByName = new HashMap<>();
    return draft.links.stream()
        .allMatch(
            link ->
                NameLists.meansNothing(text(link, attribute))
                    || endsByName.computeIfAbsent(text(link, attribute), unseen -> ends(link))
                        == ends(link));
  }

  private static String text(Draft.RawLink link, String attribute) {
    return link.text(Optional.of(attribute));
  }

  /** 10G and 10 Gbps are one value. */
  private Object value(String text) {
    double amount = Numerals.parseAny(text, draft.numbers.mark());
    return Double.isNaN(amount) ? Names.loose(text) : amount;
  }

  /** Returns a number for its two nodes, in either order. */
  private static long ends(Draft.RawLink link) {
    return Math.min(way(link.source(), link.target()), way(link.target(), link.source()));
  }

  private static long way(int source, int target) {
    return (long) source * Limits.MOST_NODES + target;
  }

  private boolean isTwoWay(Draft.RawLink link) {
    return draft.modelOf(link, options) != LinkModel.DIRECTED;
  }

  private void join() {
    if (id.isEmpty() && ports.size() != 2 && draft.links.stream().noneMatch(this::isTwoWay)) {
      return;
    }
    Multiset<Long> rowsByEnds =
        HashMultiset.create(Lists.transform(draft.links, RepeatedLinks::ends));
    Map<List<Object>, Draft.RawLink> byIdentity = new HashMap<>();
    List<Draft.RawLink> unidentified = new ArrayList<>();
    for (Draft.RawLink link : draft.links) {
      List<String> identity = rowsByEnds.count(ends(link)) > 1 ? identity(link) : List.of();
      Draft.RawLink first =
          identity.isEmpty()
              ? null
              : byIdentity.putIfAbsent(
                  List.of(identity, ends(link), isTwoWay(link) ? -1 : link.source()), link);
      if (first != null) {
        joinIfAlike(first, link);
      }
      // A graph that is undirected in its file gives its ends in any order.
      boolean oriented = draft.tabular || link.model() == LinkModel.DIRECTED;
      boolean unnamed = identity.isEmpty() || attributes.circuit.isEmpty();
      if (first == null
          && isTwoWay(link)
          && oriented
          && unnamed
          && statuses.stream().allMatch(name -> Flags.isInService(text(link, name)).orElse(true))) {
        unidentified.add(link);
      }
    }
    unidentified.removeAll(new HashSet<>(firstOf.values()));
    joinMirrored(unidentified);
    if (!firstOf.isEmpty()) {
      draft.links.stream()
          .filter(firstOf::containsKey)
          .forEach(link -> addGroups(link, requireNonNull(firstOf.get(link))));
      draft.uses.leftOut(firstOf.size(), "repeated link", "");
      draft.links.removeIf(firstOf::containsKey);
    }
  }

  /**
   * Returns its ports from the lower node on, with Te0/1 as TenGigE0/1, or else its id; nothing if
   * it has neither.
   */
  private List<String> identity(Draft.RawLink link) {
    List<String> own =
        ports.size() == 2
            ? Lists.transform(
                link.source() < link.target() ? ports : Lists.reverse(ports),
                port -> Names.loose(text(link, port)).replaceFirst("(?<=^\\D)\\D+", ""))
            : List.of();
    return !own.isEmpty() && own.stream().allMatch(port -> port.matches(".*\\d"))
        ? List.copyOf(own)
        : id
            .map(name -> Names.loose(text(link, name)))
            .filter(name -> !NameLists.meansNothing(name) && !onlyNamesItsEnds(link, name))
            .stream()
            .toList();
  }

  /** As "Oslo-Bergen" does, which all parallel links may be called. */
  private boolean onlyNamesItsEnds(Draft.RawLink link, String name) {
    String source = Names.key(draft.nodes.get(link.source()).id());
    String target = Names.key(draft.nodes.get(link.target()).id());
    return Stream.of("", "to")
        .anyMatch(
            word ->
                List.of(source + word + target, target + word + source).contains(Names.key(name)));
  }

  private void joinIfAlike(Draft.RawLink first, Draft.RawLink link) {
    Predicate<String> differs = name -> differ(first, link, name);
    boolean sameWay = first.source() == link.source();
    // An inventory may keep the row that a newer one replaces.
    if (sameWay && statuses.stream().anyMatch(differs)) {
      return;
    }
    // Rows that differ in no group, but in something else, may be the members of a bundle.
    Collection<String> compared =
        sameWay && groups.stream().noneMatch(differs) ? draft.attributeNames : decisive;
    compared.stream()
        .filter(differs)
        .findFirst()
        .ifPresentOrElse(
            name ->
                doubt(
                    link,
                    "this seems to be the link of line "
                        + first.line()
                        + " again, but "
                        + Place.quote(name)
                        + " differs; "
                        + (!sameWay
                            ? "--links directed takes each row as one direction"
                            : decisive.contains(name)
                                ? "keep one of the rows"
                                : Roles.choosing(Role.RISK_GROUP, name)
                                    + " takes it as one link in several risk groups")),
            () -> firstOf.put(link, first));
  }

  private void joinMirrored(List<Draft.RawLink> links) {
    Set<Long> ways =
        links.stream().map(link -> way(link.source(), link.target())).collect(Collectors.toSet());
    List<Draft.RawLink> opposed =
        links.stream().filter(link -> ways.contains(way(link.target(), link.source()))).toList();
    List<Opposites> mirrored = new ArrayList<>();
    // Each end may state its own weight and latency, but hardly another capacity or price.
    List<Draft.RawLink> single =
        pairUp(
            opposed,
            link ->
                Stream.of(attributes.capacity, attributes.count, attributes.upgradeCost)
                    .map(name -> value(link.text(name)))
                    .toList(),
            mirrored);
    List<Opposites> unlike = new ArrayList<>();
    boolean all =
        opposed.size() == links.size()
            && pairUp(single, link -> "", unlike).isEmpty()
            && links.stream().map(RepeatedLinks::ends).distinct().count() > 1;
    mirrored.addAll(all ? unlike : List.of());
    if (!mirrored.isEmpty()) {
      settle(mirrored, links.size(), all);
    }
  }

  /** Where every link is also listed the other way round, that is hardly a second circuit each. */
  private void settle(List<Opposites> mirrored, int links, boolean all) {
    Draft.RawLink second = mirrored.get(0).second();
    String finding =
        "this link runs both ways, and line "
            + mirrored.get(0).first().line()
            + " lists it from its other end ("
            + 2 * mirrored.size()
            + " of "
            + links
            + " links are so paired)";

    // Two names may be those of two circuits, or of the two directions of one.
    boolean named =
        mirrored.stream()
            .allMatch(
                pair ->
                    !pair.first().text(attributes.name).equals(pair.second().text(attributes.name))
                        || !identity(pair.first()).equals(identity(pair.second())));
    if (options.has(ASSUME, Assumption.BOTH_ENDS) || (all && !named)) {
      mirrored.forEach(pair -> joinIfAlike(pair.first(), pair.second()));
      if (!doubted && !options.has(ASSUME, Assumption.BOTH_ENDS)) {
        draft.place.warn(
            second.line(),
            finding + ", so each pair counts once; " + Assumption.SEPARATE_ROWS.explained());
      }
    } else if (all
        || (draft.tabular
            && !named
            && (4 * mirrored.size() >= links || mirrored.stream().anyMatch(this::agree)))) {
      doubt(second, finding + "; " + Assumption.BOTH_ENDS.explained());
    } else if (!named) {
      draft.place.warn(
          second.line(),
          finding + ", which was read as a second circuit; " + Assumption.BOTH_ENDS.explained());
    }
  }

  private boolean agree(Opposites pair) {
    return decisive.stream().noneMatch(name -> differ(pair.first(), pair.second(), name));
  }

  private boolean differ(Draft.RawLink one, Draft.RawLink other, String attribute) {
    return !value(text(one, attribute)).equals(value(text(other, attribute)));
  }

  /**
   * Adds the pairs of opposite links that are alike in this, and returns the links that are left.
   */
  private static List<Draft.RawLink> pairUp(
      List<Draft.RawLink> links, Function<Draft.RawLink, Object> alike, List<Opposites> pairs) {
    ListMultimap<List<Object>, Draft.RawLink> waiting = LinkedListMultimap.create();
    for (Draft.RawLink link : links) {
      Object own = alike.apply(link);
      List<Draft.RawLink> opposite = waiting.get(List.of(link.target(), link.source(), own));
      if (opposite.isEmpty() || link.source() == link.target()) {
        waiting.put(List.of(link.source(), link.target(), own), link);
      } else {
        pairs.add(new Opposites(opposite.remove(0), link));
      }
    }
    return List.copyOf(waiting.values());
  }

  private void addGroups(Draft.RawLink from, Draft.RawLink to) {
    for (String name : groups) {
      to.set(
          draft.attribute(name),
          NameLists.of(
              Stream.of(to, from)
                  .flatMap(link -> NameLists.parse(text(link, name)).stream())
                  .distinct()
                  .toList()));
    }
  }

  private void doubt(Draft.RawLink link, String cause) {
    if (!doubted) {
      doubted = true;
      draft.place.doubt(link.line(), cause, Assumption.SEPARATE_ROWS);
    }
  }
}
