package io.flowpack.cli.internal.workbench;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.page.Places;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;

/**
 * Runs jobs, and keeps their results. Those of scripts and those of the page never stop or push out
 * each other.
 */
final class Jobs {
  private static final int MOST_RUNNING = 4;
  private static final int MOST_KEPT = 30;

  private final ThreadFactory threads =
      new ThreadFactoryBuilder().setDaemon(true).setNameFormat("flowpack-job-%d").build();
  private final ExecutorService forScripts = Executors.newSingleThreadExecutor(threads);
  private final ExecutorService forPage = Executors.newCachedThreadPool(threads);
  private final String title;
  private final Places places;

  /** The oldest first. */
  private final List<Job> kept = new ArrayList<>();

  private long started;

  /** Takes what a page calls the network, and where it draws it. */
  Jobs(String title, Places places) {
    this.title = title;
    this.places = places;
  }

  /** A script's job stops any earlier one of a script. The page's run side by side. */
  synchronized Job start(JobOrder order) {
    boolean isOfPage = order.state().isOfPage();
    List<Job> alike = kept.stream().filter(job -> job.isOfPage == isOfPage).toList();
    if (!isOfPage) {
      alike.forEach(Job::stop);
    } else if (alike.stream().filter(Job::isRunning).count() >= MOST_RUNNING) {
      throw new Refusal(
          Refusal.TOO_MANY, MOST_RUNNING + " jobs are running already; stop one, or wait for it");
    }
    alike.stream()
        .filter(job -> !isOfPage || !job.isRunning())
        .limit(Math.max(0, alike.size() + 1 - MOST_KEPT))
        .forEach(kept::remove);
    Job job = new Job(Long.toString(++started), order);
    kept.add(job);
    (isOfPage ? forPage : forScripts).execute(() -> job.run(order, title, places));
    return job;
  }

  synchronized List<Job> all() {
    return List.copyOf(kept);
  }

  Job find(String id) {
    return all().stream()
        .filter(job -> job.id.equals(id))
        .findAny()
        .orElseThrow(
            () ->
                new Refusal(
                    Refusal.NOT_FOUND,
                    "there is no job "
                        + Place.quote(id)
                        + "; the latest "
                        + MOST_KEPT
                        + " are kept"));
  }

  void close() {
    all().forEach(Job::stop);
    forScripts.shutdownNow();
    forPage.shutdownNow();
  }
}
