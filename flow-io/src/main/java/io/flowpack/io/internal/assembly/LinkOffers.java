package io.flowpack.io.internal.assembly;

import static io.flowpack.io.internal.options.ReadingOptions.CURRENCY;

import com.google.common.collect.Streams;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Prices;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.LinkAttributes;
import io.flowpack.io.internal.draft.Modules;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Currencies;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Quantity;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.model.CapacityModule;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/** What capacity costs on each link of a draft: its price for a unit, its modules and its setup. */
final class LinkOffers {
  private final Draft draft;
  private final LinkAttributes attributes;
  private final OptionalDouble unit;
  private final Prices unitPrices;
  private final Prices modulePrices;
  private final Set<String> currenciesOfModules = new LinkedHashSet<>();

  /**
   * The attribute that lists modules. One of bare numbers alone may as well count those installed.
   */
  final Optional<String> listed;

  /** Takes the unit of the links. */
  LinkOffers(Draft draft, LinkAttributes attributes, OptionalDouble unit, Roles roles) {
    this.draft = draft;
    this.attributes = attributes;
    this.unit = unit;
    unitPrices = new Prices(draft.numbers, attributes.upgradeCost.orElse(""), unit);
    modulePrices = new Prices(draft.numbers, "", unit);
    listed =
        attributes.modules.filter(
            name ->
                roles.confirms(Role.MODULES, name)
                    || draft.links.stream()
                        .anyMatch(
                            link ->
                                link.text(attributes.modules)
                                    .matches("(?s).*(:|\\d\\h*[kKMGT]).*")));
  }

  double unitPrice(Draft.RawLink link) throws InputException {
    String text = link.text(attributes.upgradeCost);
    return attributes.upgradeCost.isEmpty() || (text.isEmpty() && !draft.tabular)
        ? 1
        : unitPrices.ofUnit(text, link.line());
  }

  /** An empty cell is none. */
  double setupCost(Draft.RawLink link) throws InputException {
    String text = link.text(attributes.setupCost);
    double cost = text.isEmpty() ? 0 : modulePrices.amount(text, link.line(), "setup cost");
    if (Double.isInfinite(cost)) {
      throw draft.place.error(
          link.line(), "the setup cost must be finite; an upgrade cost of inf forbids a circuit");
    }
    return cost;
  }

  /** Takes the link's place in the draft. */
  List<CapacityModule> modules(int index, double unitPrice) throws InputException {
    Draft.RawLink link = draft.links.get(index);
    String text = link.text(listed.isPresent() ? listed : attributes.moduleSize);
    if (text.isEmpty() || NameLists.meansNothing(text)) {
      return draft.modules.isEmpty() ? List.of() : draft.modules.getOrDefault(index, List.of());
    }
    OptionalDouble ofHeading =
        Rates.ofHeading(listed.or(() -> attributes.moduleSize).orElseThrow());
    List<Modules.Offer> offers =
        Modules.parse(text, draft.numbers.mark(), draft.place, link.line());
    if (attributes.modulePrice.isPresent()
        && (offers.size() != 1 || offers.get(0).price().isPresent())) {
      throw draft.place.error(
          link.line(),
          "the module size "
              + Place.quote(text)
              + " is not one size, though it has one price beside it");
    }
    List<CapacityModule> modules = new ArrayList<>();
    for (Modules.Offer offer : offers) {
      Quantity size =
          offer.size().hasUnit() || ofHeading.isEmpty() || unit.isEmpty()
              ? offer.size()
              : Quantity.rate(offer.size().value() * ofHeading.getAsDouble());
      OptionalDouble price =
          attributes.modulePrice.isPresent()
              ? OptionalDouble.of(
                  modulePrices.amount(
                      link.text(attributes.modulePrice), link.line(), "module price"))
              : offer.price();
      // What has an infinite price is not for sale.
      if (Double.isFinite(price.orElse(size.in(unit) * unitPrice))) {
        modules.add(new Modules.Offer(size, price, offer.currency()).in(unit, unitPrice));
        currenciesOfModules.add(offer.currency());
      }
    }
    return modules;
  }

  /**
   * Returns the currency that the prices read so far name, or else that of the options. Prices in
   * two currencies are in doubt.
   */
  String currency(Settings options) {
    List<String> named =
        Streams.concat(
                Stream.of(
                        attributes.upgradeCost,
                        attributes.setupCost,
                        attributes.modulePrice,
                        listed)
                    .flatMap(Optional::stream)
                    .map(Currencies::ofHeading),
                Stream.of(unitPrices.currency(), modulePrices.currency()),
                currenciesOfModules.stream(),
                options.find(CURRENCY).stream())
            .filter(name -> !name.isEmpty())
            .toList();
    named.stream()
        .filter(name -> !Currencies.agree(name, named.get(0)))
        .findFirst()
        .ifPresent(
            other -> draft.place.doubt(0, Currencies.mismatch(named.get(0), other), Topic.PRICE));
    return named.isEmpty() ? "" : named.get(0);
  }
}
