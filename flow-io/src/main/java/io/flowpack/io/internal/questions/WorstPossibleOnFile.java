package io.flowpack.io.internal.questions;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import io.flowpack.Options;
import io.flowpack.certificate.Verdict;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.stored.CounterFields;
import io.flowpack.io.internal.stored.Fields;
import io.flowpack.io.internal.stored.FormatVersion;
import io.flowpack.io.internal.stored.InputFields;
import io.flowpack.io.internal.stored.Unchecked;
import io.flowpack.io.internal.wording.CounterPhrases;
import io.flowpack.io.internal.wording.PlanPhrases;
import io.flowpack.io.read.Input;
import io.flowpack.model.Counters;
import io.flowpack.model.Status;
import io.flowpack.planning.Study;
import io.flowpack.planning.WorstPossible;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Checks what a file of failures states of the worst possible traffic. Its scenarios have no proof.
 */
record WorstPossibleOnFile(Fields root) implements StoredResult {
  static WorstPossibleOnFile open(Path file) throws InputException {
    Fields root = FormatVersion.FAILURES.open(file);
    if (!root.has(CounterFields.OBJECT)) {
      throw root.place()
          .error(
              0,
              "a file of failures holds a proof only if it is for --counters or --totals under"
                  + " --routing ecmp");
    }
    return new WorstPossibleOnFile(root);
  }

  @Override
  public InputOptions inputOptions() throws InputException {
    return InputFields.read(root);
  }

  @Override
  public Request<Checked> checkAgainst(Input input, CaveatLog log) {
    return options ->
        check(
            Demands.study(input, Set.of(Topic.CAPACITY, Topic.WEIGHT, Topic.PROTECTION), log),
            input.counters(),
            options);
  }

  private Checked check(Study study, Optional<Counters> counters, Options options)
      throws InputException {
    WorstPossible stated;
    try {
      stated = CounterFields.readWorstPossible(root, study, counters);
      checkArgument(
          stated.study().target(false) * stated.study().target(true) == 1,
          "the peaks of failures have no target utilization");
    } catch (IllegalArgumentException unfit) {
      return Checked.rejected(unfit);
    }
    Verdict verdict = stated.verify(options);
    if (!verdict.holds()) {
      return Checked.rejected(verdict);
    }
    List<String> proved =
        Lists.newArrayList(
            "The worst possible peak holds for these scenarios: "
                + PlanPhrases.scope(stated.study())
                + ".");
    proved.addAll(
        CounterPhrases.worstPossible(
            new WorstPossible(
                stated.study(),
                stated.counters(),
                verdict.value(),
                verdict.bound(),
                stated.failure(),
                stated.traffic(),
                stated.proof()),
            Double.NaN));
    return new Checked(
        Status.FEASIBLE,
        verdict,
        proved,
        Unchecked.in(
            root.object(), Set.of("format", "input", InputFields.RULES, CounterFields.OBJECT)));
  }
}
