package io.flowpack.cli.internal.arguments;

import io.flowpack.Options;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.cluster.Cluster;
import java.io.IOException;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where scenarios are solved. */
public final class ClusterArguments {
  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Solve the scenarios on Spark, such as local[2] or spark://host:7077.")
  public @Nullable String master;

  /** Work that takes options and gives an exit status. */
  @FunctionalInterface
  public interface Work {
    int run(Options options) throws IOException;
  }

  /**
   * Does the work with a cluster in its options, if one is named, and then closes it. Connecting
   * does not count against the time limit.
   */
  public int run(Terminal terminal, RunArguments clock, Options options, Work work)
      throws IOException {
    String address = master;
    if (address == null) {
      return work.run(options);
    }
    Cluster.Connector connector =
        ServiceLoader.load(Cluster.Connector.class)
            .findFirst()
            .orElseThrow(
                () ->
                    new IOException(
                        "--spark needs the module flow-spark, which this installation lacks; use"
                            + " ./flowpack in a checkout, or give flowpack-spark.jar to"
                            + " spark-submit"));
    try (Cluster cluster = clock.uncounted(terminal, () -> connector.connect(address))) {
      return work.run(options.withCluster(cluster));
    }
  }
}
