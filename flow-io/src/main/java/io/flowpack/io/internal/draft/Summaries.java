package io.flowpack.io.internal.draft;

import java.util.regex.Pattern;

/** The names of rows and columns that sum up others. */
public final class Summaries {
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(.* )?(sub)?totals?\\b.*|sum:?|summe|gesamt.*|all|σ|Σ");
  private static final Pattern STATISTIC =
      Pattern.compile(
          "(?i)\\W*(?:(?:daily|weekly|monthly|overall|grand)"
              + " )?(?:total|sums?|summen|ytd|highest|lowest|averages?|avg|mean|median|max(?:imum)?|min(?:imum)?|peak|count|last|std"
              + " ?(?:dev)?|p9\\d|(?:9\\d|25|50|75)(?:th| ?%)|mittelwert|durchschnitt|moyenne)(?:"
              + " values?| percentile| %ile| of .*| ?\\(.*)?\\W*");

  private Summaries() {}

  public static boolean meansTotal(String cell) {
    return TOTAL.matcher(cell).matches();
  }

  /**
   * Whether it names a total, or another figure that sums up several times, such as their maximum.
   */
  public static boolean meansSummary(String cell) {
    return meansTotal(cell) || STATISTIC.matcher(cell).matches();
  }
}
