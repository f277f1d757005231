package io.flowpack.cli;

import com.google.common.base.Joiner;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.Resource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Draws throughputs, an endpoint and classes for a {@link DrawnStudy}, as tables and as a model.
 */
final class DrawnResources {
  private static final String ENDPOINT = "exit";

  final boolean hasEndpoint;
  final boolean restrictsClasses;
  private final boolean hasThroughputs;
  private final boolean hasClassTerms;
  private final SplittableRandom random;
  private final List<Resource> classTerms = new ArrayList<>();
  private final Map<String, String> tables = new TreeMap<>();

  /** Three studies in five have none. */
  DrawnResources(long seed) {
    random = new SplittableRandom(seed * 31 + 7);
    boolean any = random.nextInt(5) < 2;
    hasEndpoint = any && random.nextBoolean();
    restrictsClasses = any && random.nextInt(3) == 0;
    hasThroughputs = any && random.nextBoolean();
    hasClassTerms = any && random.nextBoolean();
  }

  boolean areNone() {
    return tables.isEmpty() && !restrictsClasses;
  }

  /** Returns the one class that may use a row's links, or nothing for all. */
  String drawAllowedClass() {
    return restrictsClasses && random.nextInt(4) == 0 ? drawClass() : "";
  }

  String drawClass() {
    return restrictsClasses || hasClassTerms ? random.nextBoolean() ? "gold" : "bulk" : "";
  }

  /** Returns the name that the row needs, which has these links. */
  String drawClassTerms(int firstLink, int count) {
    if (!hasClassTerms || random.nextBoolean()) {
      return "";
    }
    double capacity = 2 + random.nextInt(9);
    IntStream.range(firstLink, firstLink + count)
        .forEach(e -> classTerms.add(Resource.classLimit("gold", e).withCapacity(capacity)));
    addRow("class-links", "class,link,capacity", "gold", "row" + firstLink, capacity);
    return "row" + firstLink;
  }

  /** Draws the rest on a network's first nodes. */
  Network addTo(Network network, int nodes) {
    List<Resource> all = new ArrayList<>();
    for (int node = 0; hasThroughputs && node < nodes; node += 2) {
      Resource limit = priced(Resource.throughput(node, 5 + random.nextInt(30)));
      all.add(limit);
      addRow("node-table", "node,throughput,upgrade_cost", node, limit.capacity(), price(limit));
    }
    for (int node = 1; hasEndpoint && node < 3; node++) {
      Resource out = priced(Resource.sending(ENDPOINT, node).withCapacity(3 + random.nextInt(12)));
      all.add(out);
      all.add(
          Resource.receiving(ENDPOINT, node)
              .withCapacity(out.capacity())
              .withUpgradeCost(out.upgradeCost()));
      addRow(
          "endpoints",
          "endpoint,node,capacity,upgrade_cost",
          ENDPOINT,
          node,
          out.capacity(),
          price(out));
    }
    all.addAll(classTerms);
    return all.isEmpty() ? network : network.withResources(all);
  }

  private Resource priced(Resource resource) {
    return random.nextInt(5) == 0 ? resource : resource.withUpgradeCost(1 + random.nextInt(4));
  }

  private static String price(Resource resource) {
    return Double.isFinite(resource.upgradeCost()) ? "" + resource.upgradeCost() : "";
  }

  private void addRow(String table, String heading, Object... cells) {
    tables.put(
        table, tables.getOrDefault(table, heading + "\n") + Joiner.on(',').join(cells) + "\n");
  }

  /** Moves one end of some demands to the endpoint. */
  Demand drawEnds(Demand demand, Network network) {
    int choice = hasEndpoint ? random.nextInt(4) : 3;
    int endpoint = network.endpoint(ENDPOINT).orElse(-1);
    return new Demand(
        choice == 0 ? endpoint : demand.source(),
        choice == 1 ? endpoint : demand.target(),
        demand.amount());
  }

  /** A link may name a class that no demand has drawn. */
  String assumptions() {
    return restrictsClasses || hasClassTerms ? " --assume class-names" : "";
  }

  String options() {
    return tables.keySet().stream()
        .map(name -> " --" + name + " " + name + ".csv")
        .collect(Collectors.joining("", assumptions(), ""));
  }

  void writeTo(Path folder) throws IOException {
    for (Map.Entry<String, String> table : tables.entrySet()) {
      Files.writeString(folder.resolve(table.getKey() + ".csv"), table.getValue());
    }
  }

  @Override
  public String toString() {
    return String.join("\n", tables.values());
  }
}
