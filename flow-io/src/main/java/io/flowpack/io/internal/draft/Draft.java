package io.flowpack.io.internal.draft;

import static io.flowpack.io.internal.options.ReadingOptions.LINKS;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableTable;
import com.google.common.collect.ListMultimap;
import io.flowpack.io.InputException;
import io.flowpack.io.RoutingArea;
import io.flowpack.io.internal.decode.Limits;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Names;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Node;
import io.flowpack.model.Objective;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What a network file says, before options are applied. Every format's reader fills one of these.
 */
public final class Draft {
  /** Stands for a value that has parts of its own. */
  public static final String NESTED = "(a nested value)";

  /**
   * A link, with the text of its attributes. Those are kept by column, as there may be millions.
   */
  public final class RawLink {
    private final int line;
    private final int row = rows++;
    private final LinkModel model;
    private int source;
    private int target;

    private RawLink(int line, int source, int target, LinkModel model) {
      this.line = line;
      this.source = source;
      this.target = target;
      this.model = model;
    }

    public int line() {
      return line;
    }

    public int source() {
      return source;
    }

    public int target() {
      return target;
    }

    public LinkModel model() {
      return model;
    }

    /** Returns an attribute's text; empty if the link lacks it. */
    public String text(Optional<String> attribute) {
      AttributeColumn column = attribute.isPresent() ? columns.get(attribute.get()) : null;
      return column == null ? "" : column.get(row);
    }

    public void set(AttributeColumn attribute, String text) {
      attribute.set(row, text);
    }
  }

  public final Place place;
  public final String format;
  public final List<Node> nodes = new ArrayList<>();
  public final List<RawLink> links = new ArrayList<>();
  public final Set<String> attributeNames = new LinkedHashSet<>();
  public final Uses uses = new Uses();

  /** The demands that the same file holds. */
  public DemandList demands;

  /** Amounts that are one commodity, by node: positive for a supply and negative for a sink. */
  public final Map<Integer, Double> supplies = new TreeMap<>();

  /**
   * Whether the supplies follow NetworkX, where a link with no capacity is unlimited, and one with
   * no weight is free.
   */
  public boolean suppliesOnNodes;

  /** Whether every node has a demand of 0, so that with negative costs it is a circulation. */
  public boolean mayCirculate;

  /** Whether the reader has applied --links itself, as rows that hold both directions need. */
  public boolean modelsAreSettled;

  /** The nodes of each zone, where demands name zones. */
  public final ListMultimap<String, Integer> zones = ArrayListMultimap.create();

  /** The modules on sale for some links, by their places in the list. */
  public final Map<Integer, List<CapacityModule>> modules = new HashMap<>();

  /** What the file says of how often nodes are down, by their ids. */
  public final Map<String, ChanceColumns.Cells> nodeChances = new HashMap<>();

  /**
   * What the file says of the throughput, the handling cost and the endpoints of nodes, by their
   * ids.
   */
  public final Map<String, Terms> nodeTerms = new LinkedHashMap<>();

  public Optional<Objective> objective = Optional.empty();
  public NumberReader numbers;

  /** The unit that a title or a header gives, in bit/s. */
  public OptionalDouble unit = OptionalDouble.empty();

  /** The attribute by which each capacity is multiplied. */
  public Optional<String> lanes = Optional.empty();

  /** Whether a link that states no capacity has none, as in SNDlib, rather than an unknown one. */
  public boolean missingCapacityIsZero;

  /**
   * Whether the format says what all attributes mean, so that none that is left out raises a doubt.
   */
  public boolean hasStandardAttributes;

  /** Whether some capacity is only what SNMP states where it has none to state. */
  public boolean hasUnknownSpeeds;

  /** Whether every link should have every attribute, as the rows of a table do. */
  public boolean tabular;

  /** The part of a router's database that was read, if the file is one. */
  public Optional<RoutingArea> area = Optional.empty();

  /** Says which routers' dumps are needed, if the database shows areas that it does not hold. */
  public Optional<String> missingAreas = Optional.empty();

