package io.flowpack.io.internal.draft;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.values.Times;
import io.flowpack.io.internal.wording.Figures;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Groups sample times into periods, where a monitoring system asks one router after another and so
 * stamps one period with many times.
 */
final class PollingRounds {
  private static final double MINUTE = 60;

  /**
   * Times further apart than a minute are one round only if that is a small part of the interval.
   */
  private static final double SHARE_OF_INTERVAL = 0.25;

  private static final double LONGEST_PAUSE = 5 * MINUTE;

  private PollingRounds() {}

  /**
   * Returns the first time of each time's round. A round ends at a pause, or when a subject comes
   * again.
   */
  static Map<String, String> of(Map<String, BitSet> subjectsByTime, Place place) {
    List<String> times = subjectsByTime.keySet().stream().filter(Times::isInstant).toList();
    double[] seconds = Times.seconds(times);
    List<Integer> order =
        IntStream.range(0, times.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> seconds[i]))
            .toList();
    List<BitSet> subjects =
        Lists.transform(times, time -> requireNonNull(subjectsByTime.get(time)));
    BitSet everything = new BitSet();
    subjects.forEach(everything::or);

    double pause = pause(order, seconds, subjects);

    Map<String, String> roundByTime = new HashMap<>();
    Map<String, BitSet> rounds = new LinkedHashMap<>();
    String round = "";
    double last = NEGATIVE_INFINITY;
    for (int i : order) {
      if (seconds[i] - last >= pause
          || subjects.get(i).intersects(requireNonNull(rounds.get(round)))) {
        round = times.get(i);
      }
      rounds.computeIfAbsent(round, first -> new BitSet()).or(subjects.get(i));
      roundByTime.put(times.get(i), round);
      last = seconds[i];
    }
    if (rounds.size() < times.size()) {
      String finding =
          "read "
              + times.size()
              + " times as "
              + Figures.count(rounds.size(), "period")
              + ", since samples that are polled in turn belong together";
      if (2
              * rounds.values().stream()
                  .filter(seen -> 2 * seen.cardinality() <= everything.cardinality())
                  .count()
          > rounds.size()) {
        place.doubt(
            0,
            finding + ", but most of those lack half the samples; round the times",
            Assumption.PERIODS);
      } else {
        place.warn(0, finding + "; " + Assumption.PERIODS.explained());
      }
    }
    return roundByTime;
  }

  private static double pause(List<Integer> order, double[] seconds, List<BitSet> subjects) {
    double[] lastSeen = new double[subjects.stream().mapToInt(BitSet::length).max().orElse(0)];
    Arrays.fill(lastSeen, NEGATIVE_INFINITY);
    double interval = POSITIVE_INFINITY;
    for (int i : order) {
      for (int subject : subjects.get(i).stream().toArray()) {
        interval = Math.min(interval, seconds[i] - lastSeen[subject]);
        lastSeen[subject] = seconds[i];
      }
    }
    return Double.isFinite(interval)
        ? Doubles.constrainToRange(SHARE_OF_INTERVAL * interval, MINUTE, LONGEST_PAUSE)
        : MINUTE;
  }
}
