package io.flowpack.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.Options;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class DeadlineTest {
  private static final Duration HOUR = Duration.ofHours(1);

  @Test
  void cancellingReachesWhatIsDerivedAndNotWhatItIsDerivedFrom() {
    Deadline whole = Deadline.after(HOUR);
    Deadline first = whole.within(HOUR.multipliedBy(2));
    Deadline second = whole.cancelledWhen(() -> false);
    assertThat(first.timeLeft().orElseThrow()).isLessThanOrEqualTo(HOUR);
    first.cancel();
    assertThat(List.of(whole, first, second))
        .extracting(Deadline::hasPassed)
        .containsExactly(false, true, false);
    whole.cancel();
    assertThat(second.isCancelled()).isTrue();
  }

  @Test
  void runningOutOfTimeIsNoCancellation() {
    Deadline passed = Deadline.after(Duration.ZERO);
    assertThat(passed.hasPassed()).isTrue();
    assertThat(passed.isCancelled()).isFalse();
    assertThat(passed.timeLeft()).contains(Duration.ZERO);
    assertThat(Deadline.none().withGrace().timeLeft()).isEmpty();
  }

  @Test
  @Timeout(60)
  void graceOutlastsItsDeadlineAndThenEnds() throws InterruptedException {
    assertThat(Deadline.after(HOUR).withGrace().timeLeft().orElseThrow()).isGreaterThan(HOUR);
    Deadline cancelled = Deadline.none();
    Deadline grace = cancelled.withGrace();
    cancelled.cancel();
    assertThat(grace.hasPassed()).isFalse();
    while (!grace.hasPassed()) {
      Thread.sleep(20);
    }
  }

  @Test
  void aTimeLimitStartsAnewAndADeadlineDoesNot() {
    Options options = Options.defaults().withTimeLimit(HOUR);
    options.deadline().cancel();
    assertThat(options.deadline().hasPassed()).isFalse();
    assertThat(options.withDeadline(Deadline.after(Duration.ZERO)).deadline().hasPassed()).isTrue();
  }
}
