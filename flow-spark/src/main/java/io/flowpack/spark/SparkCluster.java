package io.flowpack.spark;

import com.google.common.collect.ContiguousSet;
import io.flowpack.cluster.Cluster;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.spark.FutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import scala.Function1;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/**
 * A Spark context as a place to solve scenarios. The executors need Flowpack on their class path,
 * and Java serialization, which is Spark's default.
 *
 * <pre>{@code
 * Options options = Options.defaults().withCluster(new SparkCluster(context));
 * }</pre>
 */
public final class SparkCluster implements Cluster {
  private static final long POLL_MILLIS = 2;

  private final JavaSparkContext context;

  /** Uses a context, which {@link #close} stops. */
  public SparkCluster(JavaSparkContext context) {
    this.context = context;
  }

  private record Broadcasted<T>(Broadcast<T> broadcast) implements Shared<T> {
    @Override
    public T get() {
      return broadcast.value();
    }

    @Override
    public void release() {
      broadcast.unpersist(false);
    }
  }

  /** Runs the one task of a partition. */
  private record Runner<R extends Serializable>(Task<R> task)
      implements Function1<Iterator<Integer>, R>, Serializable {
    @Override
    public R apply(Iterator<Integer> partition) {
      R result = task.run(partition.next());
      if (Thread.currentThread().isInterrupted()) {
        // The result may lack scenarios, so Spark must try again.
        throw new CancellationException("the task was interrupted");
      }
      return result;
    }
  }

  @Override
  public int slots() {
    return context.defaultParallelism();
  }

  @Override
  public <T extends Serializable> Shared<T> share(T value) {
    return new Broadcasted<>(context.broadcast(value));
  }

  /** Results are handed over as they arrive, so that the driver never holds them all. */
  @Override
  public <R extends Serializable> void run(
      int count, Task<R> task, Consumer<R> results, BooleanSupplier shouldStop) {
    if (count == 0 || shouldStop.getAsBoolean()) {
      return;
    }
    List<Integer> indices = new ArrayList<>(ContiguousSet.closedOpen(0, count));
    RDD<Integer> partitions = context.parallelize(indices, count).rdd();
    BlockingQueue<R> arrived = new LinkedBlockingQueue<>();
    String group = "flowpack-" + UUID.randomUUID();
    context.setJobGroup(group, "Flowpack scenarios", true);
    FutureAction<BoxedUnit> job =
        context
            .sc()
            .submitJob(
                partitions,
                new Runner<>(task),
                CollectionConverters.asScala(new ArrayList<Object>(indices)).toSeq(),
                (partition, result) -> {
                  arrived.add(result);
                  return BoxedUnit.UNIT;
                },
                () -> BoxedUnit.UNIT);
    try {
      collect(job, count, arrived, results, shouldStop);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } finally {
      context.clearJobGroup();
      if (!job.isCompleted() && !context.sc().isStopped()) {
        context.cancelJobGroup(group);
      }
    }
  }

  private static <R> void collect(
      FutureAction<?> job,
      int count,
      BlockingQueue<R> arrived,
      Consumer<R> results,
      BooleanSupplier shouldStop)
      throws InterruptedException {
    for (int left = count; left > 0 && !shouldStop.getAsBoolean(); ) {
      R result = arrived.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
      if (result != null) {
        results.accept(result);
        left--;
      } else if (job.isCompleted() && job.value().get().isFailure()) {
        Throwable cause = job.value().get().failed().get();
        String reason =
            "Spark gave up: " + String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        throw new UncheckedIOException(reason, new IOException(cause));
      }
    }
  }

  @Override
  public void close() {
    // Stopping waits, which an interrupted thread cannot.
    boolean interrupted = Thread.interrupted();
    context.stop();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
