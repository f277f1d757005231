package io.flowpack.io.internal.assembly;

import com.google.common.base.Ascii;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Names;
import io.flowpack.model.Area;
import io.flowpack.model.LinkModel;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Reads each link's OSPF area or IS-IS levels. Only ECMP goes by them, so what is wrong with them
 * stops no other question.
 */
final class LinkAreas {
  private final Draft draft;
  private final Optional<String> heading;
  private final boolean hasLevels;
  private final Optional<String> home;
  private final Optional<String> levelOneWeight;
  private final Map<String, Optional<Area>> byText = new HashMap<>();
  final boolean areRead;

  LinkAreas(Draft draft, Roles roles, LinkAccount account) {
    this.draft = draft;
    Optional<String> levels = roles.first(Role.LEVEL, draft.attributeNames);
    hasLevels = levels.isPresent();
    heading = levels.or(() -> roles.first(Role.AREA, draft.attributeNames));
    home = roles.first(Role.HOME_AREA, draft.attributeNames).filter(name -> !hasLevels);
    levelOneWeight =
        roles.first(Role.LEVEL_ONE_WEIGHT, draft.attributeNames).filter(name -> hasLevels);
    areRead = heading.isPresent() && areAll(heading.get(), roles);
    if (areRead) {
      account.use(heading, hasLevels ? "IS-IS level" : "OSPF area", Topic.WEIGHT);
      account.use(home, "home area of its source", Topic.WEIGHT);
      account.use(levelOneWeight, "IGP weight in level 1", Topic.WEIGHT);
    }
  }

  /** A column "area" of names such as North is about something else. */
  private boolean areAll(String name, Roles roles) {
    Set<Area> found =
        draft.links.stream()
            .map(link -> parse(link.text(heading)))
            .flatMap(Optional::stream)
            .collect(Collectors.toSet());
    if (found.isEmpty() && !hasLevels && !roles.confirms(Role.AREA, name)) {
      return false;
    }
    Optional<Draft.RawLink> unfit =
        draft.links.stream().filter(link -> parse(link.text(heading)).isEmpty()).findFirst();
    if (unfit.isPresent()) {
      doubt(
          unfit.get().line(),
          Place.quote(unfit.get().text(heading))
              + " under "
              + Place.quote(name)
              + (hasLevels
                  ? " is none of the IS-IS levels 1, 2 and 1-2"
                  : " is no OSPF area, such as 0 or 0.0.0.1")
              + "; give each link one");
      return false;
    }
    if (found.size() > 1 && found.stream().noneMatch(Area::isInBackbone) && draft.area.isEmpty()) {
      doubt(
          draft.links.get(0).line(),
          Place.quote(name)
              + " names several OSPF areas, but no area 0, which all traffic between them must"
              + " cross; add it");
      return false;
    }
    return true;
  }

  private void doubt(int line, String finding) {
    draft.place.doubt(
        line,
        finding + ", or " + Roles.ignoring(heading.orElseThrow()) + " takes the network as flat",
        Topic.WEIGHT);
  }

  private Optional<Area> parse(String cell) {
    return byText.computeIfAbsent(cell, text -> hasLevels ? levels(text) : ospf(text));
  }

  /** Takes such spellings as 0, Area 0.0.0.0 and backbone; and 1.0, as pandas writes it. */
  static Optional<Area> ospf(String text) {
    String name =
        Ascii.equalsIgnoreCase(text, "backbone")
            ? "0"
            : text.replaceFirst("(?i)^area[ _-]?", "").replaceFirst("^(\\d+)[.,]0$", "$1");
    try {
      return Optional.of(Area.ospf(name));
    } catch (IllegalArgumentException none) {
      return Optional.empty();
    }
  }

  /** Takes such spellings as 2, L2, level-2-only and L1/L2. */
  static Optional<Area> levels(String text) {
    return switch (Names.key(text.replaceFirst("[.,]0$", "")).replaceAll("level|only|and|l", "")) {
      case "1" -> Optional.of(Area.LEVEL_1);
      case "2" -> Optional.of(Area.LEVEL_2);
      case "12", "both" -> Optional.of(Area.BOTH_LEVELS);
      default -> Optional.empty();
    };
  }

  /** Only where they {@link #areRead}. */
  Area of(Draft.RawLink link, LinkModel model) throws InputException {
    Area area = parse(link.text(heading)).orElseThrow();
    if (!NameLists.meansNothing(link.text(home))) {
      return area.withHomeOfSource(
          ospf(link.text(home))
              .filter(stated -> model == LinkModel.DIRECTED)
              .orElseThrow(
                  () ->
                      draft.place.error(
                          link.line(),
                          "the home of a link's source must be an OSPF area, and on a row for"
                              + " one direction")));
    }
    String text = link.text(levelOneWeight);
    if (NameLists.meansNothing(text)) {
      return area;
    }
    double weight = draft.numbers.cost(text, link.line(), "weight in level 1");
    if (weight == 0 || !area.equals(Area.BOTH_LEVELS)) {
      throw draft.place.error(
          link.line(), "a weight in level 1 must be positive, and on a link in both levels");
    }
    return Area.bothLevels(weight);
  }
}
