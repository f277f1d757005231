package io.flowpack.io.internal.decode;

import io.flowpack.io.InputException;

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

  /** Routers on one shared segment, and parallel links between two, in a link-state database. */
  public static final int MOST_PORTS = 500;

  /** Levels of XML elements, GML lists, DOT subgraphs or JSON values. */
  public static final int MOST_DEPTH = 100;

  /** The least heap that reading takes for each node, and for each demand or entry of a matrix. */
  public static final int BYTES_PER_NODE = 200;

  public static final int BYTES_PER_ENTRY = 28;

  /** Refuses at once what cannot fit in the heap; finding that out by trying can take minutes. */
  public static void checkHeap(Place place, int line, double leastBytes) throws InputException {
    if (leastBytes > Runtime.getRuntime().maxMemory()) {
      throw place.error(line, "reading this needs " + heapAdvice(leastBytes));
    }
  }

  /** Says how much memory is needed, and how to get it. */
  public static String heapAdvice(double leastBytes) {
    return "over "
        + ((long) leastBytes >> 20)
        + " MB of memory, and the heap has "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MB; raise it by setting, for example, FLOWPACK_JAVA_OPTS=-Xmx"
        + (1 + (long) (4 * leastBytes) / (1 << 30))
        + "g";
  }

  public static String outOfMemory() {
    return "out of memory, with a heap of "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MB; raise it by setting, for example, FLOWPACK_JAVA_OPTS=-Xmx16g";
  }

  /** Returns how many bytes a packed file of this size may unpack to. */
  public static long mostUnpacked(long packedBytes) {
    return Math.max(HARMLESS_BYTES, MOST_COMPRESSION * packedBytes);
  }
}
