package io.flowpack.io.internal.draft;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import io.flowpack.io.Assumption;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Times;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Names the period of each row of a series, and tells which rows belong to none. */
public final class RowPeriods {
  private static final Optional<String> NO_SERIES = Optional.of("");

  private final Headings headings;
  private final InputOptions options;
  private final Place place;
  private final List<Integer> columns;
  private final int[] subject;

  /** What was measured at each time, as numbers of subjects. */
  private final Map<String, BitSet> subjectsByTime = new LinkedHashMap<>();

  private final Set<String> timesWithRepeats = new HashSet<>();
  private final Set<String> summaries = new LinkedHashSet<>();
  private final Map<String, String> roundByTime;
  private final ListMultimap<List<String>, Row> samples = ArrayListMultimap.create();

  private boolean doubted;

  /**
   * Takes the columns that together name a period, and those that say what a row measures, such as
   * its two nodes.
   */
  public RowPeriods(Headings headings, List<Integer> columns, int... subject) {
    this.headings = headings;
    this.columns = columns;
    this.subject = subject;
    options = headings.roles().options;
    place = headings.body().place();
    Map<List<String>, Integer> numbers = new HashMap<>();
    for (Row row :
        columns.isEmpty() || options.earlierRules() ? List.<Row>of() : headings.body().rows()) {
      int number =
          numbers.computeIfAbsent(
              Lists.newArrayList(Lists.transform(Ints.asList(subject), row::get)),
              unseen -> numbers.size());
      String time = time(row);
      BitSet seen = subjectsByTime.computeIfAbsent(time, unseen -> new BitSet());
      if (seen.get(number)) {
        timesWithRepeats.add(time);
      }
      seen.set(number);
    }
    // Among "Peak" and "Night", a peak is a period like the other.
    Set<String> names = subjectsByTime.keySet();
    List<String> others =
        names.stream().filter(name -> !name.isEmpty() && !Headings.meansSummary(name)).toList();
    boolean overTime =
        others.stream().allMatch(name -> name.matches(".*\\d.*") || Times.isCalendarWord(name));
    names.stream()
        .filter(
            name ->
                !others.isEmpty()
                    && (overTime ? Headings.meansSummary(name) : Headings.meansTotal(name)))
        .forEach(summaries::add);
    roundByTime =
        options.assumes(Assumption.PERIODS) ? Map.of() : PollingRounds.of(subjectsByTime, place);
  }

  private String time(Row row) {
    return columns.size() == 1
        ? row.get(columns.get(0))
        : String.join(" ", Lists.transform(columns, row::get)).strip();
  }

  /** Returns nothing for a row that sums up others, such as their maximum. */
  public Optional<String> of(Row row) throws InputException {
    String time = time(row);
    if (summaries.contains(time) || (subject.length == 0 && Headings.meansTotal(time))) {
      headings.uses().leftOut("the summary " + Place.quote(time));
      return Optional.empty();
    }
    for (int column : columns) {
      headings.name(row, column);
    }
    return Optional.of(roundByTime.getOrDefault(time, time));
  }

  /**
   * The same where a row may repeat an earlier sample, as when exports overlap or the clocks go
   * back. A mere copy has no period.
   */
  public Optional<String> ofSample(Row row, Collection<Integer> amounts) throws InputException {
    if (columns.isEmpty()) {
      return NO_SERIES;
    }
    Optional<String> period = of(row);
    if (period.isEmpty()
        || !timesWithRepeats.contains(time(row))
        || !Times.isInstant(time(row))
        || options.assumes(Assumption.SEPARATE_ROWS)) {
      return period;
    }
    List<Row> earlier =
        samples.get(
            IntStream.range(0, headings.row().size())
                .filter(column -> !amounts.contains(column))
                .mapToObj(row::get)
                .toList());
    if (earlier.stream().anyMatch(other -> other.cells().equals(row.cells()))) {
      headings.uses().leftOut("rows that repeat a sample");
      return Optional.empty();
    }
    earlier.add(row);
    if (earlier.size() > 1 && !doubted) {
      doubted = true;
      place.doubt(
          row.line(),
          "this row repeats the sample of line "
              + earlier.get(0).line()
              + " with another amount, as happens when the clocks go back; "
              + Assumption.SEPARATE_ROWS.explained(),
          Assumption.LATER_SAMPLES);
    }
    return earlier.size() == 1 ? period : Optional.of(period.get() + " #" + earlier.size());
  }
}
