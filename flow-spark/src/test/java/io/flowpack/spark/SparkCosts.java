package io.flowpack.spark;

import io.flowpack.Options;
import io.flowpack.cluster.Cluster;
import io.flowpack.io.InputOptions;
import io.flowpack.io.read.Input;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import io.flowpack.spark.internal.SparkConnector;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Measures what Spark adds to a sweep. Takes the stems of a large and a small instance's files. */
final class SparkCosts {
  private static final int EMPTY_TASKS = 2_000;

  private SparkCosts() {}

  public static void main(String[] args) throws IOException {
    Study large = read(args[0]);
    large = large.withFailures(Scenarios.circuits(large.network()));
    long start = System.nanoTime();
    FailureSweep onThreads = sweep(large, Options.defaults());
    start = lap("the sweep on threads", start);
    try (Cluster spark = new SparkConnector().connect("local[2]")) {
      start = lap("starting Spark", start);
      FailureSweep onSpark = sweep(large, Options.defaults().withCluster(spark));
      start =
          lap(
              "the sweep on Spark, with the same results: "
                  + onSpark.results().equals(onThreads.results()),
              start);
      spark.run(EMPTY_TASKS, index -> index, result -> {}, () -> false);
      lap(EMPTY_TASKS + " empty tasks", start);
      sweep(large, Options.defaults().withCluster(new Unpacking()));
      Study small = read(args[1]);
      List<Scenario> pairs = Scenarios.pairs(Scenarios.circuits(small.network()));
      for (int count : new int[] {1_200, 12_000}) {
        FailureSweep sweep =
            sweep(
                small.withFailures(Scenarios.sample(pairs, count, 1)),
                Options.defaults().withCluster(spark));
        System.gc();
        System.out.printf(
            "%d kB live after %d scenarios%n",
            (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) >> 10,
            sweep.results().size());
      }
    }
  }

  private static Study read(String stem) throws IOException {
    return Input.read(
            Path.of(stem + ".links.csv.gz"),
            Path.of(stem + ".demands.csv.gz"),
            InputOptions.defaults())
        .study();
  }

  private static FailureSweep sweep(Study study, Options options) {
    FailureAnalysis analysis = FailureAnalysis.of(study, Rerouting.OPTIMAL, options);
    FailureSweep sweep = analysis.newSweep();
    analysis.resume(sweep, finding -> {});
    return sweep;
  }

  private static long lap(String what, long start) {
    System.out.printf("%.2f s for %s%n", (System.nanoTime() - start) * 1e-9, what);
    return System.nanoTime();
  }

  /** Times what an executor does with a broadcast, which local mode skips. It runs no task. */
  private static final class Unpacking implements Cluster {
    @Override
    public int slots() {
      return 1;
    }

    @Override
    public <T extends Serializable> Shared<T> share(T value) {
      long start = System.nanoTime();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(value);
        out.flush();
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
      } catch (IOException | ClassNotFoundException failed) {
        throw new IllegalStateException(failed);
      }
      lap("packing and unpacking " + (bytes.size() >> 20) + " MB", start);
      return () -> value;
    }

    @Override
    public <R extends Serializable> void run(
        int count, Task<R> task, Consumer<R> results, BooleanSupplier shouldStop) {}

    @Override
    public void close() {}
  }
}
