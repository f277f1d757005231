package io.flowpack.io.internal.formats;

import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.primitives.Ints;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.LeftOutColumn;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.draft.Summaries;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.io.internal.values.Times;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Finds the columns of a list that hold its demands: one, several that add up, or one for each
 * period.
 */
final class AmountColumns {
  /** A heading with one of these is plainly that of a period. */
  private static final Pattern TIME_IN_HEADING =
      Pattern.compile(
          "(?i)(?<!\\d)(?:19|20)\\d\\d(?!\\d)|\\d:\\d\\d|\\d[-/.]\\d+[-/.]\\d|^(?:[tphdwmqy]|fy|period|hour|day|week|month|year|time|slot)?["
              + " _+-]*\\d+ ?(?:h|[ap]m)?$");

  private static final Pattern PRESENT =
      Pattern.compile("(?i)today|now|current|present|actual|base(line)?");

  final int[] columns;

  /** The period of each column; all empty unless each is one. */
  final List<String> periods;

  private final Headings headings;
  private final List<String> names;
  private final Roles roles;
  private final SpareColumns spare;

  AmountColumns(Headings headings, SpareColumns spare) throws InputException {
    this.headings = headings;
    this.spare = spare;
    names = headings.names();
    roles = headings.roles();
    List<Integer> added = indices(roles.given(Role.DEMAND, names));
    List<Integer> named = added.isEmpty() ? indices(roles.matches(Role.DEMAND, names)) : added;
    NavigableSet<Integer> wide = new TreeSet<>(givenAsPeriods(named));
    if (!wide.isEmpty()) {
      wide.addAll(named);
      wide.addAll(
          headings
              .spareColumns()
              .filter(column -> isPlainlyAPeriod(column) && spare.mayHoldAmounts(column))
              .boxed()
              .toList());
    } else if (added.isEmpty() && named.size() != 1) {
      wide.addAll(foundAsPeriods());
    }
    columns =
        Ints.toArray(!wide.isEmpty() ? wide : added.isEmpty() ? List.of(single(named)) : added);
    periods = wide.size() > 1 ? periodNames() : Collections.nCopies(columns.length, "");
  }

  private List<Integer> indices(List<String> some) {
    return some.stream().map(names::indexOf).toList();
  }

  /** With {@code period}, users name either a column of times or one of a period's amounts. */
  private List<Integer> givenAsPeriods(List<Integer> named) {
    List<Integer> given = new ArrayList<>(indices(roles.given(Role.PERIODS, names)));
    List<Integer> either = indices(roles.given(Role.PERIOD, names));
    boolean amounts =
        either.stream()
            .allMatch(
                column ->
                    spare.holdsAmounts(column)
                        && (isPlainlyAPeriod(column) || !spare.holdsTimes(column)));
    if (!either.isEmpty()
        && amounts
        && (either.stream().anyMatch(this::isPlainlyAPeriod)
            || (!spare.pairsRepeat() && (either.size() > 1 || named.isEmpty())))) {
      given.addAll(either);
    }
    return given;
  }

  /** Whether a heading could be a period's, which tells a sheet of demands from one of links. */
  static boolean suggestsAPeriod(String heading) {
    return !Role.SOURCE.isUsual(heading)
        && !Role.TARGET.isUsual(heading)
        && (heading.matches("(?is)(?!.*(cap|cost|node)).*\\d.*")
            || heading.matches(
                "(?i)(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}"));
  }

  private boolean isPlainlyAPeriod(int column) {
    String name = withoutRate(headings.row().get(column));
    return !isDerived(column)
        && (TIME_IN_HEADING.matcher(name).find()
            || PRESENT.matcher(name).matches()
            || Times.isCalendarWord(name));
  }

  /** A rate of growth, a capacity or a cost is no traffic, whatever year its heading names. */
  private boolean isDerived(int column) {
    return names.get(column).matches("(?is).*(%|cap|cost|node).*")
        || spare.holdsPercentages(column);
  }

  private List<Integer> foundAsPeriods() {
    List<Integer> candidates =
        headings
            .spareColumns()
            .filter(
                column ->
                    !isDerived(column)
                        && spare.mayHoldAmounts(column)
                        && !LeftOutColumn.isHarmless(names.get(column))
                        && !headings.row().get(column).isEmpty()
                        && !roles.confirms(Role.PERIOD, names.get(column))
                        && !Role.PERIOD.isUsual(names.get(column)))
            .boxed()
            .toList();
    List<Integer> found =
        new ArrayList<>(
            candidates.stream()
                .filter(
                    column ->
                        isPlainlyAPeriod(column)
                            || headings.row().get(column).matches("(?s).*\\d.*"))
                .toList());
    if (!found.stream().allMatch(this::isTotal)) {
      found.removeIf(this::isTotal);
    }
    if (found.isEmpty()) {
      return found;
    }
    // A column of numbers among the periods is one, whatever its language.
    List<Integer> all =
        candidates.stream()
            .filter(
                column ->
                    found.contains(column)
                        || (column > found.get(0)
                            && column < found.get(found.size() - 1)
                            && !isTotal(column)))
            .toList();
    doubtUnclear(all);
    return all;
  }

