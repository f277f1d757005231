package io.flowpack.cli.internal.workbench;

import static io.flowpack.cli.internal.options.SharedOptions.ROUTING;
import static io.flowpack.io.internal.options.ReadingOptions.DECIMAL;
import static io.flowpack.io.internal.options.ReadingOptions.EDIT;
import static io.flowpack.io.internal.options.ReadingOptions.NODE_NAMES;
import static io.flowpack.io.internal.options.ReadingOptions.TARGET_UTILIZATION;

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
import io.flowpack.io.internal.output.PlainText;
import io.flowpack.io.internal.page.PageData;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.io.read.Input;
import io.flowpack.model.Node;
import io.flowpack.model.Period;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;

/** What the workbench says of its input, which no call changes. */
record Overview(Input input, Settings asked, Caveats caveats) {
  JsonObject json(boolean hasGroups, JsonObject places) throws InputException {
    CommandWords words = new CommandWords(asked);
    OptionalDouble unit = input.network().rateUnit();
    JsonObject page =
        JsonObject.of("title", Inputs.pageTitle(asked, input))
            .and("routing", asked.get(ROUTING))
            .and("busiestPeriod", SolutionPhrases.busiest(input.periods()).name())
            .and("unit", unit.isPresent() ? Rates.name(unit.getAsDouble()) : "")
            .and("hasGroups", hasGroups)
            .and("targetUtilization", asked.get(TARGET_UTILIZATION))
            .and("fixedEdits", input.edits().size())
            .and("editsFile", words.fileName("edits"))
            .and("positionsFile", words.fileName("positions"))
            .and("decimalComma", asked.has(DECIMAL, DecimalMark.COMMA))
            .and("nodeCells", Lists.transform(Labels.inFiles(input.network()), PlainText::guard))
            .and("caveats", PageData.caveats(caveats))
            .and(places);
    return JsonObject.of("nodes", nodeNames())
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
  private List<String> nodeNames() throws InputException {
    List<Node> nodes = input.network().nodes();

    if (asked.has(NODE_NAMES, NodeNaming.ID)) {
      return Lists.transform(nodes, Node::id);
    }
    if (asked.has(NODE_NAMES, NodeNaming.LABEL) || editsUseLabels()) {
      Multiset<String> labels = HashMultiset.create(Lists.transform(nodes, Node::label));
      return Lists.transform(
          nodes, node -> labels.count(node.label()) == 1 ? node.label() : node.id());
    }
    return Labels.inFiles(input.network());
  }

  private boolean editsUseLabels() throws InputException {
    Set<String> names = new HashSet<>();
    for (String row : Inputs.of(input).all(EDIT)) {
      Edit edit = EditRow.parse(row);
      names.addAll(List.of(edit.get(Column.SOURCE), edit.get(Column.TARGET)));
    }
    return input.network().nodes().stream()
        .anyMatch(
            node ->
                names.contains(node.label()) && input.network().indexOf(node.label()).isEmpty());
  }
}
