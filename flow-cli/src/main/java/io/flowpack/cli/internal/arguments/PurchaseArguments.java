package io.flowpack.cli.internal.arguments;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.DecimalMark;
import io.flowpack.io.Quantity;
import io.flowpack.io.internal.assembly.Plausibility;
import io.flowpack.io.internal.decode.Numerals;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** How capacity is bought, and where the purchases are written. */
public final class PurchaseArguments {
  @Option(
      names = "--module-size",
      paramLabel = "C[:PRICE]",
      split = ",",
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
  public void check() {
    modules.forEach(module -> module(module, OptionalDouble.empty()));
    OutputFormat.checkHoldsNetwork(upgradedNetwork);
  }

  /** Returns the modules in the network's unit. One with no price costs its size. */
  public List<CapacityModule> modules(Network network, Terminal terminal) {
    Place place = new Place("--module-size", new ArrayList<>());
    for (String module : modules) {
      Plausibility.check(
          place,
          module,
          size(module),
          network.rateUnit(),
          network.links().stream().mapToDouble(Link::capacity));
    }
    place.warnings().forEach(terminal::warn);
    checkArgument(
        modules.stream().map(module -> module.contains(":")).distinct().count() <= 1,
        "give every module a price, or none");
    return modules.stream().map(module -> module(module, network.rateUnit())).distinct().toList();
  }

  private static CapacityModule module(String text, OptionalDouble unit) {
    double size = size(text).in(unit);
    double price =
        text.contains(":")
            ? Numerals.parse(text.substring(text.indexOf(':') + 1), DecimalMark.POINT)
            : size;
    checkArgument(!Double.isNaN(price), "--module-size: the price in '%s' is not a number", text);
    return new CapacityModule(size, price);
  }

  private static Quantity size(String module) {
    try {
      return new AmountConverter().convert(module.replaceFirst(":.*", ""));
    } catch (CommandLine.TypeConversionException unfit) {
      throw new IllegalArgumentException("--module-size: " + unfit.getMessage(), unfit);
    }
  }

  public void writeNetwork(Network upgraded) throws IOException {
    if (upgradedNetwork != null) {
      OutputFormat.of(upgradedNetwork).orElseThrow().write(upgraded, upgradedNetwork);
    }
  }
}
