package io.flowpack.cli;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableSet;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Area;
import io.flowpack.model.Bundle;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Demand;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.model.Tunnel;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A tiny study in which each feature is drawn on its own: as files and options for the command
 * line, and as a model that no reader has touched.
 */
final class DrawnStudy {
  final SplittableRandom random;
  final DrawnResources resources;
  final Network network;
  final List<Period> periods = new ArrayList<>();

  /** Those that a plan or a tuning must survive. */
  final List<Scenario> failures = new ArrayList<>();

  final String failureOptions;

  /**
   * For some seeds the file has links that the model lacks, and these options take them out. They
   * also name the tables of resources.
   */
  final String editOptions;

  /**
   * For some series, this takes the links between two nodes down in one period. It is among the
   * edits.
   */
  final String maintenanceOptions;

  private final List<Area> areas;
  private final int nodes;
  private final boolean listsModules;
  private final boolean hasSetupCosts;
  private final double weightUnit;
  private final int emptyOneIn;
  private final List<Link> links = new ArrayList<>();
  private final List<LinkTraits> traits = new ArrayList<>();
  private final Map<String, List<Integer>> groups = new LinkedHashMap<>();
  private final StringBuilder linkRows =
      new StringBuilder(
          "source,target,direction,capacity,upgrade_cost,igp_weight,latency,srlg,modules,shared_segment,setup_cost,status,count,classes,name\n");
  private final StringBuilder demandRows =
      new StringBuilder("period,source,target,demand,protected,max_hops,class\n");

  DrawnStudy(long seed, boolean limitsHops) {
    this(seed, limitsHops, false);
  }

  /** With {@code failsByDefault}, some studies have no failure option, as for a plan. */
  DrawnStudy(long seed, boolean limitsHops, boolean failsByDefault) {
    this(seed, limitsHops, failsByDefault, false);
  }

  /** Also has OSPF areas, or IS-IS levels, and waypoints. */
  static DrawnStudy asDeployed(long seed) {
    return new DrawnStudy(seed, false, true, true);
  }

  private DrawnStudy(long seed, boolean limitsHops, boolean failsByDefault, boolean isDeployed) {
    areas =
        !isDeployed
            ? List.of()
            : seed % 3 == 0
                ? List.of(Area.LEVEL_2, Area.LEVEL_1, Area.BOTH_LEVELS)
                : List.of(Area.ospf("0"), Area.ospf("1"), Area.ospf("0"));
    String areaHeading =
        !isDeployed ? "" : seed % 3 == 0 ? "isis_level,min_links," : "area,min_links,";
    linkRows.insert(0, areaHeading);
    demandRows.insert(0, isDeployed ? "via," : "");
    random = new SplittableRandom(seed);
    resources = new DrawnResources(seed);
    nodes = 3 + random.nextInt(2);
    listsModules = oneIn(5);
    hasSetupCosts = seed % 7 < 3;
    weightUnit = pick(1.0, 1.0, 1.0, 0.25, 1 / 3.0, 1e5);
    emptyOneIn = pick(1, 4, 4, 4, 8, 1000);
    boolean edited = seed % 4 == 1;
    if (edited) {
      linkRows.append(
          deployedCells(0, 1)
              + "spare,0,duplex,9,1,1,1,duct,\n"
              + deployedCells(0, 1)
              + "0,1,duplex,99,0,1,1,bridge,\n");
    }
    String removals = edited ? " --edit remove,1,0,link=#1 --edit remove,spare" : "";
    for (int node = 0; node < nodes; node++) {
      join(node, (node + 1) % nodes);
    }
    for (int more = random.nextInt(3); more > 0; more--) {
      int from = random.nextInt(nodes);
      join(from, other(from));
    }
    for (int node = 0; seed % 5 == 2 && node < 3; node++) {
      addRow(node, (node + 1) % 3, LinkModel.DUPLEX, "lan");
    }
    boolean lonely = oneIn(8);
    if (lonely) {
      addRow(nodes, nodes, LinkModel.DIRECTED, "");
    }
    network =
        resources.addTo(Network.of(lonely ? nodes + 1 : nodes, links).withTraits(traits), nodes);
    for (int count = pick(1, 1, 2, 3); periods.size() < count; ) {
      addPeriod(limitsHops);
    }
    failureOptions = drawFailures(failsByDefault);
    maintenanceOptions = periods.size() > 1 && seed / 3 % 2 == 0 ? drawMaintenance(seed) : "";
    editOptions = removals + maintenanceOptions + resources.options() + separateRows();
  }

