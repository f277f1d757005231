package io.flowpack.io.internal.assembly;

import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.ChanceColumns;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.LinkAttributes;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Durations;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import io.flowpack.model.LinkTraits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Turns a draft's links into the model's, under the input options. */
final class LinkAssembly {
  /**
   * An infinite cost becomes this many times the sum of all others, so that any other way is taken
   * first.
   */
  private static final double PROHIBITIVE = 1e3;

  final List<Link> links = new ArrayList<>();
  final List<LinkTraits> traits = new ArrayList<>();

  /** For each link, the one in the file that it comes from. */
  final List<Draft.RawLink> origins = new ArrayList<>();

  final LinkAttributes attributes;
  final Capacities capacities;
  private final ChanceColumns chances;

  /** How many of the file's links are understood by each model. */
  final Map<LinkModel, Integer> models = new EnumMap<>(LinkModel.class);

  private final Draft draft;
  private final ClassNames classes;

  /** Whether the file's supplies are the demand, so that lower bounds and negative costs apply. */
  private final boolean oneCommodity;

  private final Optional<String> minimum;
  private final List<String> notes;
  private final LinkOffers offers;

  /** The milliseconds that a bare latency stands for. */
  final double latencyUnit;

  /** That of the prices; empty if none is named. */
  final String currency;

  LinkAssembly(Draft draft, Settings options, ClassNames classes, boolean oneCommodity)
      throws InputException {
    this.classes = classes;
    Roles roles = Roles.of(options);
    RepeatedLinks.join(draft, roles);
    LinksInService.keep(draft, roles);
    if (draft.links.isEmpty()) {
      throw draft.place.error(0, "has no links");
    }
    this.draft = draft;
    this.oneCommodity = oneCommodity;
    attributes = new LinkAttributes(draft.attributeNames, options, draft.place, 0);
    minimum =
        roles
            .first(Role.MINIMUM, draft.attributeNames)
            .filter(name -> oneCommodity || draft.objective.isPresent());
    capacities = new Capacities(draft, attributes, options, oneCommodity && draft.suppliesOnNodes);
    offers = new LinkOffers(draft, attributes, capacities.unit, roles);
    latencyUnit = Durations.ofHeading(attributes.latency.orElse("")).orElse(1);
    LinkAccount account = new LinkAccount(draft, roles);
    account.use(attributes);
    account.use(offers.listed, "modules on sale", Topic.MODULES);
    account.use(attributes.setupCost, "setup cost of a new circuit, in a plan", Topic.SETUP_COST);
    account.use(minimum, "lower bound");
    LinkAreas areas = new LinkAreas(draft, roles, account);
    Optional<LinkBundles> bundles =
        Optional.of(new LinkBundles(draft, attributes, capacities))
            .filter(found -> found.mayBeAny() && !options.has(EARLIER_RULES));
    chances =
        draft.tabular
            ? new ChanceColumns(draft.attributeNames, options, draft.place)
            : new ChanceColumns(draft.attributeNames, roles, draft.place);
    notes =
        account.finish(
            attributes, chances.namesIfRead(Lists.transform(draft.links, this::chanceOf)));
    double[] costs = costs();
    for (int i = 0; i < costs.length; i++) {
      Draft.RawLink raw = draft.links.get(i);

      Link link =
          new Link(
              raw.source(),
              raw.target(),
              capacities.of(i),
              Math.max(0, costs[i]),
              offers.unitPrice(raw),
              false);
      LinkTraits more = traits(i, raw, link, costs[i]);
      LinkModel model = draft.modelOf(raw, options);
      if (areas.areRead) {
        more = more.withArea(areas.of(raw, model));
      }
      if (bundles.isPresent()) {
        more = bundles.get().of(i).map(more::withBundle).orElse(more);
      }
      models.merge(model, 1, Integer::sum);
      for (Link directed : model.apply(link)) {
        links.add(directed);
        traits.add(more);
        origins.add(raw);
      }
    }
    currency = offers.currency(options);
    pairByCircuit();
    doubtBlanks();
  }

  ChanceColumns.Cells chanceOf(Draft.RawLink raw) {
    return chances.in(raw.line(), name -> raw.text(Optional.of(name)));
  }

  /** An id pairs two links only if it is on both directions; a file may also give each its own. */
  private void pairByCircuit() {
    Set<List<Object>> stated = new HashSet<>();
    for (int e = 0; attributes.circuit.isPresent() && e < links.size(); e++) {
      stated.add(List.of(links.get(e).source(), links.get(e).target(), circuitOf(e)));
    }
    Map<String, String> spellings = new HashMap<>();
    for (int e = 0; !stated.isEmpty() && e < links.size(); e++) {
      if (!NameLists.meansNothing(circuitOf(e))
          && stated.contains(List.of(links.get(e).target(), links.get(e).source(), circuitOf(e)))) {
        spellings.putIfAbsent(circuitOf(e), origins.get(e).text(attributes.circuit));
        traits.set(e, traits.get(e).withCircuit(requireNonNull(spellings.get(circuitOf(e)))));
      }
    }
  }

