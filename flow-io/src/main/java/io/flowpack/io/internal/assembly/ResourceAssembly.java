package io.flowpack.io.internal.assembly;

import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;
import static io.flowpack.io.internal.options.ReadingOptions.NODE_NAMES;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Document;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Terms;
import io.flowpack.io.internal.formats.Formats;
import io.flowpack.io.internal.options.NodeNaming;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Network;
import io.flowpack.model.Resource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns what the files say of nodes, endpoints and classes into a network's resources. */
final class ResourceAssembly {
  private record Member(int node, Terms terms) {
    String endpoint() {
      return terms.cell(Role.ENDPOINT);
    }
  }

  private final Draft draft;
  private final Document document;
  private final Settings options;
  private final ClassNames classes;
  private final Map<Integer, Terms> nodeRows;
  private final List<Resource> resources = new ArrayList<>();

  /** Reads any table of nodes into the draft, so it comes before the network is made of that. */
  ResourceAssembly(Draft draft, Document document, ClassNames classes, Settings options)
      throws InputException {
    this.draft = draft;
    this.document = document;
    this.classes = classes;
    this.options = options;
    Optional<Headings> table = noted(Formats.nodeTable(document, options));
    nodeRows = table.isPresent() ? NodeRows.addTo(draft, table.get()) : Map.of();
  }

  /** Notes what each column is read as, for {@code info}. */
  private Optional<Headings> noted(Optional<Headings> table) {
    table.ifPresent(
        found ->
            draft.sideTables.put(new Place(found.body().place().name(), List.of()), found.uses()));
    return table;
  }

  /** Returns the network with them. */
  Network addTo(Network network, LinkAssembly links) throws InputException {
    ResourceAmounts amounts = new ResourceAmounts(network, options);
    List<Map.Entry<Integer, Terms>> ofNodes = new ArrayList<>();
    draft.nodeTerms.forEach(
        (id, terms) -> ofNodes.add(Map.entry(network.indexOf(id).orElseThrow(), terms)));
    ofNodes.addAll(nodeRows.entrySet());
    addThroughputs(ofNodes, amounts);
    addMembers(members(network, ofNodes), network, amounts);
    resources.addAll(
        new ClassLinks(network, links, classes, options)
            .read(draft, noted(Formats.classTable(document, options)), amounts));
    Network limited = resources.isEmpty() ? network : network.withResources(resources);
    return options.has(EARLIER_RULES) ? limited.withoutPorts() : limited;
  }

  /** Of two rows for a node, the later one's cells win where they are filled in. */
  private void addThroughputs(List<Map.Entry<Integer, Terms>> rows, ResourceAmounts amounts)
      throws InputException {
    double[] capacity =
        amounts.capacities(Lists.transform(rows, Map.Entry::getValue), Role.THROUGHPUT);
    Map<Integer, Resource> byNode = new LinkedHashMap<>();
    for (int i = 0; i < capacity.length; i++) {
      int node = rows.get(i).getKey();
      Terms row = rows.get(i).getValue();
      Resource limit = byNode.getOrDefault(node, Resource.throughput(node, capacity[i]));
      limit =
          amounts.priced(row.has(Role.THROUGHPUT) ? limit.withCapacity(capacity[i]) : limit, row);
      byNode.put(
          node,
          row.has(Role.HANDLING_COST)
              ? limit.withCost(
                  row.numbers().cost(row.text(Role.HANDLING_COST), row.line(), "handling cost"))
              : limit);
    }
    byNode.values().stream()
        .filter(limit -> Double.isFinite(limit.capacity()) || limit.cost().orElse(0) > 0)
        .forEach(resources::add);
  }

  private List<Member> members(Network network, List<Map.Entry<Integer, Terms>> ofNodes)
      throws InputException {
    List<Member> members = new ArrayList<>();
    for (Map.Entry<Integer, Terms> node : ofNodes) {
      node.getValue()
          .items(Role.ENDPOINT, Role.ENDPOINT, Role.CAPACITY, Role.SHARE, Role.UPGRADE_COST)
          .forEach(item -> members.add(new Member(node.getKey(), item)));
    }
    Optional<Headings> table = noted(Formats.endpointTable(document, options));
    if (table.isPresent()) {
      List<Terms> rows =
          new SideRows(table.get())
              .with(Role.ENDPOINT, "endpoint")
              .with(Role.NODE, "member")
              .with(Role.CAPACITY, "capacity of the member")
              .with(Role.SHARE, "share")
              .with(Role.UPGRADE_COST, "price of added capacity", Topic.PRICE)
              .read(Role.ENDPOINT, name -> false);
      NodeLookup lookup =
          new NodeLookup(
              network, table.get().body().place(), Lists.transform(rows, NodeRows::name), options);
      for (Terms row : rows) {
        if (NodeRows.name(row).isEmpty()) {
          throw row.error("the cell under " + Place.quote(row.heading(Role.NODE)) + " is empty");
        }
        members.add(new Member(lookup.find(row.line(), NodeRows.name(row)), row));
      }
    }
    return members;
  }

