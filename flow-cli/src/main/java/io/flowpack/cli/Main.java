package io.flowpack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import io.flowpack.cli.internal.arguments.Choices;
import io.flowpack.cli.internal.arguments.GroupedHelp;
import io.flowpack.cli.internal.commands.Action;
import io.flowpack.cli.internal.commands.Commands;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Interruption;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Limits;
import io.flowpack.io.internal.decode.Names;
import io.flowpack.model.UnroutableDemandException;
import io.flowpack.planning.AvailabilityOutOfReachException;
import io.flowpack.planning.NoEcmpPlanException;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/**
 * Parses the command line, runs one command, and turns what goes wrong into a message and a status.
 */
@Command(
    name = "flowpack",
    synopsisSubcommandLabel = "COMMAND",
    description = "Routes demands over a network, and proves how close to the optimum it got.",
    footer = {
      "%nExample:",
      "  flowpack solve samples/nordic.graphml samples/nordic-demands.csv",
      "%nExit status:",
      "  0 done   1 solution rejected   2 bad input or usage   3 no routing exists",
      "  4 stopped early   70 fault in the program"
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      description = "Show the version.")
  boolean version;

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
      explain(misuse, terminal);
      return ExitStatus.BAD_INPUT;
    } catch (UnroutableDemandException unroutable) {
      return fail(
          terminal, ExitStatus.NO_ROUTING, unroutable.getMessage() + advice(unroutable, args));
    } catch (AvailabilityOutOfReachException | NoEcmpPlanException impossible) {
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

  private static String advice(UnroutableDemandException unroutable, String[] args) {
    if (unroutable.lacksOnlyBackups()) {
      return "; --partial-protection carries such demands as disjointly as they can be";
    }
    return Arrays.stream(args).anyMatch(arg -> arg.matches("--skip-unreachable(=true)?"))
        ? "; no demand is left to route"
        : "; --skip-unreachable leaves such demands out";
  }

  private static int fail(Terminal terminal, int status, String message) {
    terminal.rawOut().flush();
    terminal.printError("flowpack: " + message);
    return status;
  }

  private static int dispatch(Terminal terminal, String[] args) throws IOException {
    Main main = new Main();
    CommandLine root = main.commandLine(args.length == 0 ? "" : args[0]);
    List<CommandLine> named = root.parseArgs(args).asCommandLineList();
    CommandLine chosen = named.get(named.size() - 1);
    if (main.version) {
      terminal.print(
          "flowpack "
              + Objects.requireNonNullElse(
                  Main.class.getPackage().getImplementationVersion(), "(unpackaged)"));
    } else if (main.help) {
      GroupedHelp.of(chosen).lines().forEach(terminal::print);
    } else if (chosen.getCommand() instanceof Action action) {
      return action.run(terminal);
    } else {
      root.getUsageMessage(CommandLine.Help.Ansi.OFF).lines().forEach(terminal::printError);
      return ExitStatus.BAD_INPUT;
    }
    return ExitStatus.SUCCESS;
  }

  /** Reading a command's annotations takes time, so one that is named is the only one set up. */
  private CommandLine commandLine(String named) {
    Map<String, Supplier<Action>> commands = Commands.byName(() -> commandLine(""));
    // These would load java.sql and more by reflection, for types that no option has.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    CommandLine root = new CommandLine(this);
    commands.forEach(
        (name, command) -> {
          if (name.equals(named) || !commands.containsKey(named)) {
            root.addSubcommand(name, command.get());
          }
        });
    root.getSubcommands().values().forEach(Choices::register);
    return root.setExpandAtFiles(false).setUsageHelpLongOptionsMaxWidth(26);
  }

  private static void explain(ParameterException misuse, Terminal terminal) {
    CommandLine command = misuse.getCommandLine();
    String suggestion = "";
    if (misuse instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String typed = unmatched.getUnmatched().get(0);
      Set<String> known =
          typed.startsWith("-")
              ? command.getCommandSpec().optionsMap().keySet()
              : command.getSubcommands().keySet();
      suggestion =
          Names.nearest(typed.replaceFirst("=.*", ""), known.stream())
              .map(name -> "Did you mean " + name + "? ")
              .orElse("");
    }
    terminal.printError("flowpack: " + misuse.getMessage());
    terminal.printError(
        suggestion + "See " + command.getCommandSpec().qualifiedName() + " --help.");
  }
}
