package io.flowpack.io.internal.draft;

import static io.flowpack.io.internal.options.ReadingOptions.ASSUME;
import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.hash.Hashing;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.values.Times;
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
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names the period of each row of a series, and tells which rows belong to none. */
public final class RowPeriods {

  private final Headings headings;
  private final Settings options;
  private final Place place;
  private final List<Integer> columns;

  /** What was measured at each time, as numbers of subjects. */
  private final Map<String, BitSet> subjectsByTime = new LinkedHashMap<>();

  private final Set<String> timesWithRepeats = new HashSet<>();
  private final Set<String> summaries = new LinkedHashSet<>();
  private final Map<String, String> roundByTime;
  private final ListMultimap<Long, Row> samples = ArrayListMultimap.create();

  /**
   * The fingerprints that several rows have. Only those rows are kept, as there may be millions.
   */
  private final Set<Long> repeated;

  /** The columns in which two rows of one sample agree. */
  private final int[] identifying;

  private boolean doubted;

  /**
   * Takes the columns that together name a period, those of the amounts, and those that say what a
   * row measures, such as its two nodes.
   */
  public static RowPeriods ofList(
      Headings headings, List<Integer> columns, Collection<Integer> amounts, int... subject) {
    Map<String, Integer> numbers = new HashMap<>();
    return new RowPeriods(
        headings,
        columns,
        amounts,
        row -> new int[] {numbers.computeIfAbsent(joined(row, subject), unseen -> numbers.size())});
  }

  /** The same where a row measures several subjects, which the function gives as numbers. */
  public RowPeriods(
      Headings headings,
      List<Integer> columns,
      Collection<Integer> amounts,
      Function<Row, int[]> subjects) {
    this.headings = headings;
    this.columns = columns;
    options = headings.roles().options;
    place = headings.body().place();
    if (!columns.isEmpty() && !options.has(EARLIER_RULES)) {
      headings.data(new int[0], name -> false).forEach(row -> note(time(row), subjects.apply(row)));
    }
    findSummaries();
    // In a year or a scenario, a pair may well have two demands.
    timesWithRepeats.removeIf(
        time ->
            options.has(ASSUME, Assumption.SEPARATE_ROWS)
                || !(Times.isInstant(time) || Times.isMoment(time)));
    identifying = timesWithRepeats.isEmpty() ? new int[0] : identifyingColumns(amounts);
    repeated = timesWithRepeats.isEmpty() ? Set.of() : findRepeated();
    roundByTime =
        options.has(ASSUME, Assumption.PERIODS)
            ? Map.of()
            : PollingRounds.of(subjectsByTime, place);
  }

  private void note(String time, int[] subjects) {
    BitSet seen = subjectsByTime.computeIfAbsent(time, unseen -> new BitSet());
    for (int subject : subjects) {
      if (seen.get(subject)) {
        timesWithRepeats.add(time);
      }
      seen.set(subject);
    }
  }

  private void findSummaries() {
    Set<String> names = subjectsByTime.keySet();
    List<String> others =
        names.stream().filter(name -> !name.isEmpty() && !Summaries.meansSummary(name)).toList();
    long times =
        others.stream()
            .filter(name -> name.matches(".*\\d.*") || Times.isCalendarWord(name))
            .count();
    // Beside "Night", a "Peak" is a period like the other.
    boolean overTime = times > 1 && 2 * times >= others.size();
    for (String name : others.isEmpty() ? Set.<String>of() : names) {
      if (overTime ? Summaries.meansSummary(name) : Summaries.meansTotal(name)) {
        summaries.add(name);
      }
    }
    List<String> timeless =
        others.stream().filter(name -> !Times.isInstant(name) && !Times.isTime(name)).toList();
    if (!timeless.isEmpty()
        && others.stream().filter(Times::isInstant).count() >= Math.max(2, timeless.size())) {
      place.doubt(
          0,
          "the other periods are times, but "
              + Place.quote(timeless.get(0))
              + " is not; if its rows sum them up, delete those rows",
          Assumption.PERIODS);
    }
  }

  private Set<Long> findRepeated() {
    long[] all = headings.body().rows().stream().mapToLong(this::fingerprint).sorted().toArray();
    return IntStream.range(1, all.length)
        .filter(i -> all[i] == all[i - 1])
        .mapToObj(i -> all[i])
        .collect(Collectors.toSet());
  }

  private long fingerprint(Row row) {
    return Hashing.farmHashFingerprint64().hashString(joined(row, identifying), UTF_8).asLong();
  }

  private static String joined(Row row, int[] columns) {
    StringBuilder cells = new StringBuilder();
    for (int column : columns) {
      cells.append(row.get(column)).append('\0');
    }
    return cells.toString();
  }

  private int[] identifyingColumns(Collection<Integer> amounts) {
    int rowNumbers = findRowNumbers();
    return IntStream.range(0, headings.row().size())
        .filter(column -> !amounts.contains(column) && column != rowNumbers)
        .toArray();
  }

  /** Returns a column that only counts the rows, or −1. */
  private int findRowNumbers() {
    List<Row> rows = headings.body().rows();
    return IntStream.range(0, headings.row().size())
        .filter(
            column ->
                Names.key(headings.row().get(column)).matches("id|no|nr|row|index|")
                    && rows.stream().map(row -> row.get(column)).distinct().count() == rows.size())
        .findFirst()
        .orElse(-1);
  }

  private String time(Row row) {
    return switch (columns.size()) {
      case 0 -> "";
      case 1 -> row.get(columns.get(0));
      default -> String.join(" ", Lists.transform(columns, row::get)).strip();
    };
  }

  /** Returns nothing for a row that sums up others, such as their maximum. */
  public Optional<String> of(Row row) throws InputException {
    String time = time(row);
    if (summaries.contains(time)) {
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
  public Optional<String> ofSample(Row row) throws InputException {
    Optional<String> period = of(row);
    if (repeated.isEmpty() || period.isEmpty() || !timesWithRepeats.contains(time(row))) {
      return period;
    }
    long sample = fingerprint(row);
    if (!repeated.contains(sample)) {
      return period;
    }
    List<Row> earlier = samples.get(sample);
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
              + ", as happens when exports overlap or the clocks go back; "
              + Assumption.SEPARATE_ROWS.explained(),
          Assumption.LATER_SAMPLES);
    }
    return earlier.size() == 1 ? period : Optional.of(period.get() + " #" + earlier.size());
  }
}
