package io.flowpack.bench;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.io.MoreFiles;
import com.google.common.math.Quantiles;
import io.flowpack.Flowpack;
import io.flowpack.io.export.Export;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Whole commands, from the start of the process to its end. */
record CommandTables(Instances instances, double capSeconds) {
  static final String INSTALLED = "flow-cli/target/flowpack/flowpack/bin/flowpack";
  private static final String LP_FILE = "problem.lp";

  /** Each command is run until it has had this long, or this many runs. */
  private static final double SECONDS_PER_COMMAND = 10;

  private static final int MOST_RUNS = 5;

  private static final Pattern OPTIMUM =
      Pattern.compile("(?:Objective value +:|Optimal objective) +(\\S+)");

  private static final Pattern OWN_CLOCK = Pattern.compile("HiGHS run time +: +(\\S+)");

  /** A solver's command line, before and after the name of the LP file. */
  private record Peer(String name, String before, String after) {
    PeerRun solve(Path folder, double cap, boolean withoutReading) {
      WholeProcess run = WholeProcess.of(command(before, List.of(LP_FILE), after), folder, cap);
      Matcher clock = OWN_CLOCK.matcher(run.output());
      Matcher optimum = OPTIMUM.matcher(run.output());
      boolean solved = run.finished() && optimum.find();
      return new PeerRun(
          name,
          solved,
          withoutReading && clock.find() ? Double.parseDouble(clock.group(1)) : run.seconds(),
          solved ? Double.parseDouble(optimum.group(1)) : Double.NaN);
    }
  }

  private static final List<Peer> PEERS =
      List.of(
          new Peer("HiGHS simplex", "highs --solver simplex", ""),
          new Peer("HiGHS interior point", "highs --solver ipm", ""),
          new Peer("CLP", "clp", "-solve"));

  static List<String> command(String before, List<String> files, String after) {
    Splitter words = Splitter.on(' ').omitEmptyStrings();
    return ImmutableList.<String>builder()
        .addAll(words.split(before))
        .addAll(files)
        .addAll(words.split(after))
        .build();
  }

  void startup() {
    Markdown table =
        new Markdown("The whole command, against java -version", "command", "s", "ratio");
    double bare = Stopwatch.median(() -> WholeProcess.of(List.of("java", "-version")));
    table.row("java -version", bare, "");
    for (String files :
        List.of(
            "samples/campus-links.csv samples/campus-demands.csv",
            "samples/nordic.graphml samples/nordic-demands.csv",
            "samples/pipeline.max")) {
      List<String> command = command("./flowpack solve", List.of(), files);
      WholeProcess.of(command);
      double seconds = Stopwatch.median(() -> WholeProcess.of(command));
      table.row(String.join(" ", command), seconds, table.ratio(seconds / bare));
    }
  }

  /** Needs the programs highs and clp on the path. */
  void againstPeers() {
    Markdown table =
        new Markdown(
            "The default solve, against a solver on the exported LP",
            "instance",
            "Flowpack s",
            "fastest peer",
            "its s",
            "ratio");
    WholeProcess.of(List.of(INSTALLED, "--version"));
    instances.suite("lp").forEach(each -> againstPeers(table, each));
    table.finish();
  }

  private void againstPeers(Markdown table, Case each) {
    Problem problem = each.problem(Objective.CONGESTION, 1);
    double own = inTurn(List.of(command(INSTALLED + " solve", instances.files(each), ""))).get(0);
    PeerRun peer = fastest(PEERS, problem, /* withoutReading= */ false);
    checkState(
        !peer.finished() || Math.abs(peer.value() / Flowpack.solve(problem).value() - 1) < 0.011,
        "%s disagrees on %s",
        peer,
        each.name());
    table.row(
        each.name(),
        own,
        peer.name(),
        peer.seconds(),
        peer.atLeast() + table.ratio(peer.seconds() / own));
  }

  /** Returns the faster of HiGHS's methods on the exported LP, by its own clock. */
  PeerRun highs(Problem problem) {
    return fastest(
        PEERS.stream().filter(peer -> peer.name().startsWith("HiGHS")).toList(),
        problem,
        /* withoutReading= */ true);
  }

  private PeerRun fastest(List<Peer> peers, Problem problem, boolean withoutReading) {
    try { // HiGHS leaves a log in the folder where it runs.
      Path folder = Files.createTempDirectory("peers");
      Export.linearProgram(problem, folder.resolve(LP_FILE));
      PeerRun best =
          PeerRun.race(
              PeerRun.capped(capSeconds),
              Lists.transform(peers, solver -> cap -> solver.solve(folder, cap, withoutReading)));
      MoreFiles.deleteRecursively(folder);
      return best;
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  /** Takes the launchers of other installations, such as earlier releases. */
  void againstReleases(List<String> launchers) {
    List<String> all = Stream.concat(launchers.stream(), Stream.of(INSTALLED)).toList();
    all.forEach(launcher -> WholeProcess.of(List.of(launcher, "--version")));
    Markdown table =
        new Markdown(
            "Seconds for each installation",
            Stream.concat(Stream.of("command"), all.stream()).toArray(String[]::new));
    Stream.concat(instances.suite("lp"), instances.suite("large"))
        .forEach(each -> compare(table, all, "solve", each));
    instances
        .named("large", "kdl", "philadelphia")
        .forEach(each -> compare(table, all, "info", each));
    instances
        .named("large", "grid15", "planar2500", "philadelphia")
        .forEach(
            each ->
                table.row(
                    Stream.of(
                            Stream.of("solve --paths shortest " + each.name()),
                            launchers.stream().map(launcher -> "-"),
                            inTurn(
                                List.of(
                                    command(
                                        INSTALLED + " solve",
                                        instances.files(each),
                                        "--paths shortest")))
                                .stream())
                        .flatMap(cells -> cells)
                        .toArray()));
  }

  private void compare(Markdown table, List<String> launchers, String verb, Case each) {
    List<String> files = instances.files(each);
    List<Object> cells = new ArrayList<>(List.of(verb + " " + each.name()));
    cells.addAll(
        inTurn(Lists.transform(launchers, launcher -> command(launcher + " " + verb, files, ""))));
    table.row(cells.toArray());
  }

  /** Returns each command's median time. They take turns, as a machine's speed drifts. */
  static List<Double> inTurn(List<List<String>> commands) {
    List<List<Double>> runs =
        Stream.<List<Double>>generate(ArrayList::new).limit(commands.size()).toList();
    for (int turn = 0; turn < MOST_RUNS; turn++) {
      for (int i = 0; i < commands.size(); i++) {
        if (turn == 0 || turn * runs.get(i).get(0) < SECONDS_PER_COMMAND) {
          runs.get(i).add(WholeProcess.of(commands.get(i)).seconds());
        }
      }
    }
    return runs.stream().map(times -> Quantiles.median().compute(times)).toList();
  }
}
