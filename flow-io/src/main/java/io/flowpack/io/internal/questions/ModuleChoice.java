package io.flowpack.io.internal.questions;

import io.flowpack.io.DecimalMark;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.assembly.Plausibility;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.Modules;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.planning.Catalog;
import java.util.ArrayList;
import java.util.List;

/** The modules on sale, written as in 100G:1,400G:2.5; none if the network's own are meant. */
public final class ModuleChoice {
  private final String origin;
  private final List<Modules.Offer> offers;

  /** Takes the text, and what messages call it. */
  public ModuleChoice(String text, String origin) throws InputException {
    this.origin = origin;
    // Here a comma always parts two modules.
    offers =
        Modules.parse(
            text.replace(',', ';'), DecimalMark.POINT, new Place(origin, new ArrayList<>()), 0);
  }

  /** Returns the modules in the network's unit. One with no price costs its size. */
  public List<CapacityModule> modules(Network network) throws InputException {
    Place place = new Place(origin, new ArrayList<>());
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

  public Catalog catalog(Network network) throws InputException {
    return offers.isEmpty() ? Catalog.asListed() : Catalog.of(modules(network));
  }
}
