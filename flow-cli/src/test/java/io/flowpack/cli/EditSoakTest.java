package io.flowpack.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Makes random edits twice: through {@code --edits}, and in the rows of the files. Every command
 * must give the same result both ways. The property {@code soak} sets the length.
 */
class EditSoakTest extends CommandTestBase {
  private static final int NODES = 5;
  private static final ImmutableList<String> COMMANDS =
      ImmutableList.of(
          "solve --period p0 --objective max-flow --paths shortest",
          "solve --combine peak --objective upgrade",
          "ecmp --period p1",
          "series",
          "failures --nodes --groups-attr srlg",
          "failures --routing ecmp",
          "plan --max-stretch 3",
          "plan --routing ecmp",
          "igp --epsilon 0.3");

  private record Circuit(
      int source, int target, int capacity, int weight, String name, String group) {
    boolean joins(Circuit other) {
      return Set.of(source, target).equals(Set.of(other.source, other.target));
    }

    @Override
    public String toString() {
      return Joiner.on(',').join(source, target, "duplex", capacity, 1, weight, name, group);
    }
  }

  private record Flow(int period, int source, int target) {}

  private final List<Circuit> circuits = new ArrayList<>();
  private final Map<Flow, Double> demands = new LinkedHashMap<>();
  private SplittableRandom random;

  @Test
  void editsEqualEditedFiles() throws IOException {
    for (int seed = 0; seed < Math.max(45, Integer.getInteger("soak", 1000) / 20); seed++) {
      draw(seed);
      writeFiles("old");
      List<String> edits =
          new ArrayList<>(List.of("action,source,target,value,link,weight,period"));
      IntStream.range(0, 5).forEach(i -> edits.add(editAtRandom("new" + i)));
      if (random.nextBoolean()) {
        edits.add("remove," + (NODES - 1));
        circuits.removeIf(circuit -> Math.max(circuit.source, circuit.target) == NODES - 1);
        demands.keySet().removeIf(flow -> Math.max(flow.source, flow.target) == NODES - 1);
      }
      writeFiles("new");
      write("edits.csv", edits.toArray(String[]::new));
      String command = COMMANDS.get(seed % COMMANDS.size()) + " --skip-unreachable";
      List<String> expected = result(command + " new.csv new-demands.csv");
      assertThat(result(command + " old.csv old-demands.csv --edits edits.csv"))
          .as("seed %s: %s", seed, edits)
          .isEqualTo(expected);
      if (command.matches("(solve|plan|igp).*")) {
        run("verify old.csv old-demands.csv --solution result.json", 0);
      }
      assertThat(converted("old.csv old-demands.csv --edits edits.csv"))
          .isEqualTo(converted("new.csv new-demands.csv"));
    }
  }

  /** A first line of circuits that no edit removes keeps the nodes in one order. */
  private void draw(int seed) {
    random = new SplittableRandom(seed);
    circuits.clear();
    demands.clear();
    IntStream.range(1, NODES)
        .forEach(node -> circuits.add(new Circuit(node - 1, node, 10, 2, "line", "duct")));
    IntStream.range(0, 6)
        .forEach(i -> circuits.add(circuit("old" + i, random.nextBoolean() ? "sea" : "")));
    for (int i = 0; i < 10; i++) {
      Circuit ends = i < 2 ? circuits.get(0) : circuit("", "");
      demands.put(new Flow(i % 2, ends.source, ends.target), 1.0 + random.nextInt(12));
    }
  }

  private Circuit circuit(String name, String group) {
    int source = random.nextInt(NODES);
    return new Circuit(
        source,
        (source + 1 + random.nextInt(NODES - 1)) % NODES,
        1 + random.nextInt(20),
        1 + random.nextInt(4),
        name,
        group);
  }

  private String editAtRandom(String name) {
    Circuit fresh = circuit(name, "");
    Circuit old = circuits.get(random.nextInt(NODES - 1, circuits.size()));
    String ends = old.target + "," + old.source;
    int period = random.nextInt(2);
    switch (random.nextInt(6)) {
      case 0 -> {
        circuits.remove(old);
        return "remove," + ends + ",," + old.name;
      }
      case 1 -> {
        circuits.add(fresh);
        return Joiner.on(',')
            .join("add", fresh.source, fresh.target, fresh.capacity, name, fresh.weight);
      }
      case 2 -> {
        circuits.replaceAll(
            c ->
                c.joins(old)
                    ? new Circuit(c.source, c.target, fresh.capacity, c.weight, c.name, c.group)
                    : c);
        return "capacity," + ends + "," + fresh.capacity;
      }
      case 3 -> {
        circuits.replaceAll(
            c ->
                c.equals(old)
                    ? new Circuit(c.source, c.target, c.capacity, fresh.weight, c.name, c.group)
                    : c);
        return "weight," + ends + "," + fresh.weight + "," + old.name;
      }
      case 4 -> {
        demands.put(new Flow(period, fresh.source, fresh.target), (double) fresh.capacity);
        return Joiner.on(',')
            .join("demand", fresh.source, fresh.target, fresh.capacity, "", "", "p" + period);
      }
      default -> {
        demands.replaceAll((flow, amount) -> flow.source == 0 ? 1.5 * amount : amount);
        return "scale,0,,1.5";
      }
    }
  }

  private void writeFiles(String stem) throws IOException {
    write(
        stem + ".csv",
        "source,target,direction,capacity,cost,igp_weight,name,srlg",
        Joiner.on('\n').join(circuits));
    write(
        stem + "-demands.csv",
        "period,source,target,demand",
        demands.entrySet().stream()
            .map(
                demand ->
                    Joiner.on(',')
                        .join(
                            "p" + demand.getKey().period,
                            demand.getKey().source,
                            demand.getKey().target,
                            demand.getValue()))
            .collect(joining("\n")));
  }

  private List<String> result(String line) throws IOException {
    run(line + " -o result.json", 0);
    // The caveats name the files, which differ.
    return read("result.json")
        .replaceFirst("(?s) \"left_out\".*?\"unknown\": \\[\\]", "")
        .lines()
        .filter(row -> !row.matches(" *\"(seconds|input)\".*"))
        .toList();
  }

  private String converted(String input) throws IOException {
    run("convert " + input + " --period p1 -o out.csv --demands-csv out-demands.csv", 0);
    return read("out.csv") + read("out-demands.csv");
  }
}
