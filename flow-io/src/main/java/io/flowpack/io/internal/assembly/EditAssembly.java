package io.flowpack.io.internal.assembly;

import static io.flowpack.io.internal.options.ReadingOptions.COMBINE;
import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;
import static io.flowpack.io.internal.options.ReadingOptions.PERIOD;

import com.google.common.collect.Iterables;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Remark;
import io.flowpack.io.internal.edits.Column;
import io.flowpack.io.internal.edits.Edit;
import io.flowpack.io.internal.edits.EditAction;
import io.flowpack.io.internal.options.Combination;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Editor;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds what each edit names, hands it to an {@link Editor}, and says what it did. */
final class EditAssembly {
  final Editor editor;
  final LinkLookup links;
  final List<String> descriptions = new ArrayList<>();

  /** For each link that is removed, or down in some period, the index of the edit that did it. */
  final Map<Integer, Integer> takenOutBy = new HashMap<>();

  private final Reading reading;
  private final Network network;
  private final List<Remark> remarks;
  private final NodeLookup nodes;
  private final EditValues values;
  private final BitSet removedNodes = new BitSet();

  /** Takes at least one edit, and the reading's network, perhaps with positions. */
  EditAssembly(Reading reading, Network network, List<Edit> edits, List<Remark> remarks)
      throws InputException {
    this.reading = reading;
    this.network = network;
    this.remarks = remarks;
    editor = Editor.of(network, reading.periodsAsRead);
    links = new LinkLookup(network);
    values = new EditValues(reading, remarks);
    List<String> names =
        edits.stream()
            .flatMap(edit -> Stream.of(edit.get(Column.SOURCE), edit.get(Column.TARGET)))
            .filter(name -> !name.isEmpty())
            .toList();
    nodes =
        NodeLookup.withEndpoints(
            network, new Place(edits.get(0).origin(), remarks), names, reading.options);
    for (Edit edit : edits) {
      descriptions.add(apply(edit, node(edit, Column.SOURCE), node(edit, Column.TARGET)));
    }
  }

  private int node(Edit edit, Column end) throws InputException {
    if (!edit.has(end)) {
      return Editor.ANY;
    }
    int node = nodes.find(new Place(edit.origin(), remarks), edit.line(), edit.get(end));
    if (removedNodes.get(node)) {
      throw edit.error("an earlier edit has removed the node " + Place.quote(edit.get(end)));
    }
    return node;
  }

  private String apply(Edit edit, int source, int target) throws InputException {
    checkKeepsSupplies(edit, source, target);
    if (source == target
        && (edit.action() == EditAction.ADD || edit.action() == EditAction.DEMAND)) {
      throw edit.error("the source and the target are the same node");
    }
    boolean namesEndpoint = Math.max(source, target) >= network.nodes().size();
    if (!edit.action().changesDemands()
        && (namesEndpoint || (edit.action() == EditAction.CAPACITY && target == Editor.ANY))) {
      ResourceEdits resources = new ResourceEdits(editor, network, values);
      return namesEndpoint
          ? resources.ofMember(edit, Math.max(source, target), Math.min(source, target))
          : resources.ofThroughput(edit, source);
    }
    return switch (edit.action()) {
      case REMOVE -> remove(edit, source, target);
      case ADD -> add(edit, source, target);
      case CAPACITY ->
          set(
              edit,
              source,
              target,
              values.capacity(edit),
              (link, capacity) -> setCapacity(link, capacity, values.members(edit)));
      case WEIGHT ->
          set(
              edit,
              source,
              target,
              EditValues.plain(edit, Column.VALUE, "weight"),
              editor::setWeight);
      case MEMBERS -> setMembers(edit, source, target);
      case DEMAND -> setDemand(edit, source, target);
      case SCALE -> scale(edit, source, target);
    };
  }

  /** Supplies at several nodes are one demand over links that the file does not have. */
  private void checkKeepsSupplies(Edit edit, int source, int target) throws InputException {
    int ownNodes = reading.draft.nodes.size();
    if (reading.hasAddedLinks()
        && (edit.action().changesDemands()
            || Math.max(source, target) >= ownNodes
            || (target == Editor.ANY
                && links.at(source).stream()
                    .anyMatch(e -> links.all().get(e).opposite(source) >= ownNodes)))) {
      throw edit.error(
          "supplies at several nodes cannot be edited, only their links; --demand-scale multiplies"
              + " them");
    }
  }

