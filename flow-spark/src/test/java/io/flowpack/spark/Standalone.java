package io.flowpack.spark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/**
 * A real master and two workers, on loopback alone. Spark cannot turn off their status pages, only
 * those of a driver.
 */
final class Standalone implements AutoCloseable {
  static final Path HOME = Path.of("runtime/target").toAbsolutePath();
  static final List<String> ON_LOOPBACK =
      List.of(
          "-Dspark.driver.host=127.0.0.1",
          "-Dspark.driver.bindAddress=127.0.0.1",
          "-Dspark.executor.memory=512m");

  final String url;
  private final Path folder;
  private final List<Process> daemons = new ArrayList<>();

  Standalone(Path folder) throws IOException {
    this.folder = folder;
    url = "spark://127.0.0.1:" + freePort();
  }

  void start() throws Exception {
    daemon("master", "org.apache.spark.deploy.master.Master", "--port", url.replaceAll(".*:", ""));
    await(() -> log("master").contains("elected leader"));
    for (String name : List.of("first", "second")) {
      daemon(
          name,
          "org.apache.spark.deploy.worker.Worker",
          "--cores",
          "1",
          "--memory",
          "600m",
          "--work-dir",
          folder.resolve(name).toString(),
          url);
    }
    await(
        () ->
            log("first").contains("Successfully registered")
                && log("second").contains("Successfully registered"));
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  static ProcessBuilder java(List<String> arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@jvm.options",
                "-cp",
                HOME + "/jars/*"));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                HOME.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1"));
    return builder;
  }

  private void daemon(String name, String mainClass, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-Dspark.ui.enabled=false",
                "-Dspark.master.rest.enabled=false",
                mainClass,
                "--host",
                "127.0.0.1",
                "--webui-port",
                "0"));
    command.addAll(List.of(arguments));
    daemons.add(
        java(command)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(name + ".log").toFile())
            .start());
  }

  String log(String name) throws IOException {
    return Files.readString(folder.resolve(name + ".log"));
  }

  List<ProcessHandle> executors() {
    return daemons.stream().flatMap(Process::children).toList();
  }

  static void await(Callable<Boolean> condition) throws Exception {
    long start = System.nanoTime();
    while (!condition.call()) {
      if (System.nanoTime() - start > Duration.ofMinutes(3).toNanos()) {
        throw new AssertionError("gave up waiting");
      }
      Thread.sleep(20);
    }
  }

  @Override
  public void close() {
    List<ProcessHandle> executors = executors();
    daemons.forEach(daemon -> daemon.destroyForcibly().onExit().join());
    executors.forEach(ProcessHandle::destroyForcibly);
  }
}
