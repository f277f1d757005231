package io.flowpack.cli.internal.arguments;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.Assumption;
import io.flowpack.io.Combination;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.NodeNaming;
import io.flowpack.io.Quantity;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.questions.CaveatLog;
import io.flowpack.io.internal.questions.FailureChoice;
import io.flowpack.io.read.Input;
import io.flowpack.model.LinkModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files and the input options, which most commands share. */
public final class InputArguments {
  @Parameters(
      index = "0",
      paramLabel = "NETWORK",
      description =
          "GraphML, CSV, .xlsx, DIMACS, SNDlib, TNTP, GMNS, REPETITA, pyNTM, GML, GEXF, DOT,"
              + " node-link JSON or a router's IS-IS or OSPF database, also in gzip.")
  public Path network = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "DEMANDS",
      description =
          "A list or a square table of demands, unless NETWORK holds them. Several files are a"
              + " series.")
  public List<Path> demands = new ArrayList<>();

  @Option(
      names = "--links",
      paramLabel = "MODEL",
      description =
          "directed, shared (two-way on one capacity) or duplex (full capacity each way). Default:"
              + " as the file says.")
  @Nullable LinkModel links;

  @Option(
      names = "--column",
      paramLabel = "ROLE=HEADING",
      description =
          "Say what a column or attribute holds, as in source=\"Side A\" or periods=Now,2027. An"
              + " unknown role lists all.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--ignore-column",
      paramLabel = "HEADING",
      description = "Say that a column or attribute does not matter.")
  List<String> ignoredColumns = new ArrayList<>();

  @Option(
      names = "--assume",
      paramLabel = "READING",
      description = "Settle a doubt in the way that its message offers: ${COMPLETION-CANDIDATES}.")
  List<Assumption> assumptions = new ArrayList<>();

  @Option(
      names = "--capacity-attr",
      paramLabel = "NAME",
      description = "The column or attribute that holds capacity.")
  @Nullable String capacityAttribute;

  @Option(
      names = "--cost-attr",
      paramLabel = "NAME",
      description = "The column or attribute that holds cost.")
  @Nullable String costAttribute;

  @Option(
      names = "--default-capacity",
      paramLabel = "C",
      converter = AmountConverter.class,
      description = "The capacity of links that state none.")
  @Nullable Quantity defaultCapacity;

  @Option(names = "--demand-scale", paramLabel = "X", description = "Multiply every demand.")
  @Nullable Double demandScale;

  @Option(
      names = "--all-pairs",
      paramLabel = "D",
      converter = AmountConverter.class,
      description = "A demand of D for every ordered pair of nodes.")
  @Nullable Quantity allPairs;

  @Option(names = "--mirror-demands", description = "Each listed demand also runs the other way.")
  boolean mirrorDemands;

  @Option(names = "--period", paramLabel = "NAME", description = "Take one period of a series.")
  @Nullable String period;

  @Option(
      names = "--combine",
      paramLabel = "HOW",
      description = "Make one matrix of a series: sum, or each pair's peak.")
  @Nullable Combination combination;

  @Option(
      names = "--capacity-unit",
      paramLabel = "UNIT",
      converter = AmountConverter.Unit.class,
      description = "The unit of capacities that name none, such as Gbps.")
  @Nullable Double capacityUnit;

  @Option(
      names = "--demand-unit",
      paramLabel = "UNIT",
      converter = AmountConverter.Unit.class,
      description = "The same for demands.")
  @Nullable Double demandUnit;

  @Option(
      names = "--node-names",
      paramLabel = "KIND",
      description = "Demands name nodes by id or by label; exact keeps Oslo and OSLO apart.")
  @Nullable NodeNaming nodeNaming;

  @Option(
      names = "--target-utilization",
      paramLabel = "U",
      description = "When buying capacity, keep links under this share, such as 0.8.")
  public @Nullable Double targetUtilization;

  @Option(names = "--skip-unreachable", description = "Leave out demands that have no path.")
  boolean skipUnreachable;

  @Option(
      names = "--links-sheet",
      paramLabel = "NAME",
      description = "The sheet that holds the links.")
  @Nullable String linksSheet;

  @Option(
      names = "--demands-sheet",
      paramLabel = "NAME",
      description = "The sheet that holds the demands.")
  @Nullable String demandsSheet;

  @Option(
      names = "--positions",
      paramLabel = "FILE",
      description = "Node positions for the map: a table of node, x, y, or a TNTP node file.")
  public @Nullable Path positions;

  @Mixin RouterArguments routers = new RouterArguments();
  @Mixin TextArguments text = new TextArguments();

  @Mixin EditArguments edits = new EditArguments();
  @Mixin LimitArguments limits = new LimitArguments();

  public InputOptions options() {
    InputOptions options = routers.addTo(limits.addTo(text.options()));
    for (String column : columns) {
      int equals = column.indexOf('=');
      checkArgument(
          equals > 0, "--column takes ROLE=HEADING, such as source=\"Side A\", but got %s", column);
      options = options.withColumn(column.substring(0, equals), column.substring(equals + 1));
    }
    for (String heading : ignoredColumns) {
      options = options.withIgnoredColumn(heading);
    }
    for (Assumption assumption : assumptions) {
      options = options.withAssumption(assumption);
    }
    options = with(options, links, InputOptions::withLinks);
    options = with(options, capacityAttribute, InputOptions::withCapacityAttribute);
    options = with(options, costAttribute, InputOptions::withCostAttribute);
    options = with(options, defaultCapacity, InputOptions::withDefaultCapacity);
    options = with(options, demandScale, InputOptions::withDemandScale);
    options = with(options, allPairs, InputOptions::withAllPairs);
    options = with(options, targetUtilization, InputOptions::withTargetUtilization);
    options = with(options, linksSheet, InputOptions::withLinksSheet);
    options = with(options, demandsSheet, InputOptions::withDemandsSheet);
    options = with(options, period, InputOptions::withPeriod);
    options = with(options, combination, InputOptions::withCombination);
    options = with(options, capacityUnit, InputOptions::withCapacityUnit);
    options = with(options, demandUnit, InputOptions::withDemandUnit);
    options = with(options, nodeNaming, InputOptions::withNodeNaming);
    options = mirrorDemands ? options.withMirroredDemands(true) : options;
    return skipUnreachable ? options.withSkipUnreachable(true) : options;
  }

  static <T> InputOptions with(
      InputOptions options, @Nullable T value, BiFunction<InputOptions, T, InputOptions> setter) {
    return value == null ? options : setter.apply(options, value);
  }

  /** Reads the files. The question that is then asked refuses any doubt, and gives the warnings. */
  public Input read() throws InputException {
    return read(options(), FailureChoice.USUAL);
  }

  /** The same, so that the account of the input covers the risk groups too. */
  public Input read(InputOptions options, FailureChoice failing) throws InputException {
    InputOptions all =
        failing
            .groupsAttribute()
            .filter(name -> !Role.RISK_GROUP.isNamedBy(name))
            .map(name -> options.withColumn(Role.RISK_GROUP.toString(), name))
            .orElse(options);
    Input read = Input.inspect(network, demands, all);
    Input edited = edits.applyTo(positions == null ? read : read.withPositions(positions));
    Optional<Path> groups = failing.groupsFile().or(all::groups);
    return groups.isPresent() ? edited.withRiskGroups(groups.get()) : edited;
  }

  public void warn(Terminal terminal, List<String> aboutInput) {
    text.warn(terminal, aboutInput);
  }

  public CaveatLog newLog(Terminal terminal) {
    return new CaveatLog(terminal::warn, text.strict);
  }

  public boolean isStrict() {
    return text.strict;
  }

  public boolean hasEdits() {
    return edits.areGiven();
  }

  public String title() {
    return String.valueOf(network.getFileName());
  }

  /** See {@link OutputPaths}. */
  public void checkOutputs(@Nullable Path... outputs) throws IOException {
    checkOutputsBeside(null, outputs);
  }

  /** The same where one more file is read. */
  public void checkOutputsBeside(@Nullable Path alsoRead, @Nullable Path... outputs)
      throws IOException {
    OutputPaths.check(all(alsoRead), outputs);
  }

  /** Returns all the files that are read, with a null for each that is not given. */
  public List<@Nullable Path> all(@Nullable Path alsoRead) {
    List<@Nullable Path> inputs = new ArrayList<>(demands);
    Collections.addAll(inputs, network, positions, limits.allowedPaths, alsoRead);
    Collections.addAll(inputs, routers.interfaces, routers.counters, routers.totals);
    inputs.addAll(edits.files());
    return inputs;
  }
}
