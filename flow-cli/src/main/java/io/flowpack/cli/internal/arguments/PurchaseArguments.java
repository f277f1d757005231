package io.flowpack.cli.internal.arguments;

import io.flowpack.io.DecimalMark;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.assembly.Plausibility;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.Modules;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How capacity is bought, and where the purchases are written. */
public final class PurchaseArguments {
  @Option(
      names = "--module-size",
      paramLabel = "C[:PRICE]",
      description = "Buy whole modules. A plan takes several with prices, as in 100G:1,400G:2.5.")
  List<String> modules = new ArrayList<>();

  @Option(names = "--upgrades-csv", paramLabel = "FILE", description = "Write what to buy.")
  public @Nullable Path upgradesCsv;

  @Option(
      names = "--upgraded-network",
      paramLabel = "FILE",
      description = "Write the new network, as .graphml or .csv.")
  public @Nullable Path upgradedNetwork;

  public boolean areGiven() {
    return !modules.isEmpty() || upgradesCsv != null || upgradedNetwork != null;
  }

  /** Finds mistakes before any work. */
  public void check() throws InputException {
    offers(new Place("--module-size", new ArrayList<>()));
    OutputFormat.checkHoldsNetwork(upgradedNetwork);
  }

  private List<Modules.Offer> offers(Place place) throws InputException {
    // In an option, a comma always parts two modules.
    return Modules.parse(String.join(";", modules).replace(',', ';'), DecimalMark.POINT, place, 0);
  }

  /** Returns the modules in the network's unit. One with no price costs its size. */
  public List<CapacityModule> modules(Network network, Consumer<List<String>> warnings)
      throws InputException {
    Place place = new Place("--module-size", new ArrayList<>());
    List<Modules.Offer> offers = offers(place);
    for (Modules.Offer offer : offers) {
      Plausibility.check(
          place,
          "a module's size",
          offer.size(),
          network.rateUnit(),
          network.links().stream().mapToDouble(Link::capacity));
    }
    warnings.accept(place.warnings());
    return offers.stream().map(offer -> offer.in(network.rateUnit(), 1)).distinct().toList();
  }

  public void writeNetwork(Network upgraded) throws IOException {
    if (upgradedNetwork != null) {
      OutputFormat.of(upgradedNetwork).orElseThrow().write(upgraded, upgradedNetwork);
    }
  }
}
