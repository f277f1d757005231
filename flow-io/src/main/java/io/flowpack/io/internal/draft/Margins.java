package io.flowpack.io.internal.draft;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Booleans;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.values.Durations;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.io.internal.values.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds what stands between a table's headings and its data, and what stands under the data. */
final class Margins {
  /** As a database's client ends a table. */
  private static final Pattern ROW_COUNT =
      Pattern.compile("\\(\\d+ rows?( affected)?\\)|\\d+ rows? in set.*");

  private Margins() {}

  /**
   * Returns the headings with the units of the first row, if that has units where the next has
   * numbers.
   */
  static Optional<Row> withUnits(Row headings, List<Row> body) {
    if (body.size() < 2
        || body.get(0).size() > headings.size()
        || body.get(0).cells().stream().anyMatch(Headings::startsAsNumber)) {
      return Optional.empty();
    }
    List<String> joined = new ArrayList<>(headings.cells());
    boolean hasUnit = false;
    boolean onlyAboveNumbers = body.get(0).get(0).matches("(?i)(units?:?)?");
    for (int column = 0; column < body.get(0).size(); column++) {
      String unit = CharMatcher.anyOf("()[]").trimFrom(body.get(0).get(column));
      if (!NameLists.meansNothing(unit) && Headings.startsAsNumber(body.get(1).get(column))) {
        hasUnit |= unit.length() > 1 ? isUnit(unit) : unit.matches("[%hs]");
        joined.set(column, headings.get(column) + " (" + unit + ")");
      } else {
        onlyAboveNumbers &= column == 0 || NameLists.meansNothing(unit);
      }
    }
    return hasUnit || onlyAboveNumbers
        ? Optional.of(new Row(headings.line(), joined))
        : Optional.empty();
  }

  private static boolean isUnit(String text) {
    return Rates.bitsPerSecond(text).isPresent()
        || Durations.hoursOfHeading("in " + text).isPresent()
        || Durations.ofHeading("in " + text).isPresent()
        || text.equals("km");
  }

  /**
   * Returns where the notes begin: rows of words at the end, which name nothing that the table
   * does, and are unlike its rows.
   */
  static int firstNote(Row headings, List<Row> body) {
    int first = body.size();
    while (first > Math.max(1, body.size() - Headings.MOST_TITLE_ROWS)
        && isNote(body.get(first - 1), body.get(first - 2), headings, first == body.size())) {
      first--;
    }
    List<Row> data = body.subList(0, first);
    for (int i = body.size() - 1; i >= first; i--) {
      // A row that is typed with blanks has no more words than the table has columns.
      List<String> typed = Splitter.on(' ').splitToList(body.get(i).filled().get(0));
      Set<String> words =
          ImmutableSet.copyOf(
              Iterables.concat(
                  body.get(i).filled(), typed.size() <= headings.size() ? typed : List.of()));
      List<Boolean> shape =
          body.get(i).filled().size() > 1 ? Headings.shape(body.get(i)) : List.of();
      if (Stream.concat(Stream.of(headings), data.stream())
              .flatMap(row -> row.cells().stream())
              .anyMatch(words::contains)
          || data.stream().map(Headings::shape).anyMatch(shape::equals)) {
        return i + 1;
      }
    }
    return first;
  }

  private static boolean isNote(Row row, Row before, Row headings, boolean isLast) {
    List<String> filled = row.filled();
    String first = filled.get(0);
    String heading = headings.get(row.cells().indexOf(first));
    // In these columns, several words are data.
    boolean namesAGroup =
        filled.size() > 1
            && (Role.RISK_GROUP.isNamedBy(heading) || Names.key(heading).equals("group"));
    if (first.startsWith("#")
        || Role.PATH.isNamedBy(heading)
        || Names.key(heading).equals("action")
        || namesAGroup) {
      return false;
    }
    int words = CharMatcher.is(' ').countIn(first) + 1;
    boolean setApart = row.line() > before.line() + 1;
    boolean isShort = filled.size() < headings.filled().size();
    boolean hasNoAmount = filled.stream().noneMatch(LeftOutColumn::isAmount);
    // Commas split a sentence into cells, so that takes two more signs.
    boolean isSentence =
        filled.size() > 1
            && (words > 2 || first.contains(":"))
            && Booleans.countTrue(setApart, isShort, hasNoAmount) > 1
            && !Times.isInstant(first)
            && !Times.isTime(first);
    return isSentence
        || (isShort
            && (first.endsWith(":") || (filled.size() == 1 && (words > 1 || setApart || !isLast))))
        || ROW_COUNT.matcher(String.join(" ", filled)).matches();
  }
}
