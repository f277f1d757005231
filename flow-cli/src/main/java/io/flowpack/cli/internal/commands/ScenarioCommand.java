package io.flowpack.cli.internal.commands;

import io.flowpack.Options;
import io.flowpack.cli.internal.arguments.ClusterArguments;
import io.flowpack.cli.internal.arguments.InputArguments;
import io.flowpack.cli.internal.arguments.ReportArguments;
import io.flowpack.cli.internal.arguments.RunArguments;
import io.flowpack.cli.internal.terminal.Terminal;
import picocli.CommandLine.Mixin;

/** The options of every command that solves many scenarios, here or on a cluster. */
abstract class ScenarioCommand implements Action {
  @Mixin RunArguments run = new RunArguments();
  @Mixin ClusterArguments cluster = new ClusterArguments();
  @Mixin ReportArguments report = new ReportArguments();
  @Mixin InputArguments files = new InputArguments();

  final Asking asking(Terminal terminal, Options options) {
    return new Asking(terminal, run, options).on(cluster).with(report);
  }
}