  private String circuitOf(int link) {
    return Names.loose(origins.get(link).text(attributes.circuit));
  }

  private boolean isUnstated(String text, Optional<String> attribute) {
    return attribute.isEmpty() || (text.isEmpty() && !draft.tabular);
  }

  private int standardCost() {
    return oneCommodity && draft.suppliesOnNodes ? 0 : 1;
  }

  private double[] costs() throws InputException {
    double[] costs = new double[draft.links.size()];
    for (int i = 0; i < costs.length; i++) {
      Draft.RawLink raw = draft.links.get(i);
      String text = raw.text(attributes.cost);
      boolean mayEarn = text.startsWith("-") && (oneCommodity || draft.objective.isPresent());
      costs[i] =
          isUnstated(text, attributes.cost)
              ? standardCost()
              : mayEarn
                  ? draft.numbers.signed(text, raw.line(), "cost")
                  : draft.numbers.price(text, raw.line(), "cost");
    }
    int first = Doubles.indexOf(costs, POSITIVE_INFINITY);
    if (first >= 0) {
      double prohibitive =
          PROHIBITIVE * (1 + Arrays.stream(costs).filter(Double::isFinite).map(Math::abs).sum());
      draft.place.warn(
          draft.links.get(first).line(),
          "an infinite cost was read as "
              + Figures.amount(prohibitive)
              + ", so such links are a last resort; the first is on this line",
          topicsOfCost());
      Arrays.setAll(costs, i -> Math.min(costs[i], prohibitive));
    }
    return costs;
  }

  private LinkTraits traits(int index, Draft.RawLink raw, Link link, double cost)
      throws InputException {
    LinkTraits more = cost < 0 ? LinkTraits.NONE.withCredit(-cost) : LinkTraits.NONE;
    double least =
        raw.text(minimum).isEmpty()
            ? 0
            : draft.numbers.cost(raw.text(minimum), raw.line(), "lower bound");
    if (least > link.capacity()) {
      throw draft.place.error(
          raw.line(), "the lower bound " + raw.text(minimum) + " is above the capacity");
    }
    more = least > 0 ? more.withMinimumLoad(least) : more;
    more = raw.text(attributes.name).isEmpty() ? more : more.withName(raw.text(attributes.name));
    more =
        raw.text(attributes.classes).isEmpty()
            ? more
            : more.withClasses(
                classes.allowedBy(raw.text(attributes.classes), draft.place, raw.line()));
    String segment = raw.text(attributes.segment);
    more = NameLists.meansNothing(segment) ? more : more.withSegment(segment);
    more =
        raw.text(attributes.latency).isEmpty()
            ? more
            : more.withLatency(
                draft.numbers.latency(raw.text(attributes.latency), raw.line(), latencyUnit));
    more =
        raw.text(attributes.weight).isEmpty()
            ? more
            : more.withWeight(
                draft.numbers.cost(raw.text(attributes.weight), raw.line(), "IGP weight"));
    double setupCost = offers.setupCost(raw);
    more = setupCost > 0 ? more.withSetupCost(setupCost) : more;
    List<CapacityModule> modules = offers.modules(index, link.upgradeCost());
    more = modules.isEmpty() ? more : more.withModules(modules);
    return notes.isEmpty()
        ? more
        : more.withNotes(Maps.toMap(notes, name -> raw.text(Optional.of(name))));
  }

  /** The cost also stands for a weight or a latency that has no column. */
  private Topic[] topicsOfCost() {
    return Stream.of(Topic.COST, Topic.WEIGHT, Topic.LATENCY)
        .filter(topic -> topic != Topic.WEIGHT || attributes.weight.isEmpty())
        .filter(topic -> topic != Topic.LATENCY || attributes.latency.isEmpty())
        .toArray(Topic[]::new);
  }

  private void doubtBlanks() {
    // NetworkX, Gephi and Graphviz define what an edge with no weight has.
    if (!attributes.cost.equals(Optional.of("weight"))
        && links.stream().anyMatch(link -> link.cost() != standardCost())) {
      doubtBlanks(attributes.cost, Integer.toString(standardCost()), topicsOfCost());
    }
    if (links.stream().anyMatch(link -> link.upgradeCost() != 1)) {
      doubtBlanks(attributes.upgradeCost, "1", Topic.PRICE);
    }
    doubtBlanks(attributes.latency, "the cost", Topic.LATENCY);
    doubtBlanks(attributes.weight, "the cost", Topic.WEIGHT);
  }

  private void doubtBlanks(Optional<String> attribute, String standard, Topic... topics) {
    List<Draft.RawLink> lacking =
        attribute.isEmpty()
            ? List.of()
            : draft.links.stream().filter(link -> link.text(attribute).isEmpty()).toList();
    if (!lacking.isEmpty() && lacking.size() < draft.links.size()) {
      draft.place.doubt(
          lacking.get(0).line(),
          Place.quote(attribute.orElseThrow())
              + " is missing for "
              + lacking.size()
              + " of "
              + draft.links.size()
              + " links, first on this line, and its default is "
              + standard
              + "; fill it in",
          Assumption.DEFAULTS,
          topics);
    }
  }
}
