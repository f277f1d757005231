package io.flowpack.io.internal.decode;

import com.google.common.base.Ascii;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.values.Currencies;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.values.Numerals;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A column of prices, which may name a currency, and the amount of capacity that each is for. */
public final class Prices {
  private static final Pattern PER =
      Pattern.compile("(?i)(.*?)(?:/(?!s\\b|sec\\b)|(?:\\b|_)per[ _]+)\\h*([^()\\[\\]]+?)[)\\]]?");

  private static final Pattern SPAN_OF_TIME =
      Pattern.compile("(?i)\\h*(?:/|per )\\h*(?:month|mo|year|yr|annum)\\b");

  /** As in "upgrade cost (100G)". A bare k or M is more likely a thousand or a million in money. */
  private static final Pattern FOR_A_RATE =
      Pattern.compile("(.*)[(\\[](?:.*[,;] ?)?(\\d+ ?[GT]b?E?|\\d* ?[kMGT]b(?:ps|it/s|/s))[)\\]]");

  private static final int LONGEST = 100;

  private final NumberReader numbers;
  private final OptionalDouble capacityUnit;
  private final Optional<Matcher> perOfHeading;
  private final Set<String> doubts = new HashSet<>();
  private String currency = "";

  /** Takes the unit of the links, in bit/s. */
  public Prices(NumberReader numbers, String heading, OptionalDouble capacityUnit) {
    this.numbers = numbers;
    this.capacityUnit = capacityUnit;
    perOfHeading =
        per(heading)
            .or(
                () ->
                    Optional.of(heading)
                        .filter(text -> text.length() <= LONGEST)
                        .map(FOR_A_RATE::matcher)
                        .filter(Matcher::matches));
  }

  /** Returns a heading without "per Gbps" and the like. */
  public static String withoutUnit(String heading) {
    Matcher per = PER.matcher(heading);
    return heading.length() <= LONGEST && per.matches()
        ? per.group(1).replaceFirst("[(\\[].*", "")
        : heading;
  }

  /** Returns the price of one unit of the links' capacity, which may be infinite. */
  public double ofUnit(String text, int line) throws InputException {
    Optional<Matcher> own = per(text);
    double price =
        amount(own.map(found -> found.group(1).strip()).orElse(text), line, "upgrade cost");
    Optional<Matcher> per = own.or(() -> perOfHeading);
    return per.isEmpty() ? price : price / size(per.get().group(2), line);
  }

  private static Optional<Matcher> per(String text) {
    boolean plain =
        text.length() > LONGEST
            || (!text.contains("/") && !Ascii.toLowerCase(text).contains("per"));
    return plain
        ? Optional.empty()
        : Optional.of(PER.matcher(SPAN_OF_TIME.matcher(text).replaceAll("")))
            .filter(Matcher::matches);
  }

  /** Reads a sum of money. All of a column must be in one currency. */
  public double amount(String text, int line, String what) throws InputException {
    String own = Numerals.isPlain(text, /* allowPoint= */ true) ? "" : Currencies.ofPrice(text);
    if (own.isEmpty()) {
      return numbers.price(text, line, what);
    }
    if (!currency.isEmpty() && !currency.equals(own)) {
      throw numbers
          .place()
          .error(
              line,
              "the "
                  + what
                  + " "
                  + Place.quote(text)
                  + " is not in "
                  + currency
                  + ", as others are");
    }
    currency = own;
    return numbers.price(Numerals.withoutCurrency(text), line, what);
  }

  /** Returns the currency that its cells have named so far, or an empty text. */
  public String currency() {
    return currency;
  }

  /** Returns how many of the links' units a price is for. */
  private double size(String per, int line) {
    String amount = Character.isDigit(per.charAt(0)) ? per : "1 " + per;
    double bare = Numerals.parse(amount, DecimalMark.POINT);
    double rate = Numerals.parseRate(amount, DecimalMark.POINT);
    double size = capacityUnit.isPresent() && rate > 0 ? rate / capacityUnit.getAsDouble() : bare;
    if (size > 0 && Double.isFinite(size)) {
      return size;
    }
    if (!Names.key(per).equals("unit") && doubts.add(per)) {
      numbers
          .place()
          .doubt(
              line,
              "a price per "
                  + Place.quote(per)
                  + " cannot be turned into one for a unit of capacity; "
                  + (rate > 0
                      ? "--capacity-unit names the unit of the links"
                      : "--column module-price=HEADING takes it as the price of a module, or write"
                          + " per unit"),
              Topic.PRICE);
    }
    return 1;
  }
}
