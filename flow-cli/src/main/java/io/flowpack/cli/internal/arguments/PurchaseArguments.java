package io.flowpack.cli.internal.arguments;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.questions.ModuleChoice;
import io.flowpack.model.Network;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
    choice();
    OutputFormat.checkHoldsNetwork(upgradedNetwork);
  }

  public ModuleChoice choice() throws InputException {
    return new ModuleChoice(String.join(";", modules), "--module-size");
  }

  public void writeNetwork(Network upgraded) throws IOException {
    if (upgradedNetwork != null) {
      OutputFormat.of(upgradedNetwork).orElseThrow().write(upgraded, upgradedNetwork);
    }
  }
}