  /** The reader rightly doubts shared links that are listed from both ends. */
  private String separateRows() {
    return links.stream()
            .anyMatch(
                link ->
                    link.shared()
                        && links.stream()
                            .anyMatch(
                                other ->
                                    (other.shared() || other.capacity() == link.capacity())
                                        && other.source() == link.target()
                                        && other.target() == link.source()))
        ? " --assume separate-rows"
        : "";
  }

  private String drawMaintenance(long seed) {
    SplittableRandom own = new SplittableRandom(~seed);
    Link chosen = links.get(own.nextInt(links.size()));
    Set<Integer> ends = ImmutableSet.of(chosen.source(), chosen.target());
    if (ends.size() < 2) {
      return "";
    }
    int period = own.nextInt(periods.size());
    periods.set(
        period,
        periods
            .get(period)
            .withLinksDown(
                ImmutableIntArray.copyOf(
                    IntStream.range(0, links.size())
                        .filter(
                            e ->
                                ends.equals(
                                    ImmutableSet.of(
                                        links.get(e).source(), links.get(e).target()))))));
    return " --edit remove," + chosen.source() + "," + chosen.target() + ",period=p" + period;
  }

  boolean oneIn(int count) {
    return random.nextInt(count) == 0;
  }

  @SafeVarargs
  final <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private int other(int node) {
    return (node + 1 + random.nextInt(nodes - 1)) % nodes;
  }

  private void join(int from, int to) {
    LinkModel model = pick(LinkModel.values());
    addRow(from, to, model, "");
    if (model == LinkModel.DIRECTED && !oneIn(5)) {
      addRow(to, from, model, "");
    }
  }

  private void addRow(int from, int to, LinkModel model, String segment) {
    double capacity =
        oneIn(emptyOneIn) ? 0 : oneIn(15) ? POSITIVE_INFINITY : pick(2.5, 4.0, 5.0, 10.0, 20.0);
    double price = oneIn(10) ? POSITIVE_INFINITY : pick(0.0, 1.0, 1.0, 1.7, 2.0, 3.0, 5.0, 50.0);
    double weight = weightUnit * random.nextInt(1, 4);
    int latency = random.nextInt(1, 6);
    String group = pick("", "", "duct", "bridge");
    List<CapacityModule> modules =
        !listsModules || oneIn(6)
            ? List.of()
            : Stream.of(4, 10)
                .filter(size -> !oneIn(4))
                .map(size -> new CapacityModule(size, random.nextInt(1, 2 * size)))
                .toList();
    double setupCost = hasSetupCosts ? 7.5 * (latency - 1) : 0;
    int members = latency % 2 + 1;
    String allowed = resources.drawAllowedClass();
    String rowName =
        allowed.equals("bulk")
            ? ""
            : resources.drawClassTerms(links.size(), model == LinkModel.DUPLEX ? 2 : 1);
    if (latency == 3) {
      linkRows.append(deployedCells(0, 1) + from + "," + to + ",duplex,50,0,1,1,duct,,,,down\n");
    }
    int area = links.isEmpty() || !segment.isEmpty() ? 0 : latency % 3;
    int minLinks = !areas.isEmpty() && latency == 5 ? members : 1;
    linkRows
        .append(deployedCells(area, minLinks))
        .append(
            Joiner.on(',')
                .join(
                    from,
                    to,
                    model,
                    text(capacity / members),
                    text(price),
                    weight,
                    latency,
                    group,
                    modules.stream()
                        .map(module -> module.size() + ":" + module.price())
                        .collect(joining(" ")),
                    segment,
                    setupCost,
                    "up",
                    members,
                    allowed,
                    rowName))
        .append('\n');
    for (Link link : model.apply(new Link(from, to, capacity, 1, price, false))) {
      if (!group.isEmpty()) {
        groups.computeIfAbsent(group, name -> new ArrayList<>()).add(links.size());
      }
      links.add(link);
      boolean isBundle = members > 1 && capacity > 0 && Double.isFinite(capacity);
      LinkTraits placed =
          areas.isEmpty() ? LinkTraits.NONE : LinkTraits.NONE.withArea(areas.get(area));
      traits.add(
          (isBundle ? placed.withBundle(new Bundle(capacity / members, minLinks)) : placed)
              .withWeight(weight)
              .withLatency(latency)
              .withModules(modules)
              .withSetupCost(setupCost)
              .withSegment(segment)
              .withClasses(allowed.isEmpty() ? Set.of() : Set.of(allowed)));
    }
  }

