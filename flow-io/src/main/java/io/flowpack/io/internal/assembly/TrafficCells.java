package io.flowpack.io.internal.assembly;

import static io.flowpack.io.internal.options.ReadingOptions.DECIMAL;
import static io.flowpack.io.internal.options.ReadingOptions.DEMAND_UNIT;
import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.primitives.Doubles;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.AmountColumn;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.TrafficHeadings;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Numerals;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads measured traffic, as rates or as percentages, in the unit of the network's capacities. */
final class TrafficCells {
  private static final Pattern NO_SAMPLE = Pattern.compile("(?i)undefined|no data|u");

  /** The busiest counter or total is hardly beyond these shares of the widest link. */
  private static final double LEAST_BARE = 1e-3;

  private static final double MOST_BARE = 30;

  private final Headings headings;
  private final Place place;
  private final Settings options;
  private final OptionalDouble networkUnit;
  private final boolean hasBareCapacities;
  private final OptionalDouble unitOfTitle;
  private final NumberReader numbers;
  private final int unitColumn;
  private final Set<String> doubted = new HashSet<>();
  private final Map<Integer, Double> shareByColumn = new HashMap<>();
  private OptionalDouble commonUnit;
  private double largestBare;
  private int lineOfBare;
  private boolean hasRates;
  int missing;

  /** Takes the unit to convert to if the network has none, as that of another table. */
  TrafficCells(
      Headings headings,
      Set<Integer> columns,
      Network network,
      OptionalDouble earlierUnit,
      Settings options)
      throws InputException {
    this.headings = headings;
    this.options = options;
    place = headings.body().place();
    networkUnit = network.rateUnit();
    hasBareCapacities = Plausibility.hasBareCapacities(network);
    unitOfTitle = headings.unitOfTitle();
    commonUnit = networkUnit.isPresent() ? networkUnit : earlierUnit;
    unitColumn = headings.use(Role.UNIT);
    List<Row> bare =
        Lists.transform(
            headings.body().rows(),
            row -> new Row(row.line(), Lists.transform(row.cells(), TrafficCells::withoutPercent)));
    numbers =
        new Table(place, bare, headings.body().separator(), "")
            .numbers(columns::contains, options.find(DECIMAL));
    for (int column : Sets.filter(columns, column -> column >= 0)) {
      String heading = headings.row().get(column);
      if (TrafficHeadings.namesACount(heading)
          && !options.has(DEMAND_UNIT)
          && !options.has(EARLIER_RULES)) {
        throw place.error(
            headings.row().line(),
            Place.quote(heading)
                + " is a count of bytes, and not a rate; export rates, or if it is bytes a second,"
                + " add --demand-unit byte/s");
      }
      if (TrafficHeadings.namesUtilization(heading) && Rates.ofHeading(heading).isEmpty()) {
        shareByColumn.put(column, shareOfOne(heading, column));
      }
    }
  }

  private static String withoutPercent(String cell) {
    return cell.endsWith("%") ? cell.substring(0, cell.length() - 1).strip() : cell;
  }

  /** Returns the share of a capacity that a bare 1 stands for. */
  private double shareOfOne(String heading, int column) {
    double[] bare =
        headings.body().rows().stream()
            .mapToDouble(row -> Numerals.parse(row.get(column), numbers.mark()))
            .filter(Double::isFinite)
            .toArray();
    if (bare.length == 0 || (options.has(EARLIER_RULES) && TrafficHeadings.namesPercent(heading))) {
      return 0.01;
    }
    boolean shares = Doubles.max(bare) <= 1;
    if (shares) {
      place.doubt(
          headings.row().line(),
          Place.quote(heading)
              + " is never above 1, so it may hold shares or percentages; a % in the cells makes"
              + " them percentages",
          Assumption.SHARES);
    }
    return shares ? 1 : 0.01;
  }

  OptionalDouble unit() {
    return commonUnit;
  }

  /** Returns nothing for a missing sample. Takes the capacity that percentages are of, or NaN. */
  OptionalDouble read(Row row, int column, double capacity) throws InputException {
    String text = row.get(column);
    if (NameLists.meansNothing(text) || NO_SAMPLE.matcher(text).matches()) {
      missing++;
      return OptionalDouble.empty();
    }
    boolean marked = text.endsWith("%") || row.get(unitColumn).equals("%");
    Double share = marked ? Double.valueOf(0.01) : shareByColumn.get(column);
    double amount =
        share == null
            ? rate(row, column)
            : share * numbers.cost(withoutPercent(text), row.line(), "utilization") * capacity;
    if (!Double.isFinite(amount)) {
      throw place.error(
          row.line(),
          share == null
              ? "measured traffic cannot be unlimited"
              : Place.quote(text) + " is a share, and there is no known capacity to take it of");
    }
    return OptionalDouble.of(amount);
  }

  private double rate(Row row, int column) throws InputException {
    String heading = headings.row().get(column);
    if (Rates.namesAVolume(row.get(column)) || Rates.namesAVolume(row.get(unitColumn))) {
      throw place.error(
          row.line(), "this traffic is a count of bytes, and not a rate; export rates");
    }
    // A cell's own unit comes first, so each is read on its own.
    AmountColumn cell = AmountColumn.ofTraffic(numbers, options, heading, unitOfTitle);
    double amount = cell.confirmed(true).read(row.get(column), row.get(unitColumn), row.line());
    OptionalDouble unit = cell.finish();
    if (unit.isEmpty()) {
      if (networkUnit.isPresent()) {
        largestBare = Math.max(largestBare, amount);
        lineOfBare = lineOfBare == 0 && amount > 0 ? row.line() : lineOfBare;
      } else if (commonUnit.isPresent() || Rates.namesAMultiple(heading)) {
        doubtOnce(
            row,
            "the traffic under "
                + Place.quote(heading)
                + " is in no known unit; --demand-unit names one");
      }
      return amount;
    }
    commonUnit = commonUnit.isPresent() ? commonUnit : unit;
    hasRates = true;
    if (hasBareCapacities) {
      doubtOnce(row, Plausibility.bareCapacities(commonUnit.orElseThrow()));
    }
    return amount * (unit.getAsDouble() / commonUnit.orElseThrow());
  }

  private void doubtOnce(Row row, String cause) {
    if (doubted.add(cause)) {
      place.doubt(row.line(), cause);
    }
  }

  /** Once all are read: bare numbers are in the unit of the links, unless they cannot be. */
  void checkBareOnes(Network network) {
    if (lineOfBare == 0) {
      return;
    }
    double widest = network.links().stream().mapToDouble(Link::capacity).max().orElseThrow();
    String unit = Rates.name(networkUnit.orElseThrow());
    if (hasRates) {
      place.doubt(
          lineOfBare,
          "this traffic has no unit, though others have; add one, or give --demand-unit");
    } else if (Double.isFinite(widest)
        && (largestBare < LEAST_BARE * widest || largestBare > MOST_BARE * widest)) {
      place.doubt(
          lineOfBare,
          "this traffic names no unit, and in "
              + unit
              + " its largest amount is "
              + Figures.amount(largestBare)
              + " against links of up to "
              + Figures.amount(widest)
              + "; name its unit with --demand-unit");
    } else {
      place.warn(
          lineOfBare,
          "this traffic names no unit, and was taken to be in "
              + unit
              + "; --demand-unit settles it");
    }
  }
}
