package io.flowpack.io.internal.values;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Shares of time, in a cell or an option. None has thousands, so a point and a comma both mark
 * decimals.
 */
public final class Shares {
  private static final Pattern SHARE =
      Pattern.compile(
          "((?:\\d{1,3}(?:[.,]\\d{0,30})?|[.,]\\d{1,30})(?:[eE][+-]?\\d{1,2})?)\\h*(%?)");
  private static final BigDecimal HALF = new BigDecimal("0.5");

  private Shares() {}

  /**
   * Reads an availability such as 99.95%, 99.95 or 0.9995. Nothing comes of one that is not above a
   * half.
   */
  public static Optional<BigDecimal> up(String text) {
    return parse(text, false)
        .map(
            share ->
                share.compareTo(BigDecimal.ONE) > 0 && !text.endsWith("%")
                    ? share.movePointLeft(2)
                    : share)
        .filter(share -> share.compareTo(HALF) > 0 && share.compareTo(BigDecimal.ONE) <= 0);
  }

  /**
   * Reads an unavailability such as 0.05% or 0.0005. Nothing comes of one that is not under a half.
   */
  public static Optional<BigDecimal> down(String text, boolean bareIsPercent) {
    return parse(text, bareIsPercent).filter(share -> share.compareTo(HALF) < 0);
  }

  private static Optional<BigDecimal> parse(String text, boolean bareIsPercent) {
    Matcher parts = SHARE.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    BigDecimal number = new BigDecimal(parts.group(1).replace(',', '.'));
    return Optional.of(
        bareIsPercent || !parts.group(2).isEmpty() ? number.movePointLeft(2) : number);
  }
}
