package io.flowpack.io.internal.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import io.flowpack.ProgressListener;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.questions.Answer;
import io.flowpack.io.internal.questions.Result;
import io.flowpack.io.result.Provenance;
import io.flowpack.model.Deadline;
import io.flowpack.model.Progress;
import io.flowpack.model.Step;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** A long request, whose progress and result any thread may read. */
final class Job implements JsonOutput.Members, ProgressListener {
  private enum Stage {
    RUNNING,
    DONE,
    STOPPED,
    FAILED
  }

  /** How far it is, and the fields that go with that. */
  private record Outcome(Stage stage, JsonOutput.Members fields) {}

  final String id;

  private final JobOrder order;
  private final Deadline deadline = Deadline.none();
  private volatile Optional<Step> step = Optional.empty();
  private volatile Outcome outcome = new Outcome(Stage.RUNNING, json -> {});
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
    return new Outcome(stage, json -> json.writeStringField("error", reason));
  }

  private Outcome finished(Answer<? extends Result.Storable> answer) throws IOException {
    if (answer.result().isEmpty() || abandoned) {
      return without(Stage.STOPPED, answer.unfinished() + ", so there is no result");
    }
    Result.Storable result = answer.result().get();
    Stage stage = answer.claim().stoppedEarly() ? Stage.STOPPED : Stage.DONE;
    if (order.forPage()) {
      JsonOutput.Members report = result.page().orElseThrow().data(answer.options());
      return new Outcome(
          stage,
          json -> {
            json.writeObjectFieldStart("page");
            report.writeTo(json);
            Proposals.write(json, result);
            json.writeEndObject();
          });
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    result.write(
        new Provenance(order.recorded(), 0, answer.seconds(), Optional.of(order.log().caveats())),
        file);
    String text = file.toString(UTF_8);
    return new Outcome(
        stage,
        json -> {
          json.writeFieldName("result");
          json.writeRawValue(text);
        });
  }

  @Override
  public void onStep(Step latest) {
    step = Optional.of(latest);
  }

  @Override
  public void onProgress(Progress progress) {
    onStep(new Step(Step.Phase.SOLVING, progress, OptionalLong.empty()));
  }

  @Override
  public void onNotice(String message) {
    order.warnings().add(message);
  }

  @Override
  public void writeTo(JsonGenerator json) throws IOException {
    Outcome now = outcome;
    json.writeStringField("id", id);
    json.writeStringField("state", Body.spelling(now.stage));
    JsonOutput.writeTexts(json, "warnings", List.copyOf(order.warnings()));
    Optional<Step> latest = step;
    if (latest.isPresent()) {
      writeProgress(json, latest.get());
    }
    now.fields.writeTo(json);
  }

  private static void writeProgress(JsonGenerator json, Step step) throws IOException {
    json.writeObjectFieldStart("progress");
    json.writeStringField("phase", Body.spelling(step.phase()));
    json.writeNumberField("count", step.progress().iteration());
    if (step.total().isPresent()) {
      json.writeNumberField("total", step.total().getAsLong());
    }
    JsonOutput.writeAmount(json, "value", step.progress().value());
    JsonOutput.writeAmount(json, "bound", step.progress().bound());
    json.writeEndObject();
  }
}
