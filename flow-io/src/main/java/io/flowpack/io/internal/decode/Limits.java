package io.flowpack.io.internal.decode;

/** Sizes beyond which input is refused. Each is far above real use; docs/input.md lists them. */
public final class Limits {
  private Limits() {}

  /** Of one file, once unpacked. */
  public static final int MOST_BYTES = 1 << 30;

  /** Real tables compress up to some 30 times, and a bomb a thousand times. */
  public static final int MOST_COMPRESSION = 200;

  /** Up to this size, any compression ratio is harmless. */
  public static final int HARMLESS_BYTES = 16 << 20;

  /** Also the most rows or columns of a matrix. */
  public static final int MOST_NODES = 5_000_000;

  public static final int MOST_DEMANDS = 50_000_000;

  /** Levels of XML elements, GML lists or JSON values. */
  public static final int MOST_DEPTH = 100;

  /** Returns how many bytes a packed file of this size may unpack to. */
  public static long mostUnpacked(long packedBytes) {
    return Math.max(HARMLESS_BYTES, MOST_COMPRESSION * packedBytes);
  }
}
