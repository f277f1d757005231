package io.flowpack.spark.internal;

import com.google.common.base.Splitter;
import com.google.common.net.HostAndPort;
import io.flowpack.cluster.Cluster;
import io.flowpack.spark.SparkCluster;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Connects the command line to a Spark master. Properties named spark.* override its settings. */
public final class SparkConnector implements Cluster.Connector {
  private static final String STANDALONE = "spark://";
  private static final int CONNECT_MILLIS = 5_000;
  private static final Duration FIRST_TASK = Duration.ofSeconds(90);

  /** For the service loader. */
  public SparkConnector() {}

  @Override
  public Cluster connect(String master) throws IOException {
    if (master.startsWith(STANDALONE)) {
      checkListening(master);
    }
    SparkCluster cluster = new SparkCluster(context(master));
    long start = System.nanoTime();
    List<Integer> answers = new ArrayList<>();
    cluster.run(
        1, index -> index, answers::add, () -> System.nanoTime() - start > FIRST_TASK.toNanos());
    if (answers.isEmpty()) {
      cluster.close();
      throw new IOException(
          "--spark: "
              + master
              + " ran no task in "
              + FIRST_TASK.toSeconds()
              + " s; has it workers with free cores and memory?");
    }
    return cluster;
  }

  /** Spark itself would try for a minute, and then end the process. */
  private static void checkListening(String master) throws IOException {
    for (String address : Splitter.on(',').split(master.substring(STANDALONE.length()))) {
      if (listens(HostAndPort.fromString(address))) {
        return;
      }
    }
    throw new IOException("--spark: no master answers at " + master);
  }

  private static boolean listens(HostAndPort address) {
    try (Socket socket = new Socket()) {
      socket.connect(
          new InetSocketAddress(address.getHost(), address.getPortOrDefault(7077)), CONNECT_MILLIS);
      return true;
    } catch (IOException silent) {
      return false;
    }
  }

  private static JavaSparkContext context(String master) throws IOException {
    SparkConf settings =
        new SparkConf()
            .setMaster(master)
            .setIfMissing("spark.app.name", "Flowpack")
            .setIfMissing("spark.ui.enabled", "false")
            .setIfMissing("spark.ui.showConsoleProgress", "false")
            // Results are merged as they arrive, so their total size is no burden.
            .setIfMissing("spark.driver.maxResultSize", "0")
            .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
    if (master.startsWith("local")) {
      settings
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    } else {
      settings.setIfMissing(
          "spark.jars", String.join(",", JavaSparkContext.jarOfClass(SparkConnector.class)));
    }
    try {
      return new JavaSparkContext(settings);
    } catch (Exception refused) {
      // Scala throws checked exceptions that it does not declare.
      throw new IOException("--spark: cannot use " + master + ": " + refused.getMessage(), refused);
    }
  }
}
