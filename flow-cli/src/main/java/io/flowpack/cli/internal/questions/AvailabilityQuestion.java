package io.flowpack.cli.internal.questions;

import static io.flowpack.cli.internal.options.SharedOptions.EPSILON;
import static io.flowpack.cli.internal.options.SharedOptions.MOVE;
import static io.flowpack.cli.internal.options.SharedOptions.OUTPUT;
import static io.flowpack.cli.internal.options.SharedOptions.REPORT;
import static io.flowpack.cli.internal.options.SharedOptions.ROUTING;
import static io.flowpack.cli.internal.options.SharedOptions.SPARK;
import static io.flowpack.io.internal.options.ReadingOptions.DEMAND_SCALE;
import static io.flowpack.io.internal.options.ReadingOptions.UNAVAILABILITY;

import com.google.common.collect.Sets;
import io.flowpack.Options;
import io.flowpack.cli.internal.options.SharedOptions;
import io.flowpack.cli.internal.options.Usage;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.answers.AvailabilityAnswer;
import io.flowpack.io.internal.assembly.Topics;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.AvailabilityFile;
import io.flowpack.model.Component;
import io.flowpack.model.Status;
import io.flowpack.planning.Availability;
import io.flowpack.planning.Study;
import java.util.List;

/** Finds the share of time in which all traffic fits. */
public final class AvailabilityQuestion implements Question {
  /** Chances of failure are seldom known more closely. */
  private static final double USUAL_GAP = 0.1;

  @Override
  public Usage usage() {
    return Question.usage(
            "availability",
            "Find the share of time in which all traffic fits, when things fail by chance.")
        .note(
            "Chances come from a column availability, or mtbf and mttr, on links, nodes or a table"
                + " of groups; or else from the options. Failures are taken as independent.")
        .example("samples/nordic.graphml samples/nordic-demands.csv --unavailability 0.05%")
        .mostUsed(UNAVAILABILITY, ROUTING, DEMAND_SCALE, OUTPUT, REPORT)
        .taking(ReadingOptions.CHANCES, ReadingOptions.RISK_GROUPS)
        .taking(SPARK, MOVE);
  }

  @Override
  public Settings reading(Settings asked) {
    return asked;
  }

  @Override
  public Options solving(Settings asked) {
    return SharedOptions.solving(asked).withEpsilon(asked.find(EPSILON).orElse(USUAL_GAP));
  }

  @Override
  public Request<Result> request(Input input, Settings asked, CaveatLog log) throws InputException {
    Study study =
        Demands.study(
            input,
            Sets.union(Topics.ofRouting(asked.get(ROUTING)), Topics.ofChances(Inputs.of(input))),
            log);
    List<Component> components = input.components(log::assume);
    Demands.noteWhatNeverFails(input, components, log);
    return options -> {
      Availability found = Availability.of(study, components, asked.get(ROUTING), options);
      return new Result(
          Ending.doneIf(found.status() == Status.CERTIFIED),
          new AvailabilityAnswer(found),
          (provenance, out) -> AvailabilityFile.write(found, provenance, out));
    };
  }
}