  private boolean isTotal(int column) {
    return Summaries.meansTotal(names.get(column))
        || (!roles.options.has(EARLIER_RULES)
            && Summaries.meansSummary(names.get(column))
            && !isPlainlyAPeriod(column));
  }

  private void doubtUnclear(List<Integer> all) {
    // "Forecast 2028" among plain years may be one too, but so may "Growth 2028".
    Multiset<String> wordings = HashMultiset.create(Lists.transform(all, this::wording));
    int usual = wordings.entrySet().stream().mapToInt(Multiset.Entry::getCount).max().orElse(0);
    List<String> unclear =
        all.stream()
            .filter(
                column ->
                    !isPlainlyAPeriod(column)
                        || (!wording(column).isEmpty()
                            && (usual == 1 || wordings.count(wording(column)) < usual)))
            .map(names::get)
            .toList();
    if (all.size() > 1 && !unclear.isEmpty()) {
      String every = String.join(",", Lists.transform(all, names::get));
      doubt(
          Roles.listed(unclear)
              + (unclear.size() == 1 ? " may" : " may each")
              + " hold the demands of one period; "
              + Roles.choosing(Role.PERIODS, every)
              + " reads them so, "
              + Roles.choosing(Role.DEMAND, every)
              + " adds them up, and "
              + Roles.ignoring(unclear.get(0))
              + " leaves that out");
    }
  }

  /** Returns the words of a heading beside its time. */
  private String wording(int column) {
    String name = withoutRate(headings.row().get(column));
    return PRESENT.matcher(name).matches() || Times.isTime(name) || Times.isCalendarWord(name)
        ? ""
        : CharMatcher.forPredicate(Character::isLetter)
            .retainFrom(Ascii.toLowerCase(name).replaceAll("(?<=\\d) ?[ap]m", ""));
  }

  private int single(List<Integer> named) throws InputException {
    List<Integer> numeric =
        named.isEmpty()
            ? headings.spareColumns().filter(this::couldBeTheDemand).boxed().toList()
            : List.of();
    List<Integer> likely =
        numeric.size() > 1
            ? numeric.stream().filter(column -> !spare.holdsTimes(column)).toList()
            : numeric;
    if (likely.size() != 1) {
      return headings.column(Role.DEMAND);
    }
    String name = names.get(likely.get(0));
    if (!Summaries.meansTotal(name)) {
      headings
          .body()
          .place()
          .warn(
              headings.row().line(),
              Place.quote(name)
                  + " was read as the demand, being the only column of numbers; "
                  + Roles.choosing(Role.DEMAND, name)
                  + " confirms it");
    }
    return likely.get(0);
  }

  private boolean couldBeTheDemand(int column) {
    String name = names.get(column);
    return spare.holdsAmounts(column)
        && !isDerived(column)
        && !LeftOutColumn.isHarmless(name)
        && !headings.row().get(column).isEmpty()
        && !roles.confirms(Role.PERIOD, name)
        && Arrays.stream(Role.values())
            .noneMatch(role -> role != Role.COUNT && role != Role.STATUS && role.isUsual(name));
  }

  /**
   * Two periods of one name would be added up, so a heading is shortened only while all stay apart.
   */
  private List<String> periodNames() {
    List<String> written = Arrays.stream(columns).mapToObj(headings.row()::get).toList();
    for (UnaryOperator<String> shortening :
        List.<UnaryOperator<String>>of(Rates::withoutUnit, AmountColumns::withoutRate)) {
      List<String> shortened = written.stream().map(shortening).toList();
      if (Set.copyOf(shortened).size() == columns.length) {
        return shortened;
      }
    }
    List<String> apart = Arrays.stream(columns).mapToObj(names::get).toList();
    if (!apart.stream().allMatch(name -> roles.confirms(Role.PERIODS, name))) {
      doubt(
          "several columns are for one period by their headings; "
              + Roles.choosing(Role.PERIODS, String.join(",", apart))
              + " reads each as a period of its own");
    }
    return apart;
  }

  private static String withoutRate(String heading) {
    return Rates.ofHeading(heading).isPresent()
            && !TIME_IN_HEADING.matcher(Rates.remark(heading)).find()
        ? Rates.withoutUnit(heading)
        : heading;
  }

  private void doubt(String cause) {
    headings.body().place().doubt(headings.row().line(), cause);
  }
}