  private String remove(Edit edit, int source, int target) throws InputException {
    if (target == Editor.ANY && (edit.has(Column.LINK) || edit.has(Column.ONE_WAY))) {
      throw edit.error("removing a link needs a target; with none, the whole node would go");
    }
    List<Integer> found =
        target == Editor.ANY ? links.at(source) : links.find(edit, source, target);
    String what =
        target == Editor.ANY
            ? "remove " + label(source) + ", its demands and " + Figures.count(found.size(), "link")
            : "remove " + circuits(edit, source, target, found);
    if (edit.has(Column.PERIOD)) {
      int period = periodsOf(edit)[0];
      Optional<String> chosen = reading.options.find(PERIOD);
      if (chosen.filter(name -> !name.equals(edit.get(Column.PERIOD))).isPresent()) {
        return what + when(edit) + ", which is not the period chosen";
      }
      if (reading.periodsAsRead.size() > 1 && (chosen.isEmpty() || edit.keepsLinks())) {
        takeDown(edit, period, target == Editor.ANY ? source : Editor.ANY, found);
        found.forEach(link -> takenOutBy.put(link, descriptions.size()));
        return what + when(edit);
      }
    }

    if (target == Editor.ANY) {
      editor.removeNode(source);
      removedNodes.set(source);
    } else {
      found.forEach(editor::removeLink);
    }
    found.forEach(links::remove);
    found.forEach(link -> takenOutBy.put(link, descriptions.size()));
    return what + when(edit);
  }

  /**
   * The links stay in the network, for the other periods. Takes the node that goes with them, if
   * any.
   */
  private void takeDown(Edit edit, int period, int node, List<Integer> found)
      throws InputException {
    if (reading.options.has(COMBINE)) {
      throw edit.error(
          "--combine makes one period of all, so nothing can be removed in just one of them");
    }
    if (node == Editor.ANY) {
      found.forEach(link -> editor.takeLinkDown(period, link));
    } else {
      editor.takeNodeDown(period, node);
    }
  }

  private String add(Edit edit, int source, int target) throws InputException {
    if (edit.has(Column.LINK)
        && !edit.has(Column.ONE_WAY)
        && links.hasNamed(source, target, edit.get(Column.LINK))) {
      throw edit.error(
          "a circuit between these nodes is already called " + Place.quote(edit.get(Column.LINK)));
    }
    Link forward = values.link(edit, source, target);
    LinkTraits traits = values.traits(edit, forward);
    if (!edit.has(Column.ONE_WAY)
        && links.hasLoneOneWayLink(source, target)
        && !reading.options.has(EARLIER_RULES)) {
      // Or else that link would take one of its directions as its own reverse.
      traits =
          traits.withCircuit(
              edit.has(Column.LINK)
                  ? edit.get(Column.LINK)
                  : "added " + (links.circuitCount(source, target) + 1));
    }
    for (Link link :
        (edit.has(Column.ONE_WAY) ? LinkModel.DIRECTED : LinkModel.DUPLEX).apply(forward)) {
      editor.addLink(link, traits);
      links.add(link, traits);
    }
    return "add "
        + circuit(edit, source, target)
        + " with capacity "
        + Figures.rate(forward.capacity(), network)
        + " and weight "
        + Figures.amount(traits.weight().orElse(forward.cost()));
  }

  private String set(
      Edit edit, int source, int target, double value, BiConsumer<Integer, Double> setter)
      throws InputException {
    List<Integer> found = links.find(edit, source, target);
    found.forEach(link -> setter.accept(link, value));
    return "set the "
        + edit.action()
        + " of "
        + circuits(edit, source, target, found)
        + " to "
        + (edit.action() == EditAction.CAPACITY
            ? Figures.rate(value, network)
            : Figures.amount(value));
  }

