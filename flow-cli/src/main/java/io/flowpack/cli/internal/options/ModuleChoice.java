package io.flowpack.cli.internal.options;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.assembly.Plausibility;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.Modules;
import io.flowpack.io.internal.values.Currencies;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.ArrayList;
import java.util.List;

/** Modules on sale, written as in 100G:1,400G:2.5. */
public record ModuleChoice(List<Modules.Offer> offers) {
  private static final String ORIGIN = "--module-size";

  static ModuleChoice parse(String text) {
    try {
      // Here a comma always parts two modules.
      return new ModuleChoice(
          Modules.parse(
              text.replace(',', ';'), DecimalMark.POINT, new Place(ORIGIN, new ArrayList<>()), 0));
    } catch (InputException unfit) {
      throw new IllegalArgumentException(
          String.valueOf(unfit.getMessage()).replace(ORIGIN + ": ", ""), unfit);
    }
  }

  /** Returns the modules of all these in the network's unit. One with no price costs its size. */
  public static List<CapacityModule> modules(List<ModuleChoice> choices, Network network)
      throws InputException {
    List<Modules.Offer> offers =
        choices.stream().flatMap(choice -> choice.offers.stream()).toList();
    Place place = new Place(ORIGIN, new ArrayList<>());
    for (Modules.Offer offer : offers) {
      Plausibility.check(
          place,
          "a module's size",
          offer.size(),
          network.rateUnit(),
          network.links().stream().mapToDouble(Link::capacity));
    }
    if (!place.remarks().isEmpty()) {
      throw place.remarks().get(0).asError();
    }
    return offers.stream().map(offer -> offer.in(network.rateUnit(), 1)).distinct().toList();
  }

  /**
   * Returns the network with the currency that these prices name, which must be its own if it has
   * one.
   */
  public static Network withCurrency(List<ModuleChoice> choices, Network network) {
    String currency = network.currency();
    for (Modules.Offer offer : Iterables.concat(Lists.transform(choices, ModuleChoice::offers))) {
      checkArgument(
          Currencies.agree(offer.currency(), currency),
          "%s: %s",
          ORIGIN,
          Currencies.mismatch(currency, offer.currency()));
      currency = currency.isEmpty() ? offer.currency() : currency;
    }
    return network.withCurrency(currency);
  }
}
