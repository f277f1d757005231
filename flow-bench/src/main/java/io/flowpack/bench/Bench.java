package io.flowpack.bench;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.model.Objective;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Prints the tables named in its argument, separated by commas, or "all". */
public final class Bench {
  private Bench() {}

  /** Runs the benchmarks. */
  public static void main(String[] args) {
    Instances instances = Instances.at(Path.of(System.getProperty("bench.data", "")));
    double cap = Double.parseDouble(System.getProperty("bench.cap", "60"));
    PeerTables peers = new PeerTables(instances, cap);
    ScaleTables scale = new ScaleTables(instances);
    QualityTables quality = new QualityTables(instances);
    Map<String, Runnable> tables = new LinkedHashMap<>();
    tables.put("times", scale::times);
    tables.put("lp", peers::concurrent);
    tables.put("max-flow", peers::maxFlow);
    tables.put("columns", peers::columnGeneration);
    tables.put("single", new SingleCommodityTables(cap)::print);
    tables.put("large", scale::large);
    tables.put("growth", scale::growth);
    tables.put("warm", scale::warmStart);
    tables.put("failures", scale::failures);
    PlanTables plans = new PlanTables(instances, cap);
    tables.put("worst", plans::worst);
    tables.put("plans", plans::plans);
    tables.put("series", plans::series);
    tables.put("paths", new PathTables(instances, cap)::deployable);
    tables.put("fair", new PathTables(instances, cap)::fair);
    tables.put("ecmp", new IgpTables(instances)::underFailure);
    tables.put("igp", new IgpTables(instances)::tuning);
    tables.put("windows", new WindowTable(instances)::print);
    tables.put("counters", new CounterTables(instances)::print);
    tables.put("dumps", DumpTable::print);
    tables.put("optima", quality::optima);
    tables.put("rounding", quality::rounding);
    tables.put("disjoint", DisjointPathTables::print);
    tables.put("matrix", OtherTables::matrix);
    tables.put("reading", OtherTables::reading);
    CommandTables commands = new CommandTables(instances, cap);
    tables.put("startup", commands::startup);
    tables.put("command", commands::againstPeers);
    tables.put("workbench", new WorkbenchTable(instances)::print);
    List<String> releases =
        Splitter.on(',').omitEmptyStrings().splitToList(System.getProperty("bench.releases", ""));
    tables.put("releases", () -> commands.againstReleases(releases));
    ModuleTables modules = new ModuleTables(instances, cap, releases);
    tables.put("modules", modules::modules);
    tables.put("new", modules::newNetworks);
    FamilyTables families = new FamilyTables(instances, cap, releases);
    tables.put("timetables", families::timetables);
    tables.put("commodities", families::commodities);
    tables.put("meshes", families::meshes);
    tables.put("verify", new VerifyTable(instances)::print);
    ResilienceTables resilience = new ResilienceTables(instances, cap);
    tables.put("protection", resilience::protection);
    tables.put("availability", resilience::availability);
    List<String> chosen =
        args.length == 0 || args[0].equals("all")
            ? List.copyOf(tables.keySet())
            : Splitter.on(',').splitToList(args[0]);
    if (!tables.keySet().containsAll(chosen)) {
      System.err.println("choose among " + tables.keySet() + ", or all");
      System.exit(2);
    }
    System.out.println(
        instances.describe()
            + "; Java "
            + Runtime.version()
            + " on "
            + Runtime.getRuntime().availableProcessors()
            + " processors");
    warmUp();
    chosen.forEach(name -> requireNonNull(tables.get(name)).run());
  }

  /** Lets the JIT see every objective before anything is timed. */
  private static void warmUp() {
    for (int round = 0; round < 8; round++) {
      for (Objective objective : EnumSet.complementOf(EnumSet.of(Objective.FAIR))) {
        Flowpack.solve(
            Generated.grid(12, 5000, round)
                .problem(objective, objective == Objective.MIN_COST ? 1 : 4),
            Options.defaults().withEpsilon(1e-3));
      }
    }
  }
}
