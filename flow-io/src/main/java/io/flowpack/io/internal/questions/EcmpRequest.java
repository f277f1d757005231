package io.flowpack.io.internal.questions;

import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.Provenance;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.Ecmp;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;

/** Sets today's routing beside the best one. */
public record EcmpRequest(Problem problem) implements Request<EcmpRequest.Comparison> {
  public static EcmpRequest of(Input input, Consumer<String> warnings) throws InputException {
    return new EcmpRequest(
        Demands.problem(input, Objective.CONGESTION, FlowKind.FRACTIONAL, warnings));
  }

  @Override
  public Comparison answer(Options options) {
    Solution best = Flowpack.solve(problem, options);
    return new Comparison(Ecmp.of(problem.network(), problem.demands()), best);
  }

  public record Comparison(Ecmp ecmp, Solution best) implements Result.Storable {
    @Override
    public Claim claim() {
      return Claim.of(best);
    }

    @Override
    public void write(Provenance provenance, OutputStream out) throws IOException {
      JsonOutput.writeObject(
          JsonOutput.linedGenerator(out),
          json -> {
            JsonOutput.writeAmount(json, "ecmp_congestion", ecmp.congestion());
            JsonOutput.writeAmount(json, "congestion", best.value());
            JsonOutput.writeAmount(json, "bound", best.bound());
            JsonOutput.writeTexts(json, "input", provenance.input().toMap());
            JsonOutput.writeAmounts(json, "ecmp_loads", ecmp.loads());
          });
    }
  }
}
