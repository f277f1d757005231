package io.flowpack.io.internal.decode;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** A long table's rows in batches. Another thread splits the next batch while one is read. */
final class RowBatches extends AbstractIterator<List<Row>> {
  private static final int SIZE = 8192;

  private static final Executor NEW_THREAD = task -> new Thread(task, "flowpack-reader").start();

  private final List<List<Row>> batches;
  private int next;
  private @Nullable CompletableFuture<List<Row>> ahead;

  RowBatches(List<Row> rows) {
    batches = Lists.partition(rows, SIZE);
  }

  @Override
  protected @Nullable List<Row> computeNext() {
    if (next == batches.size()) {
      return endOfData();
    }
    CompletableFuture<List<Row>> due = ahead;
    List<Row> unsplit = batches.get(next++);
    if (next < batches.size()) {
      List<Row> following = batches.get(next);
      ahead = CompletableFuture.supplyAsync(() -> new ArrayList<>(following), NEW_THREAD);
    }
    // If the other thread ran out of memory, this one finds out for itself.
    return due == null ? unsplit : due.exceptionally(failure -> unsplit).join();
  }
}
