package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Sets;
import io.flowpack.io.result.AvailabilityFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Availability under the best rerouting, with other circuits down in each period. All traffic goes
 * to one node, so it fits just if every cut has room for it.
 */
class MaintainedAvailabilityTest extends CommandTestBase {
  private static final List<String> SENDERS = List.of("a", "b", "c");
  private static final double CHANCE_DOWN = 0.1;
  private static final int PERIODS = 3;

  private record Circuit(String one, String other, int capacity) {}

  @Test
  void agreesWithTheCutsOfEveryState() throws IOException {
    Set<Double> answers = new HashSet<>();
    for (int seed = 0; seed < 30; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<Circuit> circuits =
          Stream.of("ab", "bc", "ca", "az", "bz", "cz")
              .map(
                  ends ->
                      new Circuit(ends.substring(0, 1), ends.substring(1), random.nextInt(2, 12)))
              .toList();
      List<String> links = new ArrayList<>(List.of("source,target,capacity,direction"));
      circuits.forEach(
          each -> links.add(each.one + "," + each.other + "," + each.capacity + ",duplex"));
      List<String> demands = new ArrayList<>(List.of("period,source,target,demand"));
      List<String> works = new ArrayList<>(List.of("action,source,target,period"));
      double expected = 0;
      for (int period = 0; period < PERIODS; period++) {
        // No sum of these is whole, so no cut is exactly full.
        Map<String, Double> sent =
            Map.of(
                "a",
                random.nextInt(5) + 0.25,
                "b",
                random.nextInt(5) + 0.25,
                "c",
                random.nextInt(5) + 0.25);
        for (String sender : SENDERS) {
          demands.add("p" + period + "," + sender + ",z," + sent.get(sender));
        }
        List<Circuit> available = new ArrayList<>(circuits);
        for (int i = 0; i < period; i++) {
          Circuit down = available.remove(random.nextInt(available.size()));
          works.add("remove," + down.one + "," + down.other + ",p" + period);
        }
        expected += chanceThatAllFits(Set.copyOf(available), sent) / PERIODS;
      }
      write("links.csv", links.toArray(String[]::new));
      write("demands.csv", demands.toArray(String[]::new));
      write("works.csv", works.toArray(String[]::new));

      run(
          "availability links.csv demands.csv --edits works.csv -o found.json --epsilon 1e-9"
              + " --unavailability "
              + CHANCE_DOWN,
          0);

      AvailabilityFile found = AvailabilityFile.read(folder.resolve("found.json"));
      assertThat(found.atLeast()).as("seed %s", seed).isCloseTo(expected, within(1e-8));
      assertThat(found.atMost()).as("seed %s", seed).isCloseTo(expected, within(1e-8));
      answers.add(expected);
    }
    assertThat(answers).hasSizeGreaterThan(20);
  }

  private static double chanceThatAllFits(Set<Circuit> available, Map<String, Double> sent) {
    return Sets.powerSet(available).stream()
        .filter(
            up -> Sets.powerSet(sent.keySet()).stream().allMatch(side -> hasRoom(up, side, sent)))
        .mapToDouble(
            up ->
                Math.pow(1 - CHANCE_DOWN, up.size())
                    * Math.pow(CHANCE_DOWN, available.size() - up.size()))
        .sum();
  }

  private static boolean hasRoom(Set<Circuit> up, Set<String> side, Map<String, Double> sent) {
    return side.stream().mapToDouble(sent::get).sum()
        <= up.stream()
            .filter(each -> side.contains(each.one) != side.contains(each.other))
            .mapToInt(Circuit::capacity)
            .sum();
  }
}
