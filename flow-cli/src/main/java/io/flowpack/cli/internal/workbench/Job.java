package io.flowpack.cli.internal.workbench;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.flowpack.ProgressListener;
import io.flowpack.cli.internal.questions.Ending;
import io.flowpack.cli.internal.questions.Request;
import io.flowpack.cli.internal.questions.Result;
import io.flowpack.io.internal.answers.Answer;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.page.PageData;
import io.flowpack.io.result.Provenance;
import io.flowpack.model.Deadline;
import io.flowpack.model.Step;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** A long request, whose progress and result any thread may read. */
final class Job implements ProgressListener {
  private enum Stage {
    RUNNING,
    DONE,
    STOPPED,
    FAILED
  }

  /** How far it is, and the fields that go with that. */
  private record Outcome(Stage stage, JsonObject fields) {}

  final String id;

  private final JobOrder order;
  private final Deadline deadline = Deadline.none();
  private volatile Optional<Step> step = Optional.empty();
  private volatile Outcome outcome = new Outcome(Stage.RUNNING, new JsonObject());
  private volatile boolean abandoned;

  Job(String id, JobOrder order) {
    this.id = id;
    this.order = order;
  }

  void stop() {
    deadline.cancel();
  }

  /** Stops it, and saves the work of writing a result that no one can ask for. */
  void abandon() {
    abandoned = true;
    stop();
  }

  /** Only one thread calls this. */
  void runOnce() {
    if (outcome.stage != Stage.RUNNING || abandoned) {
      return;
    }
    try {
      outcome =
          finished(order.request().ask(order.options().withDeadline(deadline).withListener(this)));
    } catch (IOException | IllegalArgumentException unfit) {
      outcome = without(Stage.FAILED, String.valueOf(unfit.getMessage()));
    } catch (RuntimeException | OutOfMemoryError fault) {
      outcome = without(Stage.FAILED, Refusal.explain(fault));
    }
  }

  private static Outcome without(Stage stage, String reason) {
    return new Outcome(stage, JsonObject.of("error", reason));
  }

  private Outcome finished(Request.Attempt<Result> attempt) throws IOException {
    if (attempt.result().isEmpty() || abandoned) {
      return without(Stage.STOPPED, attempt.unfinished());
    }
    Result result = attempt.result().get();
    Stage stage =
        result.ending() == Ending.STOPPED_EARLY || result.ending() == Ending.EMPTY
            ? Stage.STOPPED
            : Stage.DONE;
    if (order.forPage()) {
      checkArgument(result.answer() instanceof Answer.Mapped, "this answer has no page");
      JsonObject page =
          PageData.of(PageData.draw((Answer.Mapped) result.answer(), attempt.options()));
      return new Outcome(stage, JsonObject.of("page", page.and(Proposals.of(result.answer()))));
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    result
        .json()
        .write(
            new Provenance(
                order.recorded(), 0, attempt.seconds(), Optional.of(order.log().caveats())),
            file);
    return new Outcome(stage, JsonObject.of("result", new JsonObject.Raw(file.toString(UTF_8))));
  }

  @Override
  public void onStep(Step latest) {
    step = Optional.of(latest);
  }

  @Override
  public void onNotice(String message) {
    order.warnings().add(message);
  }

  JsonObject json() {
    Outcome now = outcome;
    return JsonObject.of("id", id)
        .and("state", Body.spelling(now.stage))
        .and("warnings", List.copyOf(order.warnings()))
        .and("progress", step.map(Job::json))
        .and(now.fields);
  }

  private static JsonObject json(Step step) {
    return JsonObject.of("phase", Body.spelling(step.phase()))
        .and("count", step.progress().iteration())
        .and("total", step.total().stream().boxed().findAny())
        .and("value", step.progress().value())
        .and("bound", step.progress().bound());
  }
}
