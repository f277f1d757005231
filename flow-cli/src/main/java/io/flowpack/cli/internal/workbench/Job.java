package io.flowpack.cli.internal.workbench;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.flowpack.ProgressListener;
import io.flowpack.cli.internal.questions.Ending;
import io.flowpack.cli.internal.questions.Request;
import io.flowpack.cli.internal.questions.Result;
import io.flowpack.io.internal.answers.Answer;
import io.flowpack.io.internal.answers.Drawing;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.page.PageData;
import io.flowpack.io.internal.page.Places;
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

  /** How far it is, and its result or why it has none. */
  private record Outcome(Stage stage, Optional<String> error, Optional<JsonObject.Raw> result) {}

  final String id;
  final boolean isOfPage;
  private final JsonObject asked;
  private final List<String> warnings;
  private final Deadline deadline = Deadline.none();
  private volatile Optional<Step> step = Optional.empty();
  private volatile Outcome outcome = new Outcome(Stage.RUNNING, Optional.empty(), Optional.empty());

  /** Keeps none of the order's input, which can then go once it has run. */
  Job(String id, JobOrder order) {
    this.id = id;
    isOfPage = order.state().isOfPage();
    asked = order.asked();
    warnings = order.warnings();
  }

  void stop() {
    deadline.cancel();
  }

  boolean isRunning() {
    return outcome.stage == Stage.RUNNING;
  }

  /** Takes what a page calls the network, and where it draws it. */
  void run(JobOrder order, String title, Places places) {
    try {
      Request.Attempt<Result> attempt =
          order.request().ask(order.options().withDeadline(deadline).withListener(this));
      if (attempt.result().isEmpty()) {
        outcome = without(Stage.STOPPED, attempt.unfinished());
        return;
      }
      Ending ending = attempt.result().get().ending();
      outcome =
          new Outcome(
              ending == Ending.STOPPED_EARLY || ending == Ending.EMPTY ? Stage.STOPPED : Stage.DONE,
              Optional.empty(),
              Optional.of(
                  new JsonObject.Raw(
                      isOfPage ? page(order, attempt, title, places) : file(order, attempt))));
    } catch (IOException | IllegalArgumentException unfit) {
      outcome = without(Stage.FAILED, String.valueOf(unfit.getMessage()));
    } catch (RuntimeException | OutOfMemoryError fault) {
      outcome = without(Stage.FAILED, Refusal.explain(fault));
    }
  }

  private static Outcome without(Stage stage, String reason) {
    return new Outcome(stage, Optional.of(reason), Optional.empty());
  }

  private static String page(
      JobOrder order, Request.Attempt<Result> attempt, String title, Places places)
      throws IOException {
    Answer answer = attempt.result().orElseThrow().answer();
    checkArgument(answer instanceof Answer.Mapped, "this answer has no page");
    Drawing drawing = PageData.draw((Answer.Mapped) answer, attempt.options());
    return PageData.of(drawing, order.log().premises(title, Optional.of(order.input())), places)
        .and(new Proposals(drawing, order.input(), new PageIndices(order.input())).json())
        .text();
  }

  private static String file(JobOrder order, Request.Attempt<Result> attempt) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    attempt
        .result()
        .orElseThrow()
        .json()
        .write(
            new Provenance(
                order.recorded(), 0, attempt.seconds(), Optional.of(order.log().caveats())),
            file);
    return file.toString(UTF_8);
  }

  @Override
  public void onStep(Step latest) {
    step = Optional.of(latest);
  }

  @Override
  public void onNotice(String message) {
    warnings.add(message);
  }

  JsonObject json(boolean withResult) {
    Outcome now = outcome;
    Optional<JsonObject.Raw> result = now.result.filter(ready -> withResult);
    return JsonObject.of("id", id)
        .and("state", Body.spelling(now.stage))
        .and("warnings", List.copyOf(warnings))
        .and("progress", step.map(Job::json))
        .and("error", now.error)
        .and(
            isOfPage
                ? JsonObject.of("page", JsonObject.of("asked", asked).and("result", result))
                : JsonObject.of("result", result));
  }

  private static JsonObject json(Step step) {
    return JsonObject.of("phase", Body.spelling(step.phase()))
        .and("count", step.progress().iteration())
        .and("total", step.total().stream().boxed().findAny())
        .and("value", step.progress().value())
        .and("bound", step.progress().bound());
  }
}
