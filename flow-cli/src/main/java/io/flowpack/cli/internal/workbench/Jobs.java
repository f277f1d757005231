package io.flowpack.cli.internal.workbench;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.flowpack.io.internal.decode.Place;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Runs one job at a time, and remembers only the latest. */
final class Jobs {
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("flowpack-job").build());
  private Optional<Job> latest = Optional.empty();
  private long started;

  synchronized Job start(JobOrder order) {
    latest.ifPresent(Job::abandon);
    Job job = new Job(Long.toString(++started), order);
    latest = Optional.of(job);
    worker.execute(this::runLatest);
    return job;
  }

  /** The queue holds no job, so those that were replaced while they waited take no memory. */
  private void runLatest() {
    latest().ifPresent(Job::runOnce);
  }

  private synchronized Optional<Job> latest() {
    return latest;
  }

  Job find(String id) {
    return latest()
        .filter(job -> job.id.equals(id))
        .orElseThrow(
            () ->
                new Refusal(
                    Refusal.NOT_FOUND,
                    "there is no job " + Place.quote(id) + "; a newer one replaces each"));
  }

  void close() {
    latest().ifPresent(Job::abandon);
    worker.shutdown();
  }
}
