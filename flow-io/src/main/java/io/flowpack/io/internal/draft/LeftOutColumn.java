package io.flowpack.io.internal.draft;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import io.flowpack.io.DecimalMark;
import io.flowpack.io.internal.decode.Flags;
import io.flowpack.io.internal.decode.NameLists;
import io.flowpack.io.internal.decode.Names;
import io.flowpack.io.internal.decode.Numerals;
import io.flowpack.io.internal.decode.Rates;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What shows in the cells of a column that nothing reads. None of it depends on a language. */
public final class LeftOutColumn {
  /** Enough to find a doubt in any ordinary file, in bounded memory. */
  private static final int MOST_PAIRS = 200_000;

  private static final int LEAST_WORDS_OF_PROSE = 3;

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
  private @Nullable Cell first;
  private @Nullable Cell number;
  private @Nullable Cell outOfService;
  private @Nullable Cell no;
  private List<Cell> differing = List.of();
  private boolean onlyUnits = true;
  private int filled;
  private int numbers;
  private int states;
  private int flags;
  private int counting;
  private int prose;

  public LeftOutColumn(String name) {
    this.name = name;
  }

  /** Whether a heading plainly says that its column changes no answer. */
  public static boolean isHarmless(String heading) {
    List<String> words =
        Splitter.onPattern("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})")
            .omitEmptyStrings()
            .splitToList(Rates.withoutUnit(heading));
    return !words.isEmpty()
        && (HARMLESS.contains(Ascii.toLowerCase(words.get(words.size() - 1)))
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
    if (differing.isEmpty() && earlier != null && !earlier.text().equals(text)) {
      differing = List.of(earlier, cell);
    }
    if (!NameLists.meansNothing(text) && filled < MOST_PAIRS) {
      first = first == null ? cell : first;
      Optional<Boolean> inService = Flags.isInService(text);
      outOfService =
          outOfService == null && inService.equals(Optional.of(false)) ? cell : outOfService;
      states += inService.isPresent() ? 1 : 0;
      Optional<Boolean> flag = Flags.parse(text);
      no = no == null && flag.equals(Optional.of(false)) ? cell : no;
      flags += flag.isPresent() ? 1 : 0;
      boolean amount = isAmount(text);
      number = number == null && amount ? cell : number;
      numbers += amount ? 1 : 0;
      // One or two letters, such as G or GB, could be anything.
      onlyUnits = onlyUnits && text.length() > 2 && Rates.bitsPerSecond(text).isPresent();
      counting +=
          text.equals(Integer.toString(filled + (first.text().equals("1") ? 1 : 0))) ? 1 : 0;
      prose += CharMatcher.is(' ').countIn(text) + 1 >= LEAST_WORDS_OF_PROSE ? 1 : 0;
      distinct.add(text);
      filled++;
    }
  }

  /** Whether it is empty, says that all is up, or is the count of rows that pandas and R write. */
  boolean saysNothing() {
    boolean unnamed = name.matches("\\(column \\d+\\)|Unnamed: \\d+|#|X");
    return filled == 0
        || (states == filled && outOfService == null)
        || (unnamed && counting == filled);
  }

  Optional<Cell> outOfService() {
    return Optional.ofNullable(outOfService).filter(cell -> 2 * states >= filled);
  }

  /** Returns its first no, if all its cells are yes or no. */
  Optional<Cell> no() {
    return Optional.ofNullable(no).filter(cell -> flags == filled);
  }

  /** Returns its first cell, if all are units of rates. */
  Optional<Cell> unit() {
    return Optional.ofNullable(first).filter(cell -> onlyUnits);
  }

  /** Returns its first number if half its cells are such, since a "tbd" must not hide them. */
  Optional<Cell> number() {
    return Optional.ofNullable(number).filter(cell -> 2 * numbers >= filled);
  }

  /**
   * Returns two cells in which rows for one pair differ, unless each row has a sentence of its own.
   */
  List<Cell> differing() {
    return 2 * prose > filled && distinct.size() == filled ? List.of() : differing;
  }
}
