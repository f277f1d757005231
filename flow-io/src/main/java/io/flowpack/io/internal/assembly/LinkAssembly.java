package io.flowpack.io.internal.assembly;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Rates;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.LinkAttributes;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Turns a draft's links into the model's, under the input options. */
public final class LinkAssembly {
  final List<Link> links = new ArrayList<>();

  /** For each link, the one in the file that it comes from. */
  public final List<Draft.RawLink> origins = new ArrayList<>();

  final LinkAttributes attributes;
  final OptionalDouble unit;

  /** How many of the file's links are understood by each model. */
  public final Map<LinkModel, Integer> models = new EnumMap<>(LinkModel.class);

  /** How many of them state no capacity. */
  final int withoutCapacity;

  /** With {@code lenient}, links of unknown capacity are a warning and count as unlimited. */
  public LinkAssembly(Draft draft, InputOptions options, boolean lenient) throws InputException {
    if (draft.links.isEmpty()) {
      throw draft.place.error(0, "has no links");
    }
    attributes = new LinkAttributes(draft.attributeNames, options, draft.place, 0);
    List<Draft.RawLink> lacking =
        draft.links.stream().filter(link -> link.text(attributes.capacity).isEmpty()).toList();
    withoutCapacity = lacking.size();
    double fallback =
        options.defaultCapacity().isPresent()
            ? options.defaultCapacity().get()
            : unstatedCapacity(draft, lacking, lenient);
    String heading = attributes.capacity.orElse("");
    NumberReader.Amounts capacities =
        draft.numbers.amounts(
            "capacity",
            heading.equals("LinkSpeedRaw") ? OptionalDouble.of(1) : Rates.ofHeading(heading));
    for (Draft.RawLink raw : draft.links) {
      String capacity = raw.text(attributes.capacity);
      Link link =
          new Link(
              raw.source(),
              raw.target(),
              capacity.isEmpty() ? fallback : capacities.read(capacity, raw.line()),
              cost(draft, raw, attributes.cost, "cost"),
              cost(draft, raw, attributes.upgradeCost, "upgrade cost"),
              false);
      LinkModel model = options.links().orElse(raw.model());
      models.merge(model, 1, Integer::sum);
      for (Link directed : model.apply(link)) {
        links.add(directed);
        origins.add(raw);
      }
    }
    unit = capacities.finish();
    warnOfMissing(draft, attributes.cost);
    warnOfMissing(draft, attributes.upgradeCost);
  }

  private static double unstatedCapacity(Draft draft, List<Draft.RawLink> lacking, boolean lenient)
      throws InputException {
    boolean all = lacking.size() == draft.links.size();
    if (lacking.isEmpty() || (draft.missingCapacityIsZero && !all)) {
      return 0;
    }
    String cause =
        all
            ? "none of the "
                + lacking.size()
                + " links states a capacity; give one with --default-capacity"
                + (draft.missingCapacityIsZero || draft.attributeNames.isEmpty()
                    ? ""
                    : ", or choose among "
                        + LinkAttributes.listed(draft.attributeNames)
                        + " with --capacity-attr")
            : "the capacity is empty for "
                + lacking.size()
                + " of "
                + draft.links.size()
                + " links, first on this line; fill it in, or give one with --default-capacity";
    if (!lenient) {
      throw draft.place.error(lacking.get(0).line(), cause);
    }
    draft.place.warn(lacking.get(0).line(), cause);
    return POSITIVE_INFINITY;
  }

  private static double cost(
      Draft draft, Draft.RawLink link, Optional<String> attribute, String what)
      throws InputException {
    String text = link.text(attribute);
    return attribute.isEmpty() || (text.isEmpty() && !draft.tabular)
        ? 1
        : what.equals("cost")
            ? draft.numbers.cost(text, link.line(), what)
            : draft.numbers.price(text, link.line(), what);
  }

  private static void warnOfMissing(Draft draft, Optional<String> attribute) {
    List<Draft.RawLink> lacking =
        draft.links.stream()
            .filter(link -> attribute.isPresent() && link.text(attribute).isEmpty())
            .toList();
    if (!lacking.isEmpty()) {
      draft.place.warn(
          lacking.get(0).line(),
          lacking.size()
              + " links have no "
              + Place.quote(attribute.orElseThrow())
              + ", which counts as 1; the first is on this line");
    }
  }
}
