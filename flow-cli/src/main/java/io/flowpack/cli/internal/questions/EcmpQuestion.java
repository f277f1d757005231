package io.flowpack.cli.internal.questions;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.cli.internal.options.SharedOptions.OUTPUT;
import static io.flowpack.io.internal.options.ReadingOptions.DEMAND_SCALE;
import static io.flowpack.io.internal.options.ReadingOptions.EDIT;
import static io.flowpack.io.internal.options.ReadingOptions.PERIOD;
import static java.util.Objects.requireNonNull;

import io.flowpack.Flowpack;
import io.flowpack.cli.internal.options.Usage;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.answers.EcmpAnswer;
import io.flowpack.io.internal.assembly.Topics;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.stored.InputFields;
import io.flowpack.io.read.Input;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.Ecmp;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Study;
import java.util.Set;

/** Sets today's routing beside the best one. */
public final class EcmpQuestion implements Question {
  @Override
  public Usage usage() {
    return Question.usage("ecmp", "Compare shortest-path routing (ECMP) with the optimum.")
        .example("samples/nordic.graphml samples/nordic-demands.csv")
        .mostUsed(DEMAND_SCALE, PERIOD, EDIT, OUTPUT);
  }

  @Override
  public Request<Result> request(Input input, Settings asked, CaveatLog log) throws InputException {
    log.admit(input, Topics.ofRouting(Rerouting.ECMP), Set.of());
    Problem problem = Demands.admitted(input, Objective.CONGESTION, FlowKind.FRACTIONAL, log);
    checkArgument(
        !problem.limitsPaths(),
        "ECMP cannot keep to limits on paths; --ignore-limits leaves out those in the files");
    Study.of(problem).checkAreas();
    return options -> {
      Solution best = Flowpack.solve(problem, options);
      Ecmp ecmp = Ecmp.of(problem.network(), Period.of(problem));
      return new Result(
          Ending.of(best),
          new EcmpAnswer(ecmp, best, requireNonNull(input.sources().get("weight"))),
          (provenance, out) ->
              JsonObject.of("ecmp_congestion", ecmp.congestion())
                  .and("congestion", best.value())
                  .and("bound", best.bound())
                  .and(InputFields.of(provenance.input(), provenance.caveats()))
                  .and("ecmp_loads", ecmp.loads())
                  .writeLines(out));
    };
  }
}
