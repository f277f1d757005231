package io.flowpack.io.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes a file so that whatever happens, it is either as it was or whole and new. */
public final class OutputFile {
  /** The files being written. Its lock also guards {@link #exiting}. */
  private static final Set<Path> DRAFTS = new HashSet<>();

  private static boolean exiting;

  private OutputFile() {}

  /** Removes unfinished files and starts no more, for a program that a signal is ending. */
  public static void abandonAll() {
    synchronized (DRAFTS) {
      exiting = true;
      DRAFTS.forEach(draft -> draft.toFile().delete());
    }
  }

  private static FileOutputStream start(Path draft) throws IOException {
    synchronized (DRAFTS) {
      if (exiting) {
        throw new IOException("the program was interrupted");
      }
      DRAFTS.add(draft);
      return new FileOutputStream(draft.toFile());
    }
  }

  /** Writes a file's content. It must not close the stream. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes a file's text. */
  @FunctionalInterface
  public interface TextContent {
    void writeTo(Writer out) throws IOException;
  }

  public static void writeText(Path path, TextContent content) throws IOException {
    write(
        path,
        out -> {
          Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
          content.writeTo(writer);
          writer.flush();
        });
  }

  /** Writes beside the file and then renames. A name that ends in .gz is compressed. */
  public static void write(Path path, Content content) throws IOException {
    checkWritable(path);
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        // A device or a pipe has no earlier content to keep, and must not be replaced.
        try (FileOutputStream out = new FileOutputStream(path.toFile())) {
          pour(path, content, out);
        }
      } else {
        replace(Files.exists(path) ? path.toRealPath() : path.toAbsolutePath(), content);
      }
    } catch (UncheckedIOException failed) {
      throw cannotWrite(path, failed.getCause());
    } catch (IOException failed) {
      throw cannotWrite(path, failed);
    }
  }

  private static void replace(Path target, Content content) throws IOException {
    Path draft =
        target.resolveSibling(
            ".flowpack-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    try {
      try (FileOutputStream out = start(draft)) {
        copyRights(target, draft);
        pour(target, content, out);
        out.getFD().sync();
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
      synchronized (DRAFTS) {
        DRAFTS.remove(draft);
      }
    }
  }

  /** Gives a file the rights of another, if that exists. */
  public static void copyRights(Path from, Path to) throws IOException {
    if (Files.exists(from)
        && from.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(to, Files.getPosixFilePermissions(from));
    }
  }

  private static void pour(Path path, Content content, OutputStream file) throws IOException {
    OutputStream out = new BufferedOutputStream(file, 1 << 16);
    if (path.toString().endsWith(".gz")) {
      GZIPOutputStream packed = new GZIPOutputStream(out, 1 << 16);
      content.writeTo(packed);
      packed.finish();
    } else {
      content.writeTo(out);
    }
    out.flush();
  }

  /** Finds the commonest mistakes, so that they can be reported before a long solve. */
  public static void checkWritable(Path path) throws IOException {
    Path folder = path.toAbsolutePath().getParent();
    if (Files.isDirectory(path) || folder == null) {
      throw new IOException(path + ": is a folder, not a file");
    }
    if (path.toString().matches("(?is).*\\.(xls[xmb]?|ods)")) {
      throw new IOException(
          path
              + ": Flowpack writes no workbooks; a spreadsheet opens a table whose name ends in"
              + " .csv");
    }
    if (!Files.isDirectory(folder)) {
      throw new IOException(path + ": its folder does not exist");
    }
    if (!Files.isWritable(Files.exists(path) ? path : folder)) {
      throw new IOException(path + ": no permission to write there");
    }
  }

  private static IOException cannotWrite(Path path, @Nullable IOException cause) {
    return new IOException(
        path + ": cannot be written: " + (cause == null ? "" : cause.getMessage()), cause);
  }
}
