package io.flowpack.io.internal.values;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Doubles;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names of periods: which are times, and which comes first. Names themselves never change. */
public final class Times {
  private static final String YEAR = "(?:19|20)\\d\\d";
  private static final String CLOCK = "(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))? ?([ap]m)?";
  private static final String DATE = "(\\d{1,4})([-/.])(\\d\\d?)[-/.](\\d{1,4})";

  private static final Pattern MOMENT =
      Pattern.compile(
          "(?i)(?:" + DATE + ")?[T ,]*(?:" + CLOCK + ")? ?(?:Z|UTC|GMT|([+-]\\d\\d):?(\\d\\d)?)?");

  /** A year, a month, a week or a quarter; or Unix time in seconds or milliseconds. */
  private static final Pattern SPAN =
      Pattern.compile(
          "(?i)(?:FY ?)?"
              + YEAR
              + "(?:[-/ ]?[QWHM]\\d\\d?|[-/]\\d\\d?)?|(?:[QWHM]\\d\\d?|\\d\\d?)[-/ ]"
              + YEAR
              + "|Q[1-4]|1\\d{9}(?:\\d{3})?");

  private static final Pattern TIME_OF_DAY = Pattern.compile("(?i)" + CLOCK);
  private static final Pattern UNIX = Pattern.compile("1\\d{9}(?:\\d{3}|\\.\\d+)?");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,15}");
  private static final int LONGEST = 60;

  /** Loading these takes a moment, so English is tried first. */
  private static final ImmutableList<String> LANGUAGES =
      ImmutableList.of("en", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "pl");

  private static final double HALF_A_DAY_IN_SECONDS = 12 * 60 * 60;

  private Times() {}

  /** Whether the text has the form of a date or of a time of day, which no node's name has. */
  public static boolean isMoment(String text) {
    Matcher moment = MOMENT.matcher(text);
    return text.length() <= LONGEST
        && moment.matches()
        && (moment.group(5) != null
            || (moment.group(1) != null && (moment.group(1) + moment.group(4)).length() > 3));
  }

  /** Whether it has a time of day, in whatever form of date, or is Unix time. */
  public static boolean isInstant(String text) {
    return UNIX.matcher(text).matches() || TIME_OF_DAY.matcher(text).find();
  }

  /** Returns each instant in seconds. Days count in order of appearance, so any date will do. */
  public static double[] seconds(List<String> instants) {
    Map<String, Integer> days = new HashMap<>();
    return instants.stream()
        .mapToDouble(
            name -> {
              Matcher clock = TIME_OF_DAY.matcher(name);
              if (!clock.find()) {
                return Double.parseDouble(name) / (name.matches("\\d{13}") ? 1e3 : 1);
              }
              double ofDay = (60 * hour(clock, 1) + field(clock, 2)) * 60 + field(clock, 3);
              return ofDay
                  + 2
                      * HALF_A_DAY_IN_SECONDS
                      * days.computeIfAbsent(clock.replaceAll(""), unseen -> days.size());
            })
        .toArray();
  }

  /** Takes the group of the hour, three before that of am or pm. */
  private static double hour(Matcher clock, int group) {
    String half = clock.group(group + 3);
    return half == null
        ? field(clock, group)
        : field(clock, group) % 12 + (Ascii.equalsIgnoreCase(half, "pm") ? 12 : 0);
  }

  /** Whether it names a moment or a span of the calendar in figures. */
  public static boolean isTime(String text) {
    return isMoment(text) || SPAN.matcher(text).matches();
  }

  /** Whether it is a month or a day of the week, whole or shortened, perhaps with a year. */
  public static boolean isCalendarWord(String text) {
    String word = Names.key(text).replaceFirst("\\d{2,4}$", "");
    return word.length() >= 3
        && LANGUAGES.stream()
            .map(Locale::forLanguageTag)
            .anyMatch(
                language ->
                    Stream.concat(
                            Arrays.stream(Month.values())
                                .map(
                                    month ->
                                        month.getDisplayName(TextStyle.FULL_STANDALONE, language)),
                            Arrays.stream(DayOfWeek.values())
                                .map(day -> day.getDisplayName(TextStyle.FULL, language)))
                        .anyMatch(name -> Names.key(name).startsWith(word)));
  }

  /**
   * Returns the items in the order of their times, if all their names tell it; else as they are.
   */
  public static <T> List<T> inOrder(List<T> items, Function<T, String> name) {
    List<String> names = items.stream().map(name).toList();
    Optional<List<double[]>> keys = byMoment(names).or(() -> byNumbers(names));
    return keys.isEmpty()
        ? items
        : IntStream.range(0, items.size())
            .boxed()
            .sorted(Comparator.comparing(keys.get()::get, Doubles.lexicographicalComparator()))
            .map(items::get)
            .toList();
  }

  private static Optional<List<double[]>> byMoment(List<String> names) {
    if (names.isEmpty() || !names.stream().allMatch(Times::isMoment)) {
      return Optional.empty();
    }
    List<Matcher> moments = names.stream().map(MOMENT::matcher).filter(Matcher::matches).toList();
    boolean dayFirst =
        moments.stream().anyMatch(moment -> field(moment, 1) > 12 || ".".equals(moment.group(2)));
    boolean monthFirst = moments.stream().anyMatch(moment -> field(moment, 3) > 12);
    List<double[]> keys =
        moments.stream().map(moment -> new double[] {seconds(moment, dayFirst)}).toList();
    boolean unclear =
        dayFirst == monthFirst
            && moments.stream()
                .anyMatch(moment -> moment.group(1) != null && moment.group(1).length() < 4);
    boolean overMidnight =
        moments.get(0).group(1) == null && startsOver(keys, HALF_A_DAY_IN_SECONDS);
    return Optional.of(
        unclear || overMidnight ? Collections.nCopies(names.size(), new double[0]) : keys);
  }

  /** As 22:00, 23:00, 00:00 do, and 10:00, 11:00, 9:00 from a sort as text do not. */
  private static boolean startsOver(List<double[]> times, double leastFall) {
    int[] falls =
        IntStream.range(1, times.size())
            .filter(i -> times.get(i)[0] < times.get(i - 1)[0])
            .toArray();
    return falls.length == 1 && times.get(falls[0] - 1)[0] - times.get(falls[0])[0] > leastFall;
  }

  private static double seconds(Matcher moment, boolean dayFirst) {
    boolean yearFirst = moment.group(1) != null && moment.group(1).length() == 4;
    int year = (int) field(moment, yearFirst ? 1 : 4);
    double month = field(moment, yearFirst || dayFirst ? 3 : 1);
    double day = field(moment, yearFirst ? 4 : dayFirst ? 1 : 3);
    double days =
        moment.group(1) == null
            ? 0
            : LocalDate.ofYearDay(year, 1).plusMonths((long) month - 1).toEpochDay() + day;

    double offset = 60 * field(moment, 9) + Math.copySign(field(moment, 10), field(moment, 9));
    return ((24 * days + hour(moment, 5)) * 60 + field(moment, 6) - offset) * 60 + field(moment, 7);
  }

  static double field(Matcher moment, int group) {
    return moment.group(group) == null ? 0 : Double.parseDouble(moment.group(group));
  }

  /**
   * Names that differ only in their numbers, such as "week 9" or "Q4 2027", go by those, the year
   * first.
   */
  private static Optional<List<double[]>> byNumbers(List<String> names) {
    if (names.stream().map(name -> NUMBER.matcher(name).replaceAll("#")).distinct().count() != 1) {
      return Optional.empty();
    }
    List<double[]> keys =
        names.stream()
            .map(
                name ->
                    NUMBER
                        .matcher(name)
                        .results()
                        .map(MatchResult::group)
                        .sorted(Comparator.comparing(number -> !number.matches(YEAR)))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toList();
    double first = keys.get(0).length == 1 ? keys.get(0)[0] : 0;
    // Weeks 51, 52, 1 run over the new year.
    return Optional.of(keys)
        .filter(
            all ->
                !(first > 0 && all.get(all.size() - 1)[0] < first && startsOver(all, first / 2)));
  }
}
