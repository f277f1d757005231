package io.flowpack.cli.internal.questions;

import com.google.common.collect.ImmutableMap;
import io.flowpack.io.internal.answers.Answer;
import io.flowpack.io.internal.options.Option;
import io.flowpack.io.result.Provenance;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * What came of a question: its answer, and the files that can be made of it.
 *
 * @param exports what each of the question's own output options writes
 * @param journal a file to delete once the others are safely written
 */
public record Result(
    Ending ending,
    Answer answer,
    Json json,
    Map<Option<Path>, Writing> exports,
    Optional<Path> journal) {
  /** Writes the result's file, and leaves the stream open. */
  @FunctionalInterface
  public interface Json {
    void write(Provenance provenance, OutputStream out) throws IOException;
  }

  @FunctionalInterface
  public interface Writing {
    void write(Path file) throws IOException;
  }

  public Result(Ending ending, Answer answer, Json json) {
    this(ending, answer, json, Map.of(), Optional.empty());
  }

  Result writing(Option<Path> option, Writing export) {
    return new Result(
        ending,
        answer,
        json,
        ImmutableMap.<Option<Path>, Writing>builder()
            .putAll(exports)
            .put(option, export)
            .buildOrThrow(),
        journal);
  }

  Result replacing(Optional<Path> finishedJournal) {
    return new Result(ending, answer, json, exports, finishedJournal);
  }
}
