package io.flowpack.cli.internal.options;

import static io.flowpack.io.internal.options.ValueType.COUNT;
import static io.flowpack.io.internal.options.ValueType.FILE_TO_READ;
import static io.flowpack.io.internal.options.ValueType.FILE_TO_WRITE;
import static io.flowpack.io.internal.options.ValueType.NAME;
import static io.flowpack.io.internal.options.ValueType.NUMBER;
import static io.flowpack.io.internal.options.ValueType.oneOf;

import io.flowpack.Options;
import io.flowpack.io.internal.options.Option;
import io.flowpack.io.internal.options.OptionGroup;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.options.ValueType;
import io.flowpack.io.internal.page.Move;
import io.flowpack.model.Objective;
import io.flowpack.planning.Rerouting;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * The options that several commands take, beside those about the input, which are {@link
 * ReadingOptions}.
 */
public final class SharedOptions {
  /** The command line gives these by their place, and a study file by their names. */
  private static final OptionGroup INPUTS = new OptionGroup("");

  public static final Option<Path> NETWORK =
      INPUTS.add(
          "network NETWORK",
          FILE_TO_READ,
          "GraphML, CSV, .xlsx, DIMACS, SNDlib, TNTP, GMNS, REPETITA, pyNTM, GML, GEXF, DOT,"
              + " node-link JSON or a router's IS-IS or OSPF database, also in gzip.");
  public static final Option<Path> DEMANDS =
      INPUTS.repeated(
          "demands DEMANDS",
          FILE_TO_READ,
          "A list or a square table of demands, unless NETWORK holds them. Several files are a"
              + " series.");

  private static final OptionGroup SINGLES = new OptionGroup("Options");
  public static final Option<Path> STUDY =
      SINGLES.add(
          "study FILE",
          FILE_TO_READ,
          "Take the inputs and the options from this TOML file, unless they are given here.");
  public static final Option<Rerouting> ROUTING =
      SINGLES.add(
          "routing KIND",
          oneOf(Rerouting.values()),
          Rerouting.OPTIMAL,
          "optimal (default), or ecmp: by the IGP weights.");
  public static final Option<Boolean> FAST_REROUTE =
      SINGLES.flag(
          "fast-reroute",
          "Under --routing ecmp, also count the loads just after each failure, while only the"
              + " routers beside it know.");
  public static final Option<String> START_PERIOD =
      SINGLES.add(
          "start-period NAME",
          NAME,
          "Open the page in this period. Default: the one with most demand.");
  public static final Option<Objective> OBJECTIVE =
      SINGLES.add(
          "objective NAME",
          oneOf(Objective.values()),
          "concurrent, congestion, max-flow, min-cost, upgrade or fair. Default: concurrent, or"
              + " what a DIMACS file states.");

  public static final Option<Boolean> STRICT =
      new OptionGroup(ReadingOptions.READING_FILES)
          .flag("strict", "Take any warning about the input as an error.");

  public static final OptionGroup FAILURES = new OptionGroup(ReadingOptions.WHAT_FAILS);
  public static final Option<Boolean> CIRCUITS = FAILURES.flag("circuits", "Fail each circuit.");
  public static final Option<Boolean> MEMBERS =
      FAILURES.flag("members", "Fail one member of each bundle.");
  public static final Option<Boolean> NODES = FAILURES.flag("nodes", "Fail each node.");
  public static final Option<Boolean> PAIRS =
      FAILURES.flag(
          "pairs", "Fail every two circuits. To survive that, plan and igp also fail each alone.");
  public static final Option<Integer> SAMPLE =
      FAILURES.add("sample N", COUNT, "Draw only N failures of each kind, from the seed.");
  public static final Option<Boolean> INTACT = FAILURES.flag("intact", "Fail nothing.");

  public static final String BUYING = "What is on sale";
  public static final Option<ModuleChoice> MODULE_SIZE =
      new OptionGroup(BUYING)
          .repeated(
              "module-size C[:PRICE]",
              new ValueType<>(ValueType.Form.NUMBER_OR_TEXT, List.of(), ModuleChoice::parse),
              "Buy whole modules. A plan takes several with prices, as in 100G:1,400G:2.5.");

