package io.flowpack.io.internal.workbench;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import io.flowpack.io.Caveats;
import io.flowpack.io.DecimalMark;
import io.flowpack.io.InputException;
import io.flowpack.io.NodeNaming;
import io.flowpack.io.internal.decode.Rates;
import io.flowpack.io.internal.edits.Column;
import io.flowpack.io.internal.edits.Edit;
import io.flowpack.io.internal.edits.EditRow;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.output.PlainText;
import io.flowpack.io.internal.page.MapData;
import io.flowpack.io.internal.page.Page;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.io.internal.writers.CsvTables;
import io.flowpack.io.read.Input;
import io.flowpack.model.Node;
import io.flowpack.model.Period;
import io.flowpack.planning.Scenario;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** What the workbench says of its input, which no call changes. */
record Overview(Input input, Settings settings, Caveats caveats, List<Scenario> groups, MapData map)
    implements JsonOutput.Members {
  @Override
  public void writeTo(JsonGenerator json) throws IOException {
    List<String> names = nodeNames();
    JsonOutput.writeTexts(json, "nodes", names);
    JsonOutput.writeTexts(
        json,
        "periods",
        input.periods().stream().map(Period::name).filter(name -> !name.isEmpty()).toList());
    JsonOutput.writeTexts(
        json,
        "warnings",
        List.copyOf(
            Sets.union(
                ImmutableSet.copyOf(caveats.assumed()), ImmutableSet.copyOf(caveats.unknown()))));
    json.writeObjectFieldStart("page");
    json.writeStringField(
        "title", settings.title() + (input.deductions().isEmpty() ? "" : ", with deduced demands"));
    json.writeStringField("routing", Body.spelling(settings.routing()));
    json.writeStringField("busiestPeriod", busiestPeriod().name());
    json.writeStringField("unit", unit());
    json.writeBooleanField("hasGroups", !groups.isEmpty());
    json.writeNumberField("targetUtilization", settings.targetUtilization());
    json.writeNumberField("fixedEdits", input.edits().size());
    json.writeStringField("editsFile", settings.words().fileName(settings.title(), "edits"));
    json.writeStringField(
        "positionsFile", settings.words().fileName(settings.title(), "positions"));
    json.writeBooleanField(
        "decimalComma", input.options().decimalMark().equals(Optional.of(DecimalMark.COMMA)));
    JsonOutput.writeTexts(
        json, "nodeCells", Lists.transform(CsvTables.names(input.network()), PlainText::guard));
    Page.writeCaveats(json, caveats);
    map.writeTo(json);
    json.writeEndObject();
  }

  private Period busiestPeriod() {
    return Collections.max(
        input.periods(),
        Comparator.comparingDouble(period -> SolutionPhrases.totalDemand(period.demands())));
  }

  private String unit() {
    OptionalDouble unit = input.network().rateUnit();
    return unit.isPresent() ? Rates.name(unit.getAsDouble()) : "";
  }

  /**
   * One list of edits names all its nodes by id or all by label, so further ones must follow suit.
   */
  private List<String> nodeNames() throws InputException {
    List<Node> nodes = input.network().nodes();
    Optional<NodeNaming> naming = input.options().nodeNaming();
    if (naming.equals(Optional.of(NodeNaming.ID))) {
      return Lists.transform(nodes, Node::id);
    }
    if (naming.equals(Optional.of(NodeNaming.LABEL)) || editsUseLabels()) {
      Multiset<String> labels = HashMultiset.create(Lists.transform(nodes, Node::label));
      return Lists.transform(
          nodes, node -> labels.count(node.label()) == 1 ? node.label() : node.id());
    }
    return CsvTables.names(input.network());
  }

  private boolean editsUseLabels() throws InputException {
    Set<String> names = new HashSet<>();
    for (String row : input.options().edits()) {
      Edit edit = EditRow.parse(row);
      names.addAll(List.of(edit.get(Column.SOURCE), edit.get(Column.TARGET)));
    }
    return input.network().nodes().stream()
        .anyMatch(
            node ->
                names.contains(node.label()) && input.network().indexOf(node.label()).isEmpty());
  }
}
