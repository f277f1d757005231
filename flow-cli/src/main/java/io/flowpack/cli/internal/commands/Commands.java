package io.flowpack.cli.internal.commands;

import io.flowpack.cli.internal.options.Usage;
import io.flowpack.cli.internal.questions.AvailabilityQuestion;
import io.flowpack.cli.internal.questions.EcmpQuestion;
import io.flowpack.cli.internal.questions.FailuresQuestion;
import io.flowpack.cli.internal.questions.IgpQuestion;
import io.flowpack.cli.internal.questions.PlanQuestion;
import io.flowpack.cli.internal.questions.SeriesQuestion;
import io.flowpack.cli.internal.questions.SolveQuestion;
import java.util.List;

/** The list of commands. */
public final class Commands {
  /** In the order of the help. */
  public static final List<Command> ALL =
      List.of(
          new QuestionCommand(new SolveQuestion()),
          new QuestionCommand(new PlanQuestion()),
          new QuestionCommand(new FailuresQuestion()),
          new QuestionCommand(new AvailabilityQuestion()),
          new QuestionCommand(new SeriesQuestion()),
          new QuestionCommand(new IgpQuestion()),
          new ExploreCommand(),
          new DeduceCommand(),
          new VerifyCommand(),
          new QuestionCommand(new EcmpQuestion()),
          new InfoCommand(),
          new ConvertCommand(),
          new MatrixCommand(),
          new CompletionCommand());

  public static final List<Usage> USAGES = ALL.stream().map(Command::usage).toList();

  private Commands() {}

  public static Command of(Usage usage) {
    return ALL.get(USAGES.indexOf(usage));
  }
}