  /** The other files that the reader used. */
  public final Map<Place, Uses> sideTables = new LinkedHashMap<>();

  private Numbering<String> ids = new Numbering<>();
  private final Map<String, AttributeColumn> columns = new HashMap<>();
  private int rows;

  public Draft(Place place, String format) {
    this.place = place;
    this.format = format;
    numbers = new NumberReader(place);
    demands = new DemandList(place);
  }

  /** What a file calls undirected is shared. */
  public static LinkModel model(boolean directed) {
    return directed ? LinkModel.DIRECTED : LinkModel.SHARED;
  }

  /** Returns how a link is understood, by the file or by --links. */
  public LinkModel modelOf(RawLink link, Settings options) {
    return modelsAreSettled ? link.model() : options.find(LINKS).orElse(link.model());
  }

  /** Returns what the file's format calls a link's named values. */
  public String kindOfAttribute() {
    return tabular ? "column" : "link attribute";
  }

  public void addNode(int line, Node node) throws InputException {
    if (node.id().isEmpty()) {
      throw place.error(line, "a node has no name");
    }
    if (nodes.size() == Limits.MOST_NODES) {
      throw place.error(line, "there are more nodes than the limit of " + Limits.MOST_NODES);
    }
    if (ids.of(node.id()) < nodes.size()) {
      throw place.error(line, "the node " + Place.quote(node.id()) + " is declared twice");
    }
    nodes.add(node);
  }

  /**
   * Returns what the file says of how often nodes are down, as it stands, by node id and heading.
   */
  public ImmutableTable<String, String, String> chancesOfNodes() {
    ImmutableTable.Builder<String, String, String> all = ImmutableTable.builder();
    for (Node node : nodeChances.isEmpty() ? List.<Node>of() : nodes) {
      Optional.ofNullable(nodeChances.get(node.id()))
          .ifPresent(
              cells ->
                  cells.filled().forEach((heading, text) -> all.put(node.id(), heading, text)));
    }
    return all.buildOrThrow();
  }

  public boolean hasNode(String id) {
    return ids.find(id) != Numbering.NONE;
  }

  /** For formats in which naming a node declares it. Returns its index. */
  public int ensureNode(int line, String id) throws InputException {
    int index = ids.of(id);
    if (index == nodes.size()) {
      addNode(line, Node.of(id));
    }
    return index;
  }

  /** Takes each node to be the one of this index, which is itself or an earlier one that stays. */
  public void joinNodes(int[] standsFor) {
    List<Node> before = List.copyOf(nodes);
    nodes.clear();
    ids = new Numbering<>();
    IntStream.range(0, standsFor.length)
        .filter(node -> standsFor[node] == node)
        .mapToObj(before::get)
        .forEach(
            node -> {
              ids.of(node.id());
              nodes.add(node);
            });
    for (RawLink link : links) {
      link.source = ids.find(before.get(standsFor[link.source]).id());
      link.target = ids.find(before.get(standsFor[link.target]).id());
    }
  }

  public int index(int line, String id) throws InputException {
    int exact = ids.find(id);
    int index = exact != Numbering.NONE ? exact : ids.find(Names.loose(id));
    if (index == Numbering.NONE) {
      throw place.error(
          line,
          id.isEmpty()
              ? "a link lacks one of its ends"
              : "the node " + Place.quote(id) + " is not declared");
    }
    return index;
  }

  public void addLink(
      int line, String source, String target, LinkModel model, Map<String, String> attributes)
      throws InputException {
    RawLink link = addLink(line, index(line, source), index(line, target), model);
    attributes.forEach((name, text) -> link.set(attribute(name), text));
  }

  /** Adds a link that has no attributes yet. */
  public RawLink addLink(int line, int source, int target, LinkModel model) {
    RawLink link = new RawLink(line, source, target, model);
    links.add(link);
    return link;
  }

  /** Returns an attribute of the links, which it declares if it is new. */
  public AttributeColumn attribute(String name) {
    attributeNames.add(name);
    return columns.computeIfAbsent(name, first -> new AttributeColumn());
  }
}
