package io.flowpack.io.internal.options;

import com.google.common.primitives.Doubles;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.io.internal.values.Durations;
import io.flowpack.io.internal.values.Numerals;
import io.flowpack.io.internal.values.Quantity;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.io.internal.values.Shares;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;

/** The types of value that only the options about the input have. */
final class InputValues {
  static final ValueType<Quantity> AMOUNT =
      ValueType.of(
          ValueType.Form.NUMBER_OR_TEXT,
          "a number such as 2.5, or a rate such as 10G",
          text -> quantity(text, Quantity.RATE, Numerals::parseAny));

  static final ValueType<Quantity> LATENCY =
      ValueType.of(
          ValueType.Form.NUMBER_OR_TEXT,
          "a number such as 2.5, or a time such as 10ms",
          text -> quantity(text, Quantity.TIME, Durations::parse));

  /** In bit/s. */
  static final ValueType<Double> RATE_UNIT =
      ValueType.of(
              ValueType.Form.NUMBER_OR_TEXT,
              "a unit such as Mbps",
              text ->
                  Optional.ofNullable(Doubles.tryParse(text))
                      .or(() -> Rates.bitsPerSecond(text).stream().boxed().findAny()))
          .mustBe("positive and finite", unit -> unit > 0 && Double.isFinite(unit));

  static final ValueType<Double> SHARE_DOWN =
      ValueType.of(
          ValueType.Form.NUMBER_OR_TEXT,
          "a share of time down under a half, such as 0.0005 or 0.05%",
          text -> Shares.down(text, /* bareIsPercent= */ false).map(BigDecimal::doubleValue));

  /** Headings match whatever their blanks, so a line break in one is kept as a blank. */
  static final ValueType<String> HEADING =
      new ValueType<>(ValueType.Form.TEXT, List.of(), text -> text.replaceAll("\\R", " "));

  static final ValueType<Charset> CHARSET =
      ValueType.of(ValueType.Form.TEXT, "an encoding such as windows-1250", InputValues::charset);

  private InputValues() {}

  /** A comma could mark decimals or thousands, so none is taken. */
  private static Optional<Quantity> quantity(
      String text, String unit, ToDoubleBiFunction<String, DecimalMark> withUnit) {
    boolean inBaseUnit = text.endsWith(" " + unit);
    double bare =
        Numerals.parse(inBaseUnit ? text.replace(" " + unit, "") : text, DecimalMark.POINT);
    Quantity read =
        Double.isNaN(bare)
            ? new Quantity(withUnit.applyAsDouble(text, DecimalMark.POINT), unit)
            : new Quantity(bare, inBaseUnit ? unit : "");
    return text.contains(",") || Double.isNaN(read.value()) ? Optional.empty() : Optional.of(read);
  }

  private static Optional<Charset> charset(String name) {
    try {
      return Optional.of(Charset.forName(name));
    } catch (IllegalArgumentException unknown) {
      return Optional.empty();
    }
  }
}
