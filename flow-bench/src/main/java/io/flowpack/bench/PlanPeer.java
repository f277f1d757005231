package io.flowpack.bench;

import com.google.common.collect.ImmutableList;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * Solves a plan's whole LP in a process of its own. On millions of variables a solver can overrun
 * its time limit by minutes, in native code that nothing but the end of the process stops.
 */
public final class PlanPeer {
  private static final ImmutableList<ArcLp.Engine> ENGINES =
      ImmutableList.<ArcLp.Engine>builder()
          .addAll(ArcLp.Engine.stoppingAt(1e-2))
          .addAll(ArcLp.Engine.exact())
          .build();

  private static final String FINISHED = "finished in ";

  private PlanPeer() {}

  /** Returns the fastest of all methods, for every single failure of a public instance. */
  static PeerRun fastest(Path data, String instance, double demandScale, double capSeconds) {
    return PeerRun.race(
        PeerRun.capped(capSeconds),
        IntStream.range(0, ENGINES.size())
            .<DoubleFunction<PeerRun>>mapToObj(
                engine -> cap -> run(data, instance, demandScale, engine, cap))
            .toList());
  }

  private static PeerRun run(
      Path data, String instance, double demandScale, int engine, double cap) {
    try {
      // A halted process cannot delete the native libraries that it has unpacked.
      Path unpacked = Files.createTempDirectory("peer");
      String output =
          WholeProcess.of(
                  List.of(
                      Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                      "-Djava.io.tmpdir=" + unpacked,
                      "-classpath",
                      System.getProperty("java.class.path"),
                      PlanPeer.class.getName(),
                      data.toString(),
                      instance,
                      String.valueOf(demandScale),
                      String.valueOf(engine),
                      String.valueOf(cap)))
              .output();
      MoreFiles.deleteRecursively(unpacked, RecursiveDeleteOption.ALLOW_INSECURE);
      return output
          .lines()
          .filter(line -> line.startsWith(FINISHED))
          .map(line -> Double.parseDouble(line.substring(FINISHED.length())))
          .map(seconds -> new PeerRun(ENGINES.get(engine).name(), true, seconds, Double.NaN))
          .findFirst()
          .orElse(PeerRun.capped(cap));
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  /** Takes the data's folder, an instance, its demands' scale, a method's index and the cap. */
  public static void main(String[] args) {
    Case each = Instances.at(Path.of(args[0])).load(args[1]);
    PlanLp lp = new PlanLp(PlanTables.singleFailures(each, Double.parseDouble(args[2])));
    double cap = Double.parseDouble(args[4]);
    PeerRun run = lp.solve(ENGINES.get(Integer.parseInt(args[3])), cap, () -> haltAfter(cap + 1));
    if (run.finished()) {
      System.out.println(FINISHED + run.seconds());
    }
  }

  private static void haltAfter(double seconds) {
    CompletableFuture.delayedExecutor((long) (1000 * seconds), TimeUnit.MILLISECONDS, Runnable::run)
        .execute(() -> Runtime.getRuntime().halt(0));
  }
}
