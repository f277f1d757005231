package io.flowpack.cli.internal.commands;

import io.flowpack.cli.internal.options.Usage;
import io.flowpack.cli.internal.questions.Inputs;
import io.flowpack.cli.internal.questions.Question;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.read.Input;
import java.io.IOException;
import java.util.Optional;

/** Asks a question from the command line. */
record QuestionCommand(Question question) implements Command {
  @Override
  public Usage usage() {
    return question.usage();
  }

  @Override
  public int run(Settings asked, Terminal terminal) throws IOException {
    Asking asking = new Asking(asked, question.solving(asked), terminal);
    Input input = Inputs.read(asked, question.reading(asked));
    return asking.ask(question.request(input, asked, asking.log), Optional.of(input));
  }
}
