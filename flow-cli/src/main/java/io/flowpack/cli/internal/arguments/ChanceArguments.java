package io.flowpack.cli.internal.arguments;

import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.decode.Shares;
import io.flowpack.model.FailureKind;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** How often things are down, where the files do not say. */
public final class ChanceArguments {
  @Option(
      names = "--unavailability",
      paramLabel = "U",
      converter = Down.class,
      description =
          "The share of time that a circuit is down, such as 0.0005 or 0.05%%, unless it has an"
              + " availability, or an mtbf and an mttr.")
  @Nullable Double circuits;

  @Option(
      names = "--node-unavailability",
      paramLabel = "U",
      converter = Down.class,
      description = "The same for a node. Default: one that states none never fails.")
  @Nullable Double nodes;

  @Option(
      names = "--group-unavailability",
      paramLabel = "U",
      converter = Down.class,
      description = "The same for a risk group.")
  @Nullable Double groups;

  /** Reads a share of time down. */
  public static final class Down implements CommandLine.ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return Shares.down(text, false)
          .orElseThrow(
              () ->
                  new CommandLine.TypeConversionException(
                      "'"
                          + text
                          + "' is not a share of time down under a half, such as 0.0005 or 0.05%"))
          .doubleValue();
    }
  }

  /** Reads a share of time up. */
  public static final class Up implements CommandLine.ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return Shares.up(text)
          .map(BigDecimal::doubleValue)
          .filter(share -> share < 1)
          .orElseThrow(
              () ->
                  new CommandLine.TypeConversionException(
                      "'"
                          + text
                          + "' is not a share of time between 50% and 100%, such as 99.99% or"
                          + " 0.9999"));
    }
  }

  public boolean areGiven() {
    return circuits != null || nodes != null || groups != null;
  }

  public InputOptions addTo(InputOptions others) {
    InputOptions options = with(others, FailureKind.CIRCUITS, circuits);
    return with(with(options, FailureKind.NODES, nodes), FailureKind.GROUPS, groups);
  }

  private static InputOptions with(InputOptions options, FailureKind kind, @Nullable Double share) {
    return share == null ? options : options.withUnavailability(kind, share);
  }
}