  private void addMembers(List<Member> members, Network network, ResourceAmounts amounts)
      throws InputException {
    double[] capacity = amounts.capacities(Lists.transform(members, Member::terms), Role.CAPACITY);
    UnaryOperator<String> key =
        name -> options.has(NODE_NAMES, NodeNaming.EXACT) ? name : Names.loose(name);
    Set<String> ofNodes =
        members.isEmpty()
            ? Set.of()
            : network.nodes().stream()
                .flatMap(node -> Stream.of(node.id(), node.label()))
                .map(key)
                .collect(Collectors.toSet());
    ListMultimap<String, Integer> byEndpoint =
        Multimaps.index(
            ContiguousSet.closedOpen(0, members.size()), i -> key.apply(members.get(i).endpoint()));
    Map<String, String> byLetters = new HashMap<>();
    for (List<Integer> rows : Multimaps.asMap(byEndpoint).values()) {
      Member first = members.get(rows.get(0));
      String name = first.endpoint();
      if (ofNodes.contains(key.apply(name))) {
        throw first
            .terms()
            .error(
                "the endpoint "
                    + Place.quote(name)
                    + " has the name of a node, so a demand could mean either; rename one");
      }
      String alike = byLetters.putIfAbsent(Names.key(name), name);
      if (alike != null && !options.has(NODE_NAMES, NodeNaming.EXACT)) {
        first
            .terms()
            .place()
            .doubt(
                first.terms().line(),
                "the endpoints "
                    + Place.quote(alike)
                    + " and "
                    + Place.quote(name)
                    + " differ only in punctuation; write them alike, or keep them apart with"
                    + " --node-names exact");
      }
      double[] shares = shares(name, Lists.transform(rows, members::get), network);
      for (int i = 0; i < shares.length; i++) {
        Member member = members.get(rows.get(i));
        for (Resource port :
            shares[i] == 0
                ? List.<Resource>of()
                : List.of(
                    Resource.sending(name, member.node()),
                    Resource.receiving(name, member.node()))) {
          resources.add(
              amounts
                  .priced(
                      Double.isNaN(shares[i]) ? port : port.withShare(shares[i]), member.terms())
                  .withCapacity(capacity[rows.get(i)]));
        }
      }
    }
  }

  /**
   * Returns each member's share, or NaN if there are none. A member with a share of 0 takes no
   * part.
   */
  private static double[] shares(String endpoint, List<Member> members, Network network)
      throws InputException {
    Terms first = members.get(0).terms();
    Map<Integer, Terms> seen = new HashMap<>();
    double[] shares = new double[members.size()];
    for (int i = 0; i < shares.length; i++) {
      Terms row = members.get(i).terms();
      Terms earlier = seen.put(members.get(i).node(), row);
      if (earlier != null) {
        throw row.error(
            Place.quote(Labels.label(network, members.get(i).node()))
                + " is a member of "
                + Place.quote(endpoint)
                + " twice, also on line "
                + earlier.line()
                + "; add up its ports in one row");
      }
      String share = row.text(Role.SHARE);
      if (row.has(Role.SHARE) != first.has(Role.SHARE)) {
        throw row.error(
            "only some members of "
                + Place.quote(endpoint)
                + " have a share; give all of them one, or none");
      }
      boolean isPercent = share.endsWith("%");
      shares[i] =
          share.isEmpty()
              ? Double.NaN
              : row.numbers()
                      .cost(
                          Names.trim(CharMatcher.is('%').trimTrailingFrom(share)),
                          row.line(),
                          "share")
                  / (isPercent ? 100 : 1);
      if (isPercent != first.text(Role.SHARE).endsWith("%") && shares[i] != 0 && shares[0] != 0) {
        throw row.error(
            "only some shares of " + Place.quote(endpoint) + " are in percent; write all alike");
      }
    }
    if (Arrays.stream(shares).allMatch(share -> share == 0)) {
      throw first.error("all shares of " + Place.quote(endpoint) + " are 0");
    }
    return shares;
  }
}
