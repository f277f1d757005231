package io.flowpack.cli.internal.arguments;

import io.flowpack.io.DecimalMark;
import io.flowpack.io.Quantity;
import io.flowpack.io.internal.decode.Numerals;
import io.flowpack.io.internal.decode.Rates;
import picocli.CommandLine;

/** Reads an amount on the command line, such as 40, 1e9, 10G or inf. */
public final class AmountConverter implements CommandLine.ITypeConverter<Quantity> {
  @Override
  public Quantity convert(String text) {
    double amount = text.contains(",") ? Double.NaN : Numerals.parseAny(text, DecimalMark.POINT);
    if (Double.isNaN(amount)) {
      throw new CommandLine.TypeConversionException(
          "'" + text + "' is not a number such as 2.5, or a rate such as 10G");
    }
    return new Quantity(amount, Double.isNaN(Numerals.parse(text, DecimalMark.POINT)));
  }

  /** Reads a unit such as Mbps, in bit/s. */
  static final class Unit implements CommandLine.ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return Rates.bitsPerSecond(text)
          .orElseThrow(
              () ->
                  new CommandLine.TypeConversionException(
                      "'" + text + "' is not a unit such as Mbps"));
    }
  }
}
