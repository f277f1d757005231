package io.flowpack.bench;

import static com.google.common.base.Preconditions.checkState;

import io.flowpack.io.InputOptions;
import io.flowpack.io.read.Input;
import io.flowpack.model.Network;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reading generated IS-IS databases, in FRR's layout, of routers with six links each. */
final class DumpTable {
  private static final int[] STRIDES = {1, -1, 7, -7, 50, -50};

  private DumpTable() {}

  static void print() {
    Markdown table =
        new Markdown("Reading a link-state database", "routers", "MB", "s", "ms a router");
    for (int routers : new int[] {1250, 5000, 20_000}) {
      try {
        Path file = Files.writeString(Files.createTempFile("isis", ".txt"), dump(routers));
        double seconds =
            Stopwatch.median(
                () -> checkState(read(file).links().size() == STRIDES.length * routers));
        table.row(routers, Files.size(file) / 1e6, seconds, 1e3 * seconds / routers);
        Files.delete(file);
      } catch (IOException failed) {
        throw new UncheckedIOException(failed);
      }
    }
  }

  private static Network read(Path file) {
    try {
      return Input.read(file, InputOptions.defaults()).network();
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  private static String dump(int routers) {
    StringBuilder text = new StringBuilder("IS-IS Level-2 link-state database:\n");
    for (int router = 0; router < routers; router++) {
      text.append(
          "0000.0000.%04x.00-00   499   0x00000005  0x1f26    1101    0/0/0\n".formatted(router));
      text.append("  Hostname: r").append(router).append('\n');
      for (int stride : STRIDES) {
        text.append(
            "  Extended Reachability: 0000.0000.%04x.00 (Metric: 10)\n"
                .formatted(Math.floorMod(router + stride, routers)));
        text.append("    Maximum Bandwidth: 5e+10 (Bytes/sec)\n    Unreserved Bandwidth:\n");
        text.append(
            "      [0]: 1.76258e+08 (Bytes/sec),\t[1]: 1.76258e+08 (Bytes/sec)\n".repeat(4));
        text.append("    Normal Average Link Delay: 1000 (micro-sec)\n");
      }
    }
    return text.toString();
  }
}
