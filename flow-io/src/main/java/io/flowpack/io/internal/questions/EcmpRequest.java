package io.flowpack.io.internal.questions;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.assembly.Topics;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.stored.InputFields;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.Provenance;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.Ecmp;
import io.flowpack.planning.Rerouting;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Set;

/** Sets today's routing beside the best one. */
public record EcmpRequest(Problem problem) implements Request<EcmpRequest.Comparison> {
  public static EcmpRequest of(Input input, CaveatLog log) throws InputException {
    log.admit(input, Topics.ofRouting(Rerouting.ECMP), Set.of());
    Problem problem = Demands.admitted(input, Objective.CONGESTION, FlowKind.FRACTIONAL, log);
    checkArgument(
        !problem.limitsPaths(),
        "ECMP cannot keep to limits on paths; --ignore-limits leaves out those in the files");
    return new EcmpRequest(problem);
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
            InputFields.write(json, provenance.input(), provenance.caveats());
            JsonOutput.writeAmounts(json, "ecmp_loads", ecmp.loads());
          });
    }
  }
}
