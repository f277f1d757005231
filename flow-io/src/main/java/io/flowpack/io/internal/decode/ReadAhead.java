package io.flowpack.io.internal.decode;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.util.concurrent.Uninterruptibles;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.options.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * Unpacks and splits a CSV file on another thread, while the network is read. A file that gives any
 * error or warning is opened again in its turn, so that messages keep their order.
 */
public final class ReadAhead {
  private record Split(Text text, Table table) {}

  private final Path path;
  private final Settings options;
  private final FutureTask<Optional<Split>> task = new FutureTask<>(this::split);

  private ReadAhead(Path path, Settings options) {
    this.path = path;
    this.options = options;
  }

  /** Starts on the file, unless it could not be read twice or looks like no CSV. */
  public static Optional<ReadAhead> start(Path path, Settings options) {
    String name = Ascii.toLowerCase(path.toString());
    if (!Files.isRegularFile(path) || !(name.endsWith(".csv") || name.endsWith(".csv.gz"))) {
      return Optional.empty();
    }
    ReadAhead ahead = new ReadAhead(path, options);
    Thread thread = new Thread(ahead.task, "flowpack-reader");
    thread.setDaemon(true);
    thread.start();
    return Optional.of(ahead);
  }

  private Optional<Split> split() throws InputException {
    List<Remark> remarks = new ArrayList<>();
    Optional<Text> text = Document.open(path, options, remarks).text();
    return text.isPresent() && remarks.isEmpty()
        ? Optional.of(new Split(text.get(), Csv.read(text.get())))
        : Optional.empty();
  }

  /** Returns what {@link Document#open} would. */
  public Document open(List<Remark> remarks) throws InputException {
    Optional<Split> split;
    try {
      split = requireNonNull(Uninterruptibles.getUninterruptibly(task));
    } catch (ExecutionException failed) {
      split = Optional.empty();
    }
    return split.isPresent()
        ? Document.of(path, split.get().text(), split.get().table(), remarks)
        : Document.open(path, options, remarks);
  }
}
