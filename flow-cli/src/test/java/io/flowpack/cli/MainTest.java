package io.flowpack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class MainTest {
  /** Calls the command line as YARN does, in a process that it does not own. */
  static final class Host {
    private Host() {}

    public static void main(String[] args) {
      Main.main(args);
      System.out.println("returned to the host");
    }
  }

  @Test
  void aGoodRunReturnsWithoutEndingTheProcess() throws Exception {
    Process host =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Host.class.getName(),
                "solve",
                "../samples/depots.min")
            .redirectErrorStream(true)
            .start();
    assertThat(new String(host.getInputStream().readAllBytes(), UTF_8))
        .containsSubsequence("total cost of 45.", "returned to the host");
    assertThat(host.waitFor()).isZero();
  }
}
