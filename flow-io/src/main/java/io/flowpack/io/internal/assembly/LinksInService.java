package io.flowpack.io.internal.assembly;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableSet;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.draft.StatusColumns;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.wording.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Takes out of a draft the links that carry none of the traffic, and accounts for them. */
final class LinksInService {
  /** GMNS's uses that are not motor traffic. */
  private static final ImmutableSet<String> UNMOTORIZED =
      ImmutableSet.of("walk", "bike", "bicycle", "pedestrian", "foot", "w", "b");

  private LinksInService() {}

  static void keep(Draft draft, Roles roles) throws InputException {
    keepInService(draft, roles);
    keepMotorized(draft, roles);
  }

  private static void keepInService(Draft draft, Roles roles) throws InputException {
    StatusColumns status =
        StatusColumns.ofLinks(
            draft.attributeNames,
            name -> draft.links.stream().map(link -> link.text(Optional.of(name))),
            roles,
            draft.place);
    if (status.names.isEmpty() || !draft.modules.isEmpty()) {
      return;
    }
    List<Draft.RawLink> up = new ArrayList<>();
    for (Draft.RawLink link : draft.links) {
      if (status.inService(link.line(), name -> link.text(Optional.of(name)))) {
        up.add(link);
      }
    }
    if (up.isEmpty()) {
      throw draft.place.error(
          0,
          "by "
              + Roles.listed(status.names)
              + ", no link is in service; "
              + Roles.ignoring(String.join(",", status.names))
              + " counts all");
    }
    keep(draft, up, status.names, "out of service");
  }

  private static void keepMotorized(Draft draft, Roles roles) {
    Optional<String> uses =
        draft.attributeNames.stream()
            .filter(name -> Names.key(name).equals("alloweduses") && !roles.isIgnored(name))
            .findFirst();
    if (uses.isEmpty()) {
      return;
    }
    Map<Boolean, List<Draft.RawLink>> byClosed =
        draft.links.stream()
            .collect(Collectors.partitioningBy(link -> isUnmotorized(link.text(uses))));
    List<Draft.RawLink> closed = requireNonNull(byClosed.get(true));
    if (!closed.isEmpty() && closed.size() < draft.links.size()) {
      draft.place.warn(
          closed.get(0).line(),
          "left out "
              + Figures.count(closed.size(), "link")
              + " whose "
              + Place.quote(uses.orElseThrow())
              + " has no motor traffic, such as "
              + Place.quote(closed.get(0).text(uses))
              + "; "
              + Roles.ignoring(uses.orElseThrow())
              + " keeps all");
      keep(
          draft,
          requireNonNull(byClosed.get(false)),
          List.of(uses.orElseThrow()),
          "closed to motor traffic");
    }
  }

  private static boolean isUnmotorized(String text) {
    List<String> uses = NameLists.parse(Ascii.toLowerCase(text));
    return !uses.isEmpty() && UNMOTORIZED.containsAll(uses);
  }

  private static void keep(
      Draft draft, List<Draft.RawLink> kept, List<String> attributes, String why) {
    int others = draft.links.size() - kept.size();
    attributes.forEach(name -> draft.uses.use(draft.kindOfAttribute(), name, "which links count"));
    draft.uses.leftOut(others, "link", why);
    draft.links.clear();
    draft.links.addAll(kept);
  }
}
