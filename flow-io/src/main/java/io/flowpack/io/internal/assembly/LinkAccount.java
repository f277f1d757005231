package io.flowpack.io.internal.assembly;

import io.flowpack.io.internal.decode.Durations;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Rates;
import io.flowpack.io.internal.draft.ChanceColumns;
import io.flowpack.io.internal.draft.Doubts;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.LeftOutColumn;
import io.flowpack.io.internal.draft.LinkAttributes;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.draft.Uses;
import io.flowpack.model.LinkModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Notes what each attribute of the links was used for, and raises the doubts about the others. */
final class LinkAccount {
  private final Draft draft;
  private final Uses uses;
  private final String kind;
  private final Roles roles;

  LinkAccount(Draft draft, Roles roles) {
    this.draft = draft;
    this.roles = roles;
    uses = draft.uses;
    kind = draft.kindOfAttribute();
    uses.found(kind, draft.attributeNames);
  }

  void use(Optional<String> attribute, String use) {
    uses.use(kind, attribute, use);
  }

  void use(LinkAttributes attributes) {
    Optional<String> count = attributes.count.or(() -> draft.lanes);
    String member = attributes.count.isPresent() ? "member" : "lane";
    use(attributes.capacity, count.isPresent() ? "capacity of each " + member : "capacity");
    use(count, "number of " + member + "s");
    use(attributes.unit, "unit");
    use(attributes.cost, "cost");
    use(attributes.weight.or(() -> attributes.cost), "IGP weight");
    use(attributes.latency.or(() -> attributes.cost), "latency");
    use(attributes.upgradeCost, "upgrade cost");
    use(attributes.name, "name");
    use(attributes.circuit.filter(name -> !attributes.name.equals(Optional.of(name))), "circuit");
    use(attributes.segment, "shared segment");
    use(attributes.moduleSize, "module size");
    use(attributes.modulePrice, "module price");
    attributes
        .latency
        .filter(
            name ->
                !Rates.remark(name).isEmpty()
                    && Durations.ofHeading(name).isEmpty()
                    && !roles.confirms(Role.LATENCY, name))
        .ifPresent(
            name ->
                draft.place.warn(
                    0,
                    Place.quote(Rates.remark(name))
                        + " in "
                        + Place.quote(name)
                        + " is no known unit of time, so bare numbers were read as ms; "
                        + Roles.choosing(Role.LATENCY, name)
                        + " confirms it"));
    // The Topology Zoo restates each speed in several attributes.
    draft.hasStandardAttributes |= draft.attributeNames.contains("LinkSpeedRaw");
  }

  /** Returns the attributes that have no use here, and are kept for exports. */
  List<String> finish(LinkAttributes attributes, List<String> chances) {
    List<String> kept = new ArrayList<>(roles.matches(Role.RISK_GROUP, draft.attributeNames));
    kept.forEach(name -> use(Optional.of(name), "risk groups, if --groups-attr names it"));
    chances.forEach(name -> use(Optional.of(name), ChanceColumns.USE));
    kept.addAll(chances);
    attributes
        .circuit
        .filter(name -> !attributes.name.equals(Optional.of(name)))
        .ifPresent(kept::add);
    for (Role role : List.of(Role.INTERFACE, Role.ADDRESS)) {
      if (draft.area.isPresent() && draft.attributeNames.contains(role.toString())) {
        kept.add(role.toString());
        use(Optional.of(role.toString()), "finding the link's counters and its configuration");
      }
    }
    Doubts doubts = Doubts.aboutLinks(draft.place, uses, kind);
    doubts.raise(
        draft.attributeNames.stream()
            .filter(name -> !draft.hasStandardAttributes && doubts.concern(name, roles))
            .map(this::cellsOf)
            .toList());
    return draft.attributeNames.stream()
        .filter(name -> kept.contains(name) || !uses.isUsed(kind, name))
        .toList();
  }

  private LeftOutColumn cellsOf(String attribute) {
    LeftOutColumn column = new LeftOutColumn(attribute);
    for (Draft.RawLink link : draft.links) {
      boolean ordered = link.model() == LinkModel.DIRECTED || link.source() < link.target();
      column.add(
          link.line(),
          link.text(Optional.of(attribute)),
          ordered ? List.of(link.source(), link.target()) : List.of(link.target(), link.source()));
    }
    return column;
  }
}
