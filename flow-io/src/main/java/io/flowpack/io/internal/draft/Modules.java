package io.flowpack.io.internal.draft;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.values.Currencies;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.io.internal.values.Numerals;
import io.flowpack.io.internal.values.Quantity;
import io.flowpack.model.CapacityModule;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleBiFunction;

/** Capacity that is sold whole, as in "100G:1 400G:2.5", in a cell or in an option. */
public final class Modules {
  /**
   * One module as it was written.
   *
   * @param price nothing if none was stated
   * @param currency that of the price; empty if it names none
   */
  public record Offer(Quantity size, OptionalDouble price, String currency) {
    /** One with no price costs its size, at this price for a unit. */
    public CapacityModule in(OptionalDouble unit, double unitPrice) {
      return new CapacityModule(size.in(unit), price.orElse(size.in(unit) * unitPrice));
    }
  }

  private Modules() {}

  public static List<Offer> parse(String text, DecimalMark mark, Place place, int line)
      throws InputException {
    List<Offer> offers = new ArrayList<>();
    for (String item : items(text)) {
      List<String> parts = Splitter.on(':').splitToList(item);
      double bare = number(parts.get(0), mark, Numerals::parse);
      double size = Double.isNaN(bare) ? number(parts.get(0), mark, Numerals::parseRate) : bare;
      double price =
          parts.size() == 2
              ? number(Numerals.withoutCurrency(parts.get(1)), mark, Numerals::parse)
              : 0;
      if (parts.size() > 2 || !(size > 0 && price >= 0 && Double.isFinite(size + price))) {
        throw place.error(
            line,
            "the module " + Place.quote(item) + " is not a size and a price, such as 100G:2.5");
      }
      offers.add(
          new Offer(
              Double.isNaN(bare) ? Quantity.rate(size) : Quantity.bare(size),
              parts.size() == 2 ? OptionalDouble.of(price) : OptionalDouble.empty(),
              parts.size() == 2 ? Currencies.ofPrice(parts.get(1)) : ""));
    }
    if (offers.stream().map(offer -> offer.price().isPresent()).distinct().count() > 1) {
      throw place.error(line, "give every module a price, or none");
    }
    return offers;
  }

  private static List<String> items(String text) {
    String tight =
        text.replaceAll("^[\\[{]|[]}]$|['\"]", "")
            .replaceAll("\\h*+:\\h*+", ":")
            .replaceAll("(?<=\\d)\\h++(?=[\\p{L}\\p{Sc}])", "");
    List<String> items = new ArrayList<>();
    for (String word : Splitter.onPattern(",?\\s+|[;|]").omitEmptyStrings().split(tight)) {
      // A comma is a decimal mark only where it cannot part two modules.
      boolean several =
          CharMatcher.is(':').countIn(word) > 1 || word.matches("[^:]*[A-Za-z],[^:]*");
      items.addAll(several ? Splitter.on(',').splitToList(word) : List.of(word));
    }
    return items;
  }

  /** A number that makes sense only with the other mark is clear, whatever the table's mark. */
  private static double number(
      String text, DecimalMark mark, ToDoubleBiFunction<String, DecimalMark> parser) {
    double value = parser.applyAsDouble(text, mark);
    return Double.isNaN(value)
        ? parser.applyAsDouble(
            text, mark == DecimalMark.POINT ? DecimalMark.COMMA : DecimalMark.POINT)
        : value;
  }
}
