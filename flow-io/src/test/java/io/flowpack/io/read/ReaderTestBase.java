package io.flowpack.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flowpack.io.Fixtures;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import java.io.IOException;
import java.nio.file.Path;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.io.TempDir;

abstract class ReaderTestBase {
  @TempDir Path folder;
  InputOptions options = InputOptions.defaults();

  Input read(String network) throws IOException {
    return Input.read(Fixtures.file(folder, network), options);
  }

  Input read(String network, String demands) throws IOException {
    return Input.read(Fixtures.file(folder, network), Fixtures.file(folder, demands), options);
  }

  /** Checks for the network and the demand that all fixtures describe. */
  static void assertIsTheFixture(Input input, boolean shared) {
    assertThat(input.network().links())
        .containsExactly(new Link(0, 1, 10, 2, 1, shared), new Link(1, 2, 2.5, 3, 1, shared));
    assertThat(input.demands()).containsExactly(new Demand(0, 2, 4));
  }

  static void assertRefused(ThrowableAssert.ThrowingCallable reading, long line, String... causes) {
    assertThatThrownBy(reading)
        .hasMessageContainingAll(causes)
        .isInstanceOfSatisfying(
            InputException.class,
            refusal -> {
              assertThat(refusal.line()).as(refusal.getMessage()).isEqualTo(line);
              assertThat(refusal.getMessage()).startsWith(refusal.file());
            });
  }
}
