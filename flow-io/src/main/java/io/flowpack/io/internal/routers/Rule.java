package io.flowpack.io.internal.routers;

import com.google.common.collect.ImmutableList;
import io.flowpack.io.InputException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a line starts, and what it says: one fact for each of the pattern's groups, and then any
 * facts that need no value. A group that is optional and absent says nothing.
 */
record Rule<F>(Pattern pattern, ImmutableList<F> facts) {
  /** Takes what a line says. */
  @FunctionalInterface
  interface Listener<F> {
    void take(F fact, String value) throws InputException;
  }

  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only copied.
  static <F> Rule<F> rule(String pattern, F... facts) {
    return new Rule<>(Pattern.compile(pattern), ImmutableList.copyOf(facts));
  }

  /** Applies the first rule that fits, and returns whether one did. */
  static <F> boolean apply(List<Rule<F>> rules, String line, Listener<F> listener)
      throws InputException {
    for (Rule<F> rule : rules) {
      Matcher match = rule.pattern.matcher(line);
      if (match.lookingAt()) {
        for (int i = 0; i < rule.facts.size(); i++) {
          String value = i < match.groupCount() ? match.group(i + 1) : "";
          if (value != null) {
            listener.take(rule.facts.get(i), value);
          }
        }
        return true;
      }
    }
    return false;
  }
}
