package io.flowpack.cli.internal.arguments;

import io.flowpack.io.DecimalMark;
import io.flowpack.io.internal.decode.Numerals;
import picocli.CommandLine;

/** Reads an amount on the command line, such as 40, 1e9, 10G or inf. */
public final class AmountConverter implements CommandLine.ITypeConverter<Double> {
  @Override
  public Double convert(String text) {
    double amount = text.contains(",") ? Double.NaN : Numerals.parseAny(text, DecimalMark.POINT);
    if (Double.isNaN(amount)) {
      throw new CommandLine.TypeConversionException(
          "'" + text + "' is not a number such as 2.5, or a rate such as 10G");
    }
    return amount;
  }
}