  /** Returns the first cells of a link's row: its area and its min_links, if the study has them. */
  private String deployedCells(int area, int minLinks) {
    return areas.isEmpty() ? "" : areas.get(area).name() + "," + minLinks + ",";
  }

  private static String text(double amount) {
    return Double.isInfinite(amount) ? "inf" : Double.toString(amount);
  }

  private void addPeriod(boolean limitsHops) {
    String name = "p" + periods.size();
    List<Demand> demands = new ArrayList<>();
    List<DemandTraits> own = new ArrayList<>();
    for (int count = random.nextInt(1, 4); count > 0; count--) {
      int source = random.nextInt(nodes);
      Demand demand =
          resources.drawEnds(
              new Demand(source, other(source), pick(1.0, 4.5, 5.0, 9.0, 13.0)), network);
      String trafficClass = resources.drawClass();
      boolean kept = !oneIn(5);
      boolean limited = limitsHops && oneIn(6);
      demands.add(demand);
      int via = areas.isEmpty() ? demand.source() : random.nextInt(nodes);
      boolean isSteered = via != demand.source() && via != demand.target();
      demandRows.append(areas.isEmpty() ? "" : (isSteered ? via : "") + ",");
      own.add(
          (isSteered ? DemandTraits.NONE.withTunnel(Tunnel.via(via)) : DemandTraits.NONE)
              .withProtection(kept)
              .withMaxHops(limited ? 2 : Integer.MAX_VALUE)
              .withTrafficClass(trafficClass));
      demandRows
          .append(
              Joiner.on(',')
                  .join(
                      name,
                      network.ends().get(demand.source()).id(),
                      network.ends().get(demand.target()).id(),
                      demand.amount(),
                      kept ? "yes" : "no",
                      limited ? "2" : "",
                      trafficClass))
          .append('\n');
    }
    periods.add(Period.of(name, demands).withTraits(own));
  }

  private String drawFailures(boolean failsByDefault) {
    boolean pairs = oneIn(6);
    boolean circuits = oneIn(2);
    boolean ofNodes = oneIn(4);
    boolean ofGroups = !groups.isEmpty() && oneIn(4);
    failures.addAll(circuits || pairs ? Scenarios.circuits(network) : List.of());
    failures.addAll(ofNodes ? Scenarios.nodes(network) : List.of());
    failures.addAll(pairs ? Scenarios.pairs(Scenarios.circuits(network)) : List.of());
    failures.addAll(ofGroups ? Scenarios.groups(network, groups) : List.of());
    if (failsByDefault && circuits && !pairs && !ofNodes && !ofGroups) {
      failures.addAll(Scenarios.members(network));
      failures.addAll(Scenarios.groups(network, groups));
      return "";
    }
    return failures.isEmpty()
        ? " --intact"
        : (circuits ? " --circuits" : "")
            + (pairs ? " --pairs" : "")
            + (ofNodes ? " --nodes" : "")
            + (ofGroups ? " --groups-attr srlg" : "");
  }

  /** Returns the name of a file that can hold the whole network. */
  String written() {
    return resources.areNone() ? "new.csv" : "new.graphml";
  }

  /** Returns the arguments that read that file with the demands. */
  String readBack() {
    return " " + written() + " demands.csv" + resources.assumptions() + separateRows();
  }

  /** Writes links.csv, demands.csv and the tables of resources. */
  void writeTo(Path folder) throws IOException {
    resources.writeTo(folder);
    // As exports end: neither row is data.
    Files.writeString(
        folder.resolve("links.csv"), linkRows + (nodes == 3 ? "\nFrom the inventory\n" : ""));
    Files.writeString(
        folder.resolve("demands.csv"),
        demandRows + (periods.size() > 1 && areas.isEmpty() ? "Max,0,1,99,yes,\n" : ""));
  }

  @Override
  public String toString() {
    return linkRows + "\n" + demandRows + resources;
  }
}