  public static final String WRITING = "What is written";

  public static final ValueType<Path> NETWORK_TO_WRITE =
      FILE_TO_WRITE.mustBe(
          "a name that ends in .graphml or .csv",
          file -> OutputFormat.of(file).filter(OutputFormat::holdsOnlyNetwork).isPresent());

  public static final OptionGroup RESULT = new OptionGroup(WRITING);
  public static final Option<Path> OUTPUT =
      RESULT.add("output FILE", FILE_TO_WRITE, "Write the result as JSON.");
  public static final Option<Boolean> JSON =
      RESULT.flag("json", "Print the result as JSON, in place of the summary.");
  public static final Option<Path> TABLES_CSV =
      RESULT.add(
          "tables-csv FOLDER",
          FILE_TO_WRITE,
          "Write each table of the answer, whole, as a CSV file in this folder.");
  public static final Option<Path> REPORT =
      new OptionGroup(WRITING).add("report FILE", FILE_TO_WRITE, "Write an HTML page with a map.");

  public static final Option<Move> MOVE =
      new OptionGroup(WRITING)
          .repeated(
              "move NODE,X,Y",
              ValueType.of(
                  ValueType.Form.TEXT,
                  "a node and a position, such as Oslo,10.7,59.9",
                  Move::parse),
              "Draw this node there on the map. It changes no answer.");

  public static final OptionGroup UPGRADES = new OptionGroup(WRITING);
  public static final Option<Path> UPGRADES_CSV =
      UPGRADES.add("upgrades-csv FILE", FILE_TO_WRITE, "Write what to buy.");
  public static final Option<Path> UPGRADED_NETWORK =
      UPGRADES.add(
          "upgraded-network FILE", NETWORK_TO_WRITE, "Write the new network, as .graphml or .csv.");

  public static final String RUNNING = "How it is solved";
  public static final OptionGroup SOLVING = new OptionGroup(RUNNING);
  public static final Option<Double> EPSILON =
      SOLVING.add(
          "epsilon E",
          NUMBER,
          "The gap to certify. Default: 0.01; in the command availability, 0.1 of the downtime.");
  public static final Option<Double> TIME_LIMIT =
      SOLVING.add(
          "time-limit SECONDS",
          NUMBER.mustBe("positive", seconds -> seconds > 0),
          "Then stop with the best result so far.");
  public static final Option<Integer> THREADS =
      SOLVING.add("threads N", COUNT, "Default: all processors. Never changes the result.");
  public static final Option<Long> SEED =
      SOLVING.add("seed N", ValueType.LONG, 1L, "The seed of all random choices. Default: 1.");
  public static final Option<String> SPARK =
      new OptionGroup(RUNNING)
          .add(
              "spark MASTER",
              NAME,
              "Solve the scenarios on Spark, such as local[2] or spark://host:7077.");

  private SharedOptions() {}

  /** Returns the solver's options as {@link #SOLVING} sets them. */
  public static Options solving(Settings asked) {
    Options options = Options.defaults().withSeed(asked.get(SEED));
    options = asked.find(EPSILON).map(options::withEpsilon).orElse(options);
    options = asked.find(THREADS).map(options::withThreads).orElse(options);
    return asked
        .find(TIME_LIMIT)
        .map(seconds -> Duration.ofNanos((long) Math.ceil(seconds * 1e9)))
        .map(options::withTimeLimit)
        .orElse(options);
  }

  /** Returns what summaries and pages call the input. */
  public static String title(Settings asked) {
    return String.valueOf(asked.get(NETWORK).getFileName());
  }

  /** Returns the files that the options name for reading, or for writing. */
  public static List<Path> files(Settings asked, ValueType.Form use) {
    return asked.inOrder().stream()
        .filter(setting -> setting.option().type.form() == use)
        .map(setting -> (Path) setting.value())
        .toList();
  }
}
