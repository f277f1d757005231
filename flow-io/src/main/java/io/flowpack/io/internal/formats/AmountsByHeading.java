package io.flowpack.io.internal.formats;

import static io.flowpack.io.internal.options.ReadingOptions.DEMAND_UNIT;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.AmountColumn;
import io.flowpack.io.internal.draft.DemandList;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.TrafficHeadings;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Rates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;

/**
 * Reads several columns of demands into one unit. A heading that names none takes that of the
 * others.
 */
final class AmountsByHeading {
  private final AmountColumn amounts;

  /** For each column, its unit if that is not the common one. */
  private final List<String> otherUnits = new ArrayList<>();

  private final Optional<String> doubtful;
  private final Optional<String> ofBytes;

  AmountsByHeading(Headings headings, int[] columns, NumberReader numbers, Settings options)
      throws InputException {
    List<String> names = Arrays.stream(columns).mapToObj(headings.row()::get).toList();
    String leading =
        names.stream()
            .filter(name -> Rates.ofHeading(name).isPresent())
            .findFirst()
            .orElse(names.get(0));
    for (String name : names) {
      OptionalDouble own = Rates.ofHeading(name);
      otherUnits.add(
          own.isEmpty() || own.equals(Rates.ofHeading(leading)) || options.has(DEMAND_UNIT)
              ? ""
              : Rates.name(own.getAsDouble()));
    }
    Optional<String> unitless =
        names.stream().filter(name -> Rates.ofHeading(name).isEmpty()).findFirst();
    if (unitless.isPresent() && !otherUnits.stream().allMatch(String::isEmpty)) {
      throw headings
          .body()
          .place()
          .error(
              headings.row().line(),
              "the columns name different units, and "
                  + Place.quote(unitless.get())
                  + " names none; --demand-unit gives all of them one");
    }
    Predicate<String> confirmed =
        name ->
            headings.roles().confirms(Role.DEMAND, name)
                || headings.roles().confirms(Role.PERIODS, name);
    amounts =
        AmountColumn.ofTraffic(numbers, options, leading, headings.unitOfTitle())
            .confirmed(confirmed.test(leading));
    ofBytes = Optional.of(leading).filter(TrafficHeadings::namesACount);
    doubtful =
        names.stream()
            .filter(
                name ->
                    AmountColumn.hasUnknownUnit(name)
                        && !confirmed.test(name)
                        && !options.has(DEMAND_UNIT))
            .findFirst();
  }

  /** Takes the column's place among these, and the row's own unit if it has one. */
  double read(int index, String text, String unitCell, int line) throws InputException {
    return amounts.read(text, unitCell.isEmpty() ? otherUnits.get(index) : unitCell, line);
  }

  void finish(DemandList demands) throws InputException {
    demands.unit = amounts.finish();
    demands.doubtfulHeading = doubtful;
    demands.bytesHeading = ofBytes;
  }
}
