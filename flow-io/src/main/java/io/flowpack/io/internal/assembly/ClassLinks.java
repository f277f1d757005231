package io.flowpack.io.internal.assembly;

import com.google.common.collect.Lists;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Terms;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Network;
import io.flowpack.model.Resource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads the own costs and limits of classes on links: from a table, and from the links' attribute
 * class_terms.
 */
final class ClassLinks {
  /**
   * @param isImplied whether the row names only the other direction of a duplex link
   */
  private record Row(int link, Terms terms, boolean isImplied) {}

  private final Network network;
  private final LinkAssembly links;
  private final ClassNames classes;
  private final Settings options;
  private final List<Row> rows = new ArrayList<>();

  ClassLinks(Network network, LinkAssembly links, ClassNames classes, Settings options) {
    this.network = network;
    this.links = links;
    this.classes = classes;
    this.options = options;
  }

  List<Resource> read(Draft draft, Optional<Headings> table, ResourceAmounts amounts)
      throws InputException {
    for (int e = 0; links.attributes.classTerms.isPresent() && e < links.origins.size(); e++) {
      Draft.RawLink raw = links.origins.get(e);
      Terms all =
          new Terms(
              draft.numbers,
              raw.line(),
              Map.of(Role.CLASS_TERMS, links.attributes.classTerms.get()),
              name -> raw.text(Optional.of(name)));
      for (Terms item :
          all.items(Role.CLASS_TERMS, Role.CLASS, Role.CAPACITY, Role.COST, Role.UPGRADE_COST)) {
        rows.add(new Row(e, item, false));
      }
    }
    if (table.isPresent()) {
      addRows(table.get());
    }
    return resources(amounts);
  }

  private void addRows(Headings table) throws InputException {
    List<Terms> listed =
        new SideRows(table)
            .with(Role.CLASS, "class")
            .with(Role.LINK_NAME, "link")
            .with(Role.SOURCE, "source")
            .with(Role.TARGET, "target")
            .with(Role.CAPACITY, "limit of the class")
            .with(Role.COST, "cost for the class", Topic.COST)
            .with(Role.UPGRADE_COST, "price of a higher limit", Topic.PRICE)
            .read(Role.CLASS, name -> false);
    List<String> names =
        listed.stream()
            .flatMap(row -> Stream.of(row.cell(Role.SOURCE), row.cell(Role.TARGET)))
            .filter(name -> !name.isEmpty())
            .toList();
    CircuitLookup circuits = new CircuitLookup(network, table.body().place(), names, options);
    for (Terms row : listed) {
      List<Integer> found =
          circuits.find(
              row.line(), row.cell(Role.SOURCE), row.cell(Role.TARGET), row.cell(Role.LINK_NAME));
      int source =
          row.cell(Role.SOURCE).isEmpty() ? -1 : circuits.node(row.line(), row.cell(Role.SOURCE));
      List<Integer> along =
          found.stream()
              .filter(
                  e ->
                      source < 0
                          || network.links().get(e).shared()
                          || network.links().get(e).source() == source)
              .toList();
      if (along.isEmpty()) {
        throw row.error(
            "no link leads from "
                + Place.quote(row.cell(Role.SOURCE))
                + " to "
                + Place.quote(row.cell(Role.TARGET))
                + ", only the other way");
      }
      for (int e : found) {
        if (along.stream().anyMatch(named -> named == e || isSameInFile(named, e))) {
          rows.add(new Row(e, row, !along.contains(e)));
        }
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // Equal parallel links differ only in that.
  private boolean isSameInFile(int link, int other) {
    return links.origins.get(link) == links.origins.get(other);
  }

  private List<Resource> resources(ResourceAmounts amounts) throws InputException {
    rows.sort(Comparator.comparing(Row::isImplied));
    double[] capacity = amounts.capacities(Lists.transform(rows, Row::terms), Role.CAPACITY);
    Map<List<Object>, Terms> seen = new HashMap<>();
    Set<String> barred = new HashSet<>();
    List<Resource> limits = new ArrayList<>();
    for (int i = 0; i < capacity.length; i++) {
      Terms terms = rows.get(i).terms();
      int link = rows.get(i).link();
      String name = classes.onLink(terms.cell(Role.CLASS), terms.place(), terms.line());
      Terms earlier = seen.putIfAbsent(List.of(name, link), terms);
      if (earlier != null && !rows.get(i).isImplied()) {
        throw terms.error(
            "the class "
                + Place.quote(name)
                + " has its terms on "
                + Labels.link(network, link)
                + " twice, also on line "
                + earlier.line());
      }
      Set<String> allowed = network.traits(link).classes();
      if (!allowed.isEmpty() && !allowed.contains(name) && barred.add(name)) {
        terms
            .place()
            .warn(
                terms.line(),
                "the class "
                    + Place.quote(name)
                    + " has terms on a link whose list of classes leaves it out, so it may not use"
                    + " that link");
      }
      Resource limit =
          amounts.priced(Resource.classLimit(name, link).withCapacity(capacity[i]), terms);
      if (earlier == null) {
        limits.add(
            terms.has(Role.COST)
                ? limit.withCost(terms.numbers().cost(terms.text(Role.COST), terms.line(), "cost"))
                : limit);
      }
    }
    return limits;
  }
}
