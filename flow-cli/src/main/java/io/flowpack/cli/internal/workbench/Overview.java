package io.flowpack.cli.internal.workbench;

import static io.flowpack.cli.internal.options.SharedOptions.ROUTING;
import static io.flowpack.cli.internal.options.SharedOptions.START_PERIOD;
import static io.flowpack.io.internal.options.ReadingOptions.EDIT;
import static io.flowpack.io.internal.options.ReadingOptions.NODE_NAMES;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import io.flowpack.cli.internal.questions.Inputs;
import io.flowpack.io.Caveats;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.edits.Column;
import io.flowpack.io.internal.edits.Edit;
import io.flowpack.io.internal.edits.EditRow;
import io.flowpack.io.internal.options.NodeNaming;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.io.read.Input;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.Period;
import io.flowpack.planning.Scenarios;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What the workbench says of its input, which no call changes. */
record Overview(Input input, Settings asked, Caveats caveats) {
  /** Returns the state in which the page opens. */
  State start() {
    return new State(
            Optional.empty(), Inputs.of(input).all(EDIT), asked.get(ROUTING), /* isOfPage= */ true)
        .in(
            asked
                .find(START_PERIOD)
                .orElseGet(() -> SolutionPhrases.busiest(input.periods()).name()));
  }

  JsonObject json(boolean hasGroups, JsonObject places, SavedStudy study) throws InputException {
    State start = start();
    Network asRead = input.withoutEdits().network();
    JsonObject page =
        JsonObject.of(
                "start",
                JsonObject.of("edits", start.cells())
                    .and("period", start.period().orElse(""))
                    .and("routing", start.routing()))
            .and("study", study.toml(start))
            .and("fileStem", study.stem())
            .and("nodeNames", nodeNames(asRead))
            .and("nodeIds", Lists.transform(asRead.nodes(), Node::id))
            .and("hasGroups", hasGroups)
            .and("hasBundles", !Scenarios.members(asRead).isEmpty())
            .and("jobOptions", JobOrder.usualFields(asked, study.opened()))
            .and("places", places);
    return JsonObject.of("nodes", nodeNames(input.network()))
        .and(
            "periods",
            input.periods().stream().map(Period::name).filter(name -> !name.isEmpty()).toList())
        .and(
            "warnings",
            Sets.union(
                ImmutableSet.copyOf(caveats.assumed()), ImmutableSet.copyOf(caveats.unknown())))
        .and("page", page);
  }

  /**
   * One list of edits names all its nodes by id or all by label, so further ones must follow suit.
   */
  private List<String> nodeNames(Network network) throws InputException {
    List<Node> nodes = network.nodes();

    if (asked.has(NODE_NAMES, NodeNaming.ID)) {
      return Lists.transform(nodes, Node::id);
    }
    if (asked.has(NODE_NAMES, NodeNaming.LABEL) || editsUseLabels()) {
      Multiset<String> labels = HashMultiset.create(Lists.transform(nodes, Node::label));
      return Lists.transform(
          nodes, node -> labels.count(node.label()) == 1 ? node.label() : node.id());
    }
    return Labels.inFiles(network);
  }

  private boolean editsUseLabels() throws InputException {
    Set<String> names = new HashSet<>();
    for (String row : Inputs.of(input).all(EDIT)) {
      Edit edit = EditRow.parse(row);
      names.addAll(List.of(edit.get(Column.SOURCE), edit.get(Column.TARGET)));
    }
    Network asRead = input.withoutEdits().network();
    return asRead.nodes().stream()
        .anyMatch(node -> names.contains(node.label()) && asRead.indexOf(node.label()).isEmpty());
  }
}
