package io.flowpack.io.internal.values;

import com.google.common.collect.ImmutableBiMap;
import java.util.Currency;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The currencies that prices name, by a sign such as € or a code such as EUR. */
public final class Currencies {
  private static final Pattern IN_HEADING =
      Pattern.compile("\\p{Sc}|(?<![A-Za-z])[A-Z]{3}(?![A-Za-z])");

  private static final ImmutableBiMap<String, String> CODES =
      ImmutableBiMap.of("€", "EUR", "£", "GBP");

  private Currencies() {}

  /** Returns the one that a price names, or an empty text. */
  public static String ofPrice(String text) {
    Matcher named = Numerals.CURRENCY.matcher(text);
    return named.find() ? named.group().strip() : "";
  }

  /** The same for a heading such as "upgrade cost (EUR)". */
  public static String ofHeading(String heading) {
    return IN_HEADING
        .matcher(heading)
        .results()
        .map(MatchResult::group)
        .filter(name -> name.length() == 1 || isCode(name))
        .findFirst()
        .orElse("");
  }

  /** Whether two names may mean the same, as $ and CAD do. An empty one means any. */
  public static boolean agree(String one, String other) {
    return one.isEmpty()
        || other.isEmpty()
        || one.equals(other)
        || isSignOf(one, other)
        || isSignOf(other, one);
  }

  /** Says what is wrong with prices in two currencies that do not agree. */
  public static String mismatch(String one, String other) {
    return "prices are in "
        + one
        + " and in "
        + other
        + ", and cannot be added up; give all in one currency";
  }

  /** Many currencies share a sign, so only those that have one to themselves are told apart. */
  private static boolean isSignOf(String sign, String code) {
    return !isCode(sign)
        && isCode(code)
        && CODES.getOrDefault(sign, code).equals(code)
        && CODES.inverse().getOrDefault(code, sign).equals(sign);
  }

  private static boolean isCode(String name) {
    return Currency.getAvailableCurrencies().stream()
        .anyMatch(currency -> currency.getCurrencyCode().equals(name));
  }
}
