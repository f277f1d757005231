package io.flowpack.cli.internal.arguments;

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

  /** Returns the cluster that is named, if any, for the caller to close. */
  public @Nullable Cluster connect() throws IOException {
    String address = master;
    if (address == null) {
      return null;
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
    return connector.connect(address);
  }
}
