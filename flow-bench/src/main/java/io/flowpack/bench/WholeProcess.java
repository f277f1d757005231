package io.flowpack.bench;

import static com.google.common.base.Preconditions.checkState;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * A program that was run, timed from its start to its end.
 *
 * @param finished whether it ended within its cap
 */
record WholeProcess(boolean finished, double seconds, String output) {
  private static final double NO_CAP = 1e6;

  static WholeProcess of(List<String> command) {
    return of(command, Path.of("."), NO_CAP);
  }

  static WholeProcess of(List<String> command, Path folder, double capSeconds) {
    try {
      Path log = Files.createTempFile("output", ".txt");
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      process
          .onExit()
          .completeOnTimeout(process, (long) (1000 * capSeconds), TimeUnit.MILLISECONDS)
          .join();
      double seconds = (System.nanoTime() - start) * 1e-9;
      boolean finished = !process.isAlive();
      process.destroyForcibly().onExit().join();
      String output = Files.readString(log);
      Files.delete(log);
      checkState(!finished || process.exitValue() == 0, "%s failed: %s", command, output);
      return new WholeProcess(finished, seconds, output);
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }
}
