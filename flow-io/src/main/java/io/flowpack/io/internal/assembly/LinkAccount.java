package io.flowpack.io.internal.assembly;

import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.ChanceColumns;
import io.flowpack.io.internal.draft.Doubts;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.LinkAttributes;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.draft.Uses;
import io.flowpack.io.internal.values.Durations;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.model.LinkModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Records what each attribute of the links is used for. The unused ones are checked for signs that
 * they would change the answer.
 */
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

  void use(Optional<String> attribute, String use, Topic... topics) {
    attribute.ifPresent(name -> uses.use(kind, name, use, topics));
  }

  void use(LinkAttributes attributes) {
    Optional<String> count = attributes.count.or(() -> draft.lanes);
    String member = attributes.count.isPresent() ? "member" : "lane";
    use(attributes.capacity, count.isPresent() ? "capacity of each " + member : "capacity");
    use(count, "number of " + member + "s");
    use(attributes.countInTotal, "number of members");
    use(attributes.memberSize, "capacity of each member");
    use(attributes.minLinks, "fewest members with which it is up");
    use(attributes.unit, "unit");
    use(attributes.cost, "cost", Topic.COST);
    use(attributes.weight.or(() -> attributes.cost), "IGP weight", Topic.WEIGHT);
    use(attributes.latency.or(() -> attributes.cost), "latency", Topic.LATENCY);
    use(attributes.upgradeCost, "upgrade cost", Topic.PRICE);
    use(attributes.name, "name");
    use(attributes.circuit.filter(name -> !attributes.name.equals(Optional.of(name))), "circuit");
    use(attributes.segment, "shared segment");
    use(attributes.classes, "the classes that may use it");
    use(attributes.classTerms, "the own costs and limits of classes");
    use(attributes.moduleSize, "module size", Topic.MODULES);
    use(attributes.modulePrice, "module price", Topic.MODULES);
    attributes
        .latency
        .filter(
            name ->
                !Rates.remark(name).isEmpty()
                    && Durations.ofHeading(name).isEmpty()
                    && !roles.confirms(Role.LATENCY, name))
        .ifPresent(
            name ->
                draft.place.doubt(
                    0,
                    Place.quote(Rates.remark(name))
                        + " in "
                        + Place.quote(name)
                        + " is no known unit of time; "
                        + Roles.choosing(Role.LATENCY, name)
                        + " reads bare numbers as ms",
                    Topic.LATENCY));
    // The Topology Zoo restates each speed in several attributes.
    draft.hasStandardAttributes |= draft.attributeNames.contains("LinkSpeedRaw");
  }

  /** Returns the attributes that have no use here, and are kept for exports. */
  List<String> finish(LinkAttributes attributes, List<String> chances) {
    List<String> kept = new ArrayList<>(roles.matches(Role.RISK_GROUP, draft.attributeNames));
    kept.forEach(name -> use(Optional.of(name), "risk groups", Topic.GROUPS));
    chances.forEach(name -> use(Optional.of(name), ChanceColumns.USE, Topic.CHANCES));
    kept.addAll(chances);
    for (String name : roles.matches(Role.MEMBER_UNAVAILABILITY, draft.attributeNames)) {
      use(Optional.of(name), ChanceColumns.USE, Topic.CHANCES);
      kept.add(name);
    }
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
    if (!draft.hasStandardAttributes) {
      raiseDoubts(Doubts.aboutLinks(draft, attributes, roles));
    }
    // An export that kept an ignored column could read back to another answer.
    return draft.attributeNames.stream()
        .filter(name -> kept.contains(name) || !(uses.isUsed(kind, name) || roles.isIgnored(name)))
        .toList();
  }

  private void raiseDoubts(Doubts doubts) {
    for (Draft.RawLink link : doubts.needRows() ? draft.links : List.<Draft.RawLink>of()) {
      boolean ordered = link.model() == LinkModel.DIRECTED || link.source() < link.target();
      doubts.add(
          link.line(),
          name -> link.text(Optional.of(name)),
          ordered ? List.of(link.source(), link.target()) : List.of(link.target(), link.source()));
    }
    doubts.raise();
  }
}
