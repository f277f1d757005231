package io.flowpack.bench;

import static io.flowpack.bench.CommandTables.INSTALLED;
import static io.flowpack.bench.CommandTables.command;
import static io.flowpack.bench.CommandTables.inTurn;

import com.google.common.io.MoreFiles;
import io.flowpack.model.Demand;
import io.flowpack.model.Node;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The command verify, against the one that wrote the result. */
record VerifyTable(Instances instances) {
  void print() {
    Markdown table =
        new Markdown(
            "Checking a result, as whole commands",
            "result",
            "instance",
            "writing s",
            "verify s",
            "ratio");
    try {
      Path folder = Files.createTempDirectory("verify");
      Path result = folder.resolve("result.json");
      for (String name : List.of("rf1239", "kdl")) {
        row(
            table,
            "backup paths",
            name,
            "solve",
            instances.arguments("bench/" + name),
            "--protect circuits --partial-protection",
            result);
      }
      Path totals = Files.write(folder.resolve("totals.csv"), totals(instances.load("rf1239")));
      row(
          table,
          "worst possible peak",
          "rf1239",
          "failures",
          List.of(instances.arguments("bench/rf1239").get(0), "--totals=" + totals),
          "--routing ecmp",
          result);
      MoreFiles.deleteRecursively(folder);
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  private static void row(
      Markdown table,
      String what,
      String name,
      String verb,
      List<String> input,
      String options,
      Path result) {
    List<Double> seconds =
        inTurn(
            List.of(
                command(INSTALLED + " " + verb + " " + options, input, "-o " + result),
                command(INSTALLED + " verify", input, "--solution " + result)));
    table.row(
        what, name, seconds.get(0), seconds.get(1), table.ratio(seconds.get(1) / seconds.get(0)));
  }

  private static List<String> totals(Case each) {
    List<Node> nodes = each.network().nodes();
    double[] sent = new double[nodes.size()];
    double[] received = new double[nodes.size()];
    for (Demand demand : each.demands()) {
      sent[demand.source()] += demand.amount();
      received[demand.target()] += demand.amount();
    }
    return Stream.concat(
            Stream.of("node,sent,received"),
            IntStream.range(0, sent.length)
                .mapToObj(node -> nodes.get(node).id() + "," + sent[node] + "," + received[node]))
        .toList();
  }
}
