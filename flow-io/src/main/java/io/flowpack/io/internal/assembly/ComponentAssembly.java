package io.flowpack.io.internal.assembly;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.io.internal.options.ReadingOptions.CANDIDATES;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.math.DoubleMath;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.ChanceColumns;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Shares;
import io.flowpack.model.Circuit;
import io.flowpack.model.Component;
import io.flowpack.model.FailureKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Gives each circuit, node and group its chance of failure: from the files, or else from the
 * options. It assumes none.
 */
public final class ComponentAssembly {
  private final Reading reading;
  private final Edited edited;
  private final Settings options;
  private final ImmutableList.Builder<Component> components = ImmutableList.builder();

  public ComponentAssembly(Reading reading, Edited edited, Settings options) {
    this.reading = reading;
    this.edited = edited;
    this.options = options;
  }

  /** Takes the groups of a link column and of a table, which are one where their names are. */
  public ImmutableList<Component> all(
      Map<String, Collection<Integer>> inColumn, Optional<RiskGroups> inTable)
      throws InputException {
    addCircuits();
    addMembers();
    addNodes();
    ListMultimap<String, Integer> groups = LinkedListMultimap.create();
    inColumn.forEach(groups::putAll);
    inTable.ifPresent(table -> table.linksByGroup().forEach(groups::putAll));
    checkArgument(
        !groups.isEmpty() || ReadingOptions.unavailability(options, FailureKind.GROUPS).isEmpty(),
        "--group-unavailability needs some groups: a column srlg, --groups FILE or --groups-attr"
            + " NAME");
    for (Scenario group : edited.riskGroups(groups.asMap())) {
      List<ChanceColumns.Cells> rows =
          inTable.map(table -> table.chances.get(group.name())).orElse(List.of());
      if (!add(group, FailureKind.GROUPS, rows)) {
        throw missing(
            "the group " + Place.quote(group.name()),
            rows,
            "a table of groups",
            "--group-unavailability");
      }
    }
    return components.build();
  }

  private void addCircuits() throws InputException {
    ListMultimap<Integer, ChanceColumns.Cells> byLink = ArrayListMultimap.create();
    List<ChanceColumns.Cells> asRead = reading.linkChances();
    for (int e = 0; e < asRead.size(); e++) {
      byLink.put(edited.finalIndex.applyAsInt(e), asRead.get(e));
    }
    for (Scenario circuit : Scenarios.circuits(edited.network)) {
      List<ChanceColumns.Cells> rows =
          circuit.failedLinks().stream().boxed().flatMap(e -> byLink.get(e).stream()).toList();
      if (!add(circuit, FailureKind.CIRCUITS, rows)
          && circuit.failedLinks().stream().anyMatch(this::mayCarry)) {
        throw missing(
            "the circuit " + Place.quote(circuit.name()), rows, "the links", "--unavailability");
      }
    }
  }

  /** A member with no chance of its own fails only with its circuit. */
  private void addMembers() throws InputException {
    Network network = edited.network;
    Optional<String> heading =
        Roles.of(options).first(Role.MEMBER_UNAVAILABILITY, reading.draft.attributeNames);
    for (Circuit circuit : network.circuits()) {
      Optional<Double> chance = ReadingOptions.unavailability(options, FailureKind.MEMBERS);
      for (String text :
          circuit.links().stream()
              .mapToObj(e -> heading.map(network.traits(e).notes()::get).orElse(""))
              .filter(text -> !NameLists.meansNothing(text))
              .distinct()
              .toList()) {
        chance =
            Optional.of(
                Shares.down(text, heading.orElseThrow().contains("%"))
                    .orElseThrow(
                        () ->
                            reading.draft.place.error(
                                0,
                                "the member unavailability "
                                    + Place.quote(text)
                                    + " of "
                                    + Place.quote(circuit.name())
                                    + " is not a share of time under a half, such as 0.05% or"
                                    + " 0.0005"))
                    .doubleValue());
      }
      chance.ifPresent(
          share -> components.addAll(Scenarios.membersByChance(network, circuit, share)));
    }
  }

  private boolean mayCarry(int link) {
    Link stated = edited.network.links().get(link);
    return stated.capacity() > 0
        || (options.has(CANDIDATES) && Double.isFinite(stated.upgradeCost()));
  }

  /** A node with no chance of its own never fails. */
  private void addNodes() throws InputException {
    List<Scenario> nodes = Scenarios.nodes(edited.network);
    for (int node = 0; node < nodes.size(); node++) {
      add(
          nodes.get(node),
          FailureKind.NODES,
          Stream.ofNullable(reading.draft.nodeChances.get(edited.network.nodes().get(node).id()))
              .toList());
    }
  }

  /** Returns false, and adds nothing, if it has no chance. */
  private boolean add(Scenario failure, FailureKind kind, List<ChanceColumns.Cells> rows)
      throws InputException {
    Optional<Double> stated = Optional.empty();
    int firstLine = 0;
    for (ChanceColumns.Cells row : rows) {
      OptionalDouble own = row.unavailability();
      if (own.isPresent() && stated.isEmpty()) {
        stated = Optional.of(own.getAsDouble());
        firstLine = row.line;
      } else if (own.isPresent()
          && !DoubleMath.fuzzyEquals(own.getAsDouble(), stated.get(), 1e-9 * stated.get())) {
        throw row.place()
            .error(
                row.line,
                Place.quote(failure.name())
                    + " fails as a whole, but its chance here is not the one on line "
                    + firstLine);
      }
    }
    Optional<Double> chance = stated.or(() -> ReadingOptions.unavailability(options, kind));
    chance.ifPresent(share -> components.add(failure.asComponent(kind, share)));
    return chance.isPresent();
  }

  private InputException missing(
      String what, List<ChanceColumns.Cells> rows, String table, String option) {
    String question =
        "how often is "
            + what
            + " down? Give "
            + table
            + " a column availability, or mtbf and mttr; or give "
            + option
            + " U for all that state none";
    return rows.isEmpty()
        ? reading.draft.place.error(0, question)
        : rows.get(0).place().error(rows.get(0).line, question);
  }
}
