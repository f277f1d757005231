package io.flowpack.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.io.result.AvailabilityFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the packaged jar on a real cluster, and compares it with threads. */
class SparkIT {
  private static final String NORDIC = "../samples/nordic.graphml ../samples/nordic-day.csv";

  @TempDir static Path folder;
  private static Standalone cluster;
  private static String sweep;
  private static final List<Process> drivers = new ArrayList<>();

  @BeforeAll
  static void startAndSweepOnThreads() throws Exception {
    cluster = new Standalone(folder);
    cluster.start();
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder links = new StringBuilder("source,target,capacity\n");
    for (int node = 0; node < 50; node++) {
      links.append(
          node
              + ","
              + (node + 1) % 50
              + ",100\n"
              + node
              + ","
              + (node + 2 + random.nextInt(47)) % 50
              + ",40\n");
    }
    sweep =
        "failures "
            + Files.writeString(folder.resolve("mesh.csv"), links)
            + " --links duplex --assume separate-rows --all-pairs 1 --pairs --sample 600";
    finish(flowpack(sweep, "threads.json"), 0);
  }

  @AfterEach
  void endDrivers() {
    drivers.forEach(Process::destroyForcibly);
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  private static Process flowpack(String line, String output) throws IOException {
    List<String> arguments = new ArrayList<>(Standalone.ON_LOOPBACK);
    arguments.addAll(
        List.of(
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local[1]",
            "target/flowpack-spark.jar"));
    arguments.addAll(List.of(line.split(" ", -1)));
    arguments.addAll(
        output.isEmpty() ? List.of() : List.of("-o", folder.resolve(output).toString()));
    Process driver =
        Standalone.java(arguments)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("driver.log").toFile())
            .start();
    drivers.add(driver);
    return driver;
  }

  private static String finish(Process driver, int status) throws Exception {
    assertThat(driver.waitFor(5, TimeUnit.MINUTES)).isTrue();
    String log = cluster.log("driver");
    assertThat(driver.exitValue()).as(log).isEqualTo(status);
    return log;
  }

  private static void awaitFindings(String output) throws Exception {
    Path journal = folder.resolve(output + ".journal");
    Standalone.await(() -> Files.exists(journal) && Files.size(journal) > 10_000);
  }

  @Test
  void aSweepSurvivesALostExecutorWithTheSameResult() throws Exception {
    Process driver = flowpack(sweep + " --spark " + cluster.url, "spark.json");
    awaitFindings("spark.json");
    assertThat(cluster.executors().get(0).destroyForcibly()).isTrue();
    assertThat(finish(driver, 0)).contains("Lost executor");
    assertThat(folder.resolve("spark.json"))
        .hasSameTextualContentAs(folder.resolve("threads.json"));
  }

  @Test
  void theJournalOfAKilledDriverResumesWithoutSpark() throws Exception {
    Process driver = flowpack(sweep + " --spark local[1]", "killed.json");
    awaitFindings("killed.json");
    driver.destroyForcibly().waitFor();
    assertThat(finish(flowpack(sweep, "killed.json"), 0)).contains("resuming after");
    assertThat(folder.resolve("killed.json"))
        .hasSameTextualContentAs(folder.resolve("threads.json"));
  }

  @Test
  void anAvailabilityOnTheClusterIsTheOneOnThreads() throws Exception {
    String line = "availability " + NORDIC + " --demand-scale 0.4 --unavailability 0.1%";
    finish(flowpack(line, "here.json"), 0);
    finish(flowpack(line + " --spark " + cluster.url, "there.json"), 0);
    assertThat(AvailabilityFile.read(folder.resolve("there.json")))
        .isEqualTo(AvailabilityFile.read(folder.resolve("here.json")));
  }

  @Test
  void aPlanOnTheClusterIsCertifiedAndVerifies() throws Exception {
    assertThat(finish(flowpack("plan " + NORDIC + " --spark " + cluster.url, "plan.json"), 0))
        .contains("Certified");
    finish(flowpack("verify " + NORDIC + " --solution " + folder.resolve("plan.json"), ""), 0);
  }

  @Test
  void anUnreachableMasterIsAClearError() throws Exception {
    assertThat(
            finish(
                flowpack(
                    "series " + NORDIC + " --spark spark://127.0.0.1:" + Standalone.freePort(), ""),
                2))
        .contains("no master answers")
        .doesNotContain("\tat ");
  }
}