  /** A capacity such as 4x100G makes a bundle of that. */
  private void setCapacity(int link, double capacity, int members) {
    editor.setCapacity(link, capacity);
    if (members > 1 && capacity > 0) {
      editor.setBundle(link, capacity / members);
    }
  }

  /** A value with a sign counts from the members that there are. */
  private String setMembers(Edit edit, int source, int target) throws InputException {
    String text = edit.get(Column.VALUE).replace('\u2212', '-');
    if (!text.matches("[+-]?\\d{1,6}")) {
      throw edit.error("members takes their number, such as 3, or -1 for one fewer");
    }
    List<Integer> found = links.find(edit, source, target);
    int members = 0;
    for (int link : found) {
      members =
          Integer.parseInt(text) + (Character.isDigit(text.charAt(0)) ? 0 : editor.members(link));
      try {
        editor.setMembers(link, members);
      } catch (IllegalArgumentException unfit) {
        throw edit.error(String.valueOf(unfit.getMessage()));
      }
    }
    return "set the members of " + circuits(edit, source, target, found) + " to " + members;
  }

  private String setDemand(Edit edit, int source, int target) throws InputException {
    double amount = values.demand(edit);
    int[] periods = periodsOf(edit);
    // The demand that people see is the sum, so each period gets its share of it.
    boolean setsSum =
        reading.options.has(COMBINE, Combination.SUM) && !reading.options.has(EARLIER_RULES);
    for (int period : periods) {
      editor.setDemand(period, source, target, setsSum ? amount / periods.length : amount);
    }
    return "set the demand "
        + label(source)
        + " → "
        + label(target)
        + " to "
        + Figures.rate(amount, network)
        + when(edit);
  }

  private String scale(Edit edit, int source, int target) throws InputException {
    double factor = EditValues.plain(edit, Column.VALUE, "factor");
    long count =
        Arrays.stream(periodsOf(edit))
            .mapToLong(period -> editor.scaleDemands(period, source, target, factor))
            .sum();
    String which =
        (source == Editor.ANY ? "" : " from " + label(source))
            + (target == Editor.ANY ? "" : " to " + label(target))
            + when(edit);
    // Only the chosen period's demands are deduced.
    boolean undeduced =
        reading.deduced.isPresent()
            && edit.has(Column.PERIOD)
            && reading
                .options
                .find(PERIOD)
                .filter(chosen -> !chosen.equals(edit.get(Column.PERIOD)))
                .isPresent();
    if (count == 0 && !undeduced) {
      throw edit.error("there is no demand" + which + " to scale; the action demand adds one");
    }
    return "multiply " + Figures.count(count, "demand") + which + " by " + Figures.exact(factor);
  }

  private int[] periodsOf(Edit edit) throws InputException {
    List<Period> periods = reading.periodsAsRead;
    if (!edit.has(Column.PERIOD)) {
      return IntStream.range(0, periods.size()).toArray();
    }
    String name = edit.get(Column.PERIOD);
    int index = Iterables.indexOf(periods, period -> period.name().equals(name));
    if (index < 0) {
      throw edit.error(
          "there is no period "
              + Place.quote(name)
              + Names.nearest(
                      name, periods.stream().map(Period::name).filter(known -> !known.isEmpty()))
                  .map(nearest -> "; the nearest name is " + Place.quote(nearest))
                  .orElse("; the demands are not a series"));
    }
    return new int[] {index};
  }

  private static String when(Edit edit) {
    return edit.has(Column.PERIOD) ? " in " + edit.get(Column.PERIOD) : "";
  }

  private String circuits(Edit edit, int source, int target, List<Integer> found) {
    return circuit(edit, source, target)
        + " ("
        + Figures.count(found.size(), "link")
        + (found.stream().anyMatch(links::isOnSegment)
            ? "; the rest of their shared segment stays"
            : "")
        + ")";
  }

  private String circuit(Edit edit, int source, int target) {
    return label(source)
        + (edit.has(Column.ONE_WAY) ? " → " : " ↔ ")
        + label(target)
        + (edit.has(Column.LINK) ? " " + Place.quote(edit.get(Column.LINK)) : "");
  }

  private String label(int node) {
    return Labels.label(network, node);
  }
}
