package io.flowpack.io.internal.draft;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.io.internal.values.Flags;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.values.Numerals;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.io.internal.values.Times;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What kinds of value an unused column holds, judged by their form and not by their words. */
public final class LeftOutColumn {
  /** Enough to find a doubt in any ordinary file, in bounded memory. */
  private static final int MOST_PAIRS = 200_000;

  /** Words that end the heading of a column that only names, places, draws or comments. */
  private static final ImmutableSet<String> HARMLESS =
      ImmutableSet.copyOf(
          Splitter.on(' ')
              .split(
                  "id ids key index idx nr code name label description descr desc comment comments"
                      + " note notes remark remarks provider carrier owner vendor customer"
                      + " interface port address ip asn vlan osmid geometry length distance dist km"
                      + " lat latitude lon longitude color colour style penwidth pos graphics"));

  public record Cell(int line, String text) {}

  public final String name;

  private final Map<Object, Cell> firstByPair = new HashMap<>();
  private final Set<String> distinct = new HashSet<>();
  private final Set<Object> pairsThatDiffer = new HashSet<>();
  private @Nullable Cell first;
  private @Nullable Cell number;
  private @Nullable Cell notOne;
  private @Nullable Cell yes;
  private @Nullable Cell other;
  private @Nullable Cell outOfService;
  private @Nullable Cell no;
  private List<Cell> differing = List.of();
  private boolean onlyUnits = true;
  private int filled;
  private int numbers;
  private int states;
  private int flags;
  private int times;

  public LeftOutColumn(String name) {
    this.name = name;
  }

  /** Returns a heading's words in lower case, without its unit. */
  static List<String> words(String heading) {
    return Splitter.onPattern("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})")
        .omitEmptyStrings()
        .splitToStream(Rates.withoutUnit(heading))
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  /** Whether a heading plainly says that its column changes no answer. */
  public static boolean isHarmless(String heading) {
    List<String> words = words(heading);
    return !words.isEmpty()
        && (HARMLESS.contains(words.get(words.size() - 1))
            || Set.of("no", "row", "number").contains(Names.key(heading)));
  }

  /** Whether a cell holds a number, with either decimal mark and any unit. */
  public static boolean isAmount(String text) {
    String number = text.endsWith("%") ? text.substring(0, text.length() - 1).strip() : text;
    return CharMatcher.inRange('0', '9').matchesAnyOf(number)
        && !(Double.isNaN(Numerals.parseWithAnyUnit(number, DecimalMark.POINT))
            && Double.isNaN(Numerals.parseWithAnyUnit(number, DecimalMark.COMMA)));
  }

  /** Takes one row's cell, and what the row shares with the others for the same nodes. */
  public void add(int line, String text, Object pair) {
    if (firstByPair.size() == MOST_PAIRS) {
      return;
    }
    Cell cell = new Cell(line, text);
    Cell earlier = firstByPair.putIfAbsent(pair, cell);
    if (earlier != null && !earlier.text().equals(text)) {
      differing = differing.isEmpty() ? List.of(earlier, cell) : differing;
      pairsThatDiffer.add(pair);
    }
    if (!NameLists.meansNothing(text) && filled < MOST_PAIRS) {
      first = first == null ? cell : first;
      other = other == null && !first.text().equals(text) ? cell : other;
      Optional<Boolean> inService = Flags.isInService(text);
      outOfService =
          outOfService == null && inService.equals(Optional.of(false)) ? cell : outOfService;
      states += inService.isPresent() ? 1 : 0;
      Optional<Boolean> flag = Flags.parse(text);
      no = no == null && flag.equals(Optional.of(false)) ? cell : no;
      yes = yes == null && flag.orElse(false) ? cell : yes;
      flags += flag.isPresent() ? 1 : 0;
      boolean amount = isAmount(text);
      number = number == null && amount && !text.matches("0([.,]0*)?") ? cell : number;
      notOne = notOne == null && amount && !text.matches("1([.,]0*)?") ? cell : notOne;
      numbers += amount ? 1 : 0;
      // One or two letters, such as G or GB, could be anything.
      onlyUnits = onlyUnits && text.length() > 2 && Rates.bitsPerSecond(text).isPresent();
      if (distinct.add(text) && Times.isTime(text)) {
        times++;
      }
      filled++;
    }
  }

  Optional<Cell> first() {
    return Optional.ofNullable(first);
  }

  /** Returns its first cell that is not as those before it. */
  Optional<Cell> other() {
    return Optional.ofNullable(other);
  }

  /** Returns its first cell, if some rows have the same text. */
  Optional<Cell> shared() {
    return first().filter(cell -> distinct.size() < filled && flags < filled);
  }

  Optional<Cell> outOfService() {
    return Optional.ofNullable(outOfService).filter(cell -> 2 * states >= filled);
  }

  /** Returns its first no, if all its cells are yes or no. */
  Optional<Cell> no() {
    return Optional.ofNullable(no).filter(cell -> flags == filled);
  }

  /** The same for its first yes. */
  Optional<Cell> yes() {
    return Optional.ofNullable(yes).filter(cell -> flags == filled);
  }

  /** Returns its first cell, if all are units of rates. */
  Optional<Cell> unit() {
    return Optional.ofNullable(first).filter(cell -> onlyUnits);
  }

  /** Returns its first number other than 0, if half its cells are numbers: a "tbd" hides none. */
  Optional<Cell> number() {
    return Optional.ofNullable(number).filter(cell -> 2 * numbers >= filled);
  }

  /** The same for a number other than 1. */
  Optional<Cell> factor() {
    return Optional.ofNullable(notOne).filter(cell -> 2 * numbers >= filled);
  }

  /** Returns two cells in which rows for one pair differ, or none. */
  List<Cell> differing() {
    return differing;
  }

  /** Whether the rows of most pairs differ in it, as they would if it named scenarios. */
  boolean splitsMostPairs() {
    return 2 * pairsThatDiffer.size() > firstByPair.size();
  }

  /**
   * Whether it holds measurements, or a text for each row of several pairs: no names of scenarios.
   */
  boolean isOwnToEachRow() {
    return distinct.size() == filled && (firstByPair.size() > 1 || numbers > times);
  }

  /** Whether it holds times, and each of several pairs has a row for each of them. */
  boolean repeatsPairsInTime() {
    return times == distinct.size()
        && firstByPair.size() > 1
        && filled == times * firstByPair.size();
  }
}
