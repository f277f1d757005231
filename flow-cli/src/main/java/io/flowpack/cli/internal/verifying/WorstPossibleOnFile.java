package io.flowpack.cli.internal.verifying;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import io.flowpack.Options;
import io.flowpack.certificate.Verdict;
import io.flowpack.cli.internal.questions.CaveatLog;
import io.flowpack.cli.internal.questions.Demands;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.stored.CounterFields;
import io.flowpack.io.internal.stored.Fields;
import io.flowpack.io.internal.stored.FormatVersion;
import io.flowpack.io.internal.stored.InputFields;
import io.flowpack.io.internal.stored.Unchecked;
import io.flowpack.io.internal.wording.CounterPhrases;
import io.flowpack.io.internal.wording.PlanPhrases;
import io.flowpack.io.read.Input;
import io.flowpack.planning.Study;
import io.flowpack.planning.WorstPossible;
import java.nio.file.Path;
import java.util.List;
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
  public Checked check(Input input, Settings scenarios, CaveatLog log, Options options)
      throws InputException {
    Study study = Demands.study(input, Set.of(Topic.CAPACITY, Topic.WEIGHT, Topic.PROTECTION), log);
    WorstPossible stated;
    try {
      stated = CounterFields.readWorstPossible(root, study, input.counters());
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
    return Checked.holding(
        proved,
        Unchecked.in(
            root.object(), Set.of("format", "input", InputFields.RULES, CounterFields.OBJECT)));
  }
}
