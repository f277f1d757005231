package io.flowpack.io.internal.decode;

import io.flowpack.io.InputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** A file's bytes, unpacked if they are gzip. */
public final class InputFile {
  private InputFile() {}

  public static byte[] read(Path path) throws InputException {
    try (InputStream in = open(path)) {
      long size = Files.isRegularFile(path) ? Files.size(path) : 0;
      if (size > Limits.MOST_BYTES) {
        throw tooLarge(path.toString());
      }
      // The bytes and their text are held at once.
      Limits.checkHeap(new Place(path.toString(), List.of()), 0, 2.0 * size);
      return readAll(in, Limits.MOST_BYTES, path.toString());
    } catch (IOException problem) {
      throw explain(path.toString(), problem);
    }
  }

  public static byte[] readAll(InputStream in, long most, String name) throws IOException {
    int limit = (int) Math.min(most, Limits.MOST_BYTES);
    byte[] bytes = in.readNBytes(limit + 1);
    if (bytes.length > limit) {
      throw limit == Limits.MOST_BYTES ? tooLarge(name) : bomb(name);
    }
    return bytes;
  }

  /** Opens a stream that fails if it unpacks to suspiciously much. */
  public static InputStream open(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new InputException(path.toString(), 0, "is a folder, not a file");
    }
    // Unlike a channel's stream, this one can read pipes and survives an interrupt.
    InputStream in =
        new BufferedInputStream(
            Files.exists(path) ? new FileInputStream(path.toFile()) : Files.newInputStream(path));
    in.mark(2);
    boolean gzip = in.read() == 0x1f && in.read() == 0x8b;
    in.reset();
    return gzip ? new Unpacked(in, path.toString()) : in;
  }

  private static InputException tooLarge(String name) {
    return new InputException(name, 0, "is larger than the limit of 1 GiB");
  }

  private static InputException bomb(String name) {
    return new InputException(
        name,
        0,
        "unpacks to more than the limit of "
            + Limits.MOST_COMPRESSION
            + " times its size; if it is genuine, unpack it first");
  }

  /** Says in words why a file could not be read. */
  public static InputException explain(String name, IOException problem) {
    if (problem instanceof InputException explained) {
      return explained;
    }
    String cause =
        problem instanceof NoSuchFileException
            ? "no such file"
            : problem instanceof EOFException
                ? "the compressed data is cut off"
                : problem instanceof ZipException
                    ? "the compressed data is damaged: " + problem.getMessage()
                    : "cannot be read: " + problem.getMessage();
    return new InputException(name, 0, cause);
  }

  private static final class Unpacked extends GZIPInputStream {
    private final String name;

    Unpacked(InputStream in, String name) throws IOException {
      super(in, 1 << 16);
      this.name = name;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int read = super.read(buffer, offset, length);
      if (inf.getBytesWritten() > Limits.mostUnpacked(inf.getBytesRead())) {
        throw bomb(name);
      }
      return read;
    }
  }
}
