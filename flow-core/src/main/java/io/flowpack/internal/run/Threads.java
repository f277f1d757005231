package io.flowpack.internal.run;

import io.flowpack.cluster.Cluster;
import java.io.Serializable;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** This machine's threads as a cluster, so that there is one way to hand out scenarios. */
public record Threads(int slots) implements Cluster {
  @Override
  public boolean isLocal() {
    return true;
  }

  @Override
  public <T extends Serializable> Shared<T> share(T value) {
    return () -> value;
  }

  @Override
  public <R extends Serializable> void run(
      int count, Task<R> task, Consumer<R> results, BooleanSupplier shouldStop) {
    Object turn = new Object();
    Workers.forEach(
        slots,
        count,
        (worker, index) -> {
          if (!shouldStop.getAsBoolean()) {
            R result = task.run(index);
            synchronized (turn) {
              results.accept(result);
            }
          }
        });
  }

  @Override
  public void close() {}
}
