package io.flowpack.cli;

import static io.flowpack.cli.internal.options.SharedOptions.STUDY;
import static io.flowpack.io.internal.options.ReadingOptions.SKIP_UNREACHABLE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import io.flowpack.cli.internal.commands.Commands;
import io.flowpack.cli.internal.options.Arguments;
import io.flowpack.cli.internal.options.Conflicts;
import io.flowpack.cli.internal.options.Help;
import io.flowpack.cli.internal.options.OutputPaths;
import io.flowpack.cli.internal.options.StudyFile;
import io.flowpack.cli.internal.options.Usage;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Interruption;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Limits;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.model.UnroutableDemandException;
import io.flowpack.planning.NoPlanException;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine.ParameterException;

/**
 * Parses the command line, runs one command, and turns what goes wrong into a message and a status.
 */
public final class Main {

  private Main() {}

  /** Runs the command and exits. Ctrl-C interrupts it, and waits for its best result so far. */
  public static void main(String[] args) {
    Terminal terminal =
        new Terminal(
            stream(FileDescriptor.out),
            stream(FileDescriptor.err),
            Boolean.getBoolean("flowpack.terminal"));
    Interruption interruption = Interruption.ofCurrentThread(terminal);
    int status = ExitStatus.FAULT;
    try {
      status = run(terminal, args);
    } finally {
      interruption.finish(status);
    }
    // To YARN, an application that calls exit has failed, whatever its status.
    if (status != ExitStatus.SUCCESS) {
      System.exit(status);
    }
  }

  private static PrintStream stream(FileDescriptor descriptor) {
    return new PrintStream(
        new BufferedOutputStream(new FileOutputStream(descriptor), 1 << 16),
        descriptor == FileDescriptor.err,
        UTF_8);
  }

  static int run(Terminal terminal, String... args) {
    try {
      int status = dispatch(terminal, args);
      if (terminal.rawOut().checkError()) {
        throw new IOException("standard output cannot be written");
      }
      return status;
    } catch (ParameterException misuse) {
      Arguments.explain(misuse).forEach(terminal::printError);
      return ExitStatus.BAD_INPUT;
    } catch (NoPlanException impossible) {
      return fail(terminal, ExitStatus.NO_ROUTING, String.valueOf(impossible.getMessage()));
    } catch (InputException unfit) {
      unfit.faults().forEach(fault -> fail(terminal, ExitStatus.BAD_INPUT, fault));
      return ExitStatus.BAD_INPUT;
    } catch (IOException | UncheckedIOException | IllegalArgumentException unfit) {
      return fail(terminal, ExitStatus.BAD_INPUT, String.valueOf(unfit.getMessage()));
    } catch (OutOfMemoryError exhausted) {
      return fail(terminal, ExitStatus.BAD_INPUT, Limits.outOfMemory());
    } catch (RuntimeException | Error fault) {
      Throwables.getStackTraceAsString(fault)
          .replace("\t", "  ")
          .lines()
          .forEach(terminal::printError);
      return fail(
          terminal,
          ExitStatus.FAULT,
          "this is a fault in Flowpack; please report it with the lines above");
    }
  }

  private static String advice(UnroutableDemandException unroutable, Settings asked) {
    if (unroutable.lacksOnlyBackups()) {
      return "; --partial-protection carries such demands as disjointly as they can be";
    }
    return asked.has(SKIP_UNREACHABLE)
        ? "; no demand is left to route"
        : "; --skip-unreachable leaves such demands out";
  }

  private static int fail(Terminal terminal, int status, String message) {
    terminal.rawOut().flush();
    terminal.printError("flowpack: " + message);
    return status;
  }

  private static int dispatch(Terminal terminal, String[] args) throws IOException {
    // Setting up the parser takes time, so a command that is named is the only one in it.
    List<Usage> named =
        Commands.USAGES.stream()
            .filter(usage -> args.length > 0 && usage.name.equals(args[0]))
            .toList();
    Arguments arguments = new Arguments(named.isEmpty() ? Commands.USAGES : named, args);
    Optional<Usage> command = arguments.command();
    if (arguments.asksForVersion()) {
      terminal.print(
          "flowpack "
              + Objects.requireNonNullElse(
                  Main.class.getPackage().getImplementationVersion(), "(unpackaged)"));
    } else if (arguments.asksForHelp()) {
      terminal.print(
          command.map(Help::of).orElseGet(() -> Help.ofAll(Commands.USAGES)).lines().toList());
    } else if (command.isPresent()) {
      return run(command.get(), arguments.settings(), terminal);
    } else {
      Help.ofAll(Commands.USAGES).lines().forEach(terminal::printError);
      return ExitStatus.BAD_INPUT;
    }
    return ExitStatus.SUCCESS;
  }

  private static int run(Usage usage, Settings typed, Terminal terminal) throws IOException {
    Settings asked =
        typed.has(STUDY)
            ? new StudyFile(typed.get(STUDY), usage.name, Commands.USAGES)
                .under(typed, usage.name, terminal::warn)
            : typed;
    Arguments.checkComplete(usage, asked);
    Conflicts.check(usage.name, asked);
    OutputPaths.check(asked);
    try {
      return Commands.of(usage).run(asked, terminal);
    } catch (UnroutableDemandException unroutable) {
      return fail(
          terminal, ExitStatus.NO_ROUTING, unroutable.getMessage() + advice(unroutable, asked));
    }
  }
}
