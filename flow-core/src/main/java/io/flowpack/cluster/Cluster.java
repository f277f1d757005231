package io.flowpack.cluster;

import java.io.IOException;
import java.io.Serializable;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Runs independent tasks elsewhere. The module flow-spark has one for Spark; give it to {@code
 * Options.withCluster}.
 */
public interface Cluster extends AutoCloseable {
  /** Opens a cluster by its address. The command line finds one as a service. */
  interface Connector {
    /**
     * Returns a cluster that can run tasks, for the caller to close.
     *
     * @throws IOException if there is none within a bounded time
     */
    Cluster connect(String address) throws IOException;
  }

  /** A small handle on a value that is sent to each machine only once. */
  interface Shared<T> extends Serializable {
    /** Returns this machine's copy. */
    T get();

    /** Frees the copies. */
    default void release() {}
  }

  /**
   * One of some numbered tasks. It may be run more than once, and gives the same result each time.
   */
  interface Task<R extends Serializable> extends Serializable {
    /** Runs the task with this number. */
    R run(int index);
  }

  /** Returns about how many tasks run at once. */
  int slots();

  /**
   * Returns whether tasks run in this process, where even a very short one is worth handing out.
   */
  default boolean isLocal() {
    return false;
  }

  /** Returns a handle that tasks can hold in place of a large value. */
  <T extends Serializable> Shared<T> share(T value);

  /**
   * Runs tasks 0 to count − 1, and hands over each result once, one at a time, in any order and
   * from any thread. Once told to stop, it returns without the rest.
   */
  <R extends Serializable> void run(
      int count, Task<R> task, Consumer<R> results, BooleanSupplier shouldStop);

  @Override
  void close();
}
