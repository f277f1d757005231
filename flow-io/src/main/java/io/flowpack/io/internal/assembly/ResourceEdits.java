package io.flowpack.io.internal.assembly;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.edits.Column;
import io.flowpack.io.internal.edits.Edit;
import io.flowpack.io.internal.edits.EditAction;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Editor;
import io.flowpack.model.Network;
import io.flowpack.model.Resource;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The edits of a node's throughput and of an endpoint's members. Each returns what it did, in
 * words.
 */
record ResourceEdits(Editor editor, Network network, EditValues values) {
  /** Only a node that has one can be meant, as the row may as well have lost its target. */
  String ofThroughput(Edit edit, int node) throws InputException {
    Resource limit =
        find(each -> each.kind() == Resource.Kind.THROUGHPUT && each.place() == node).stream()
            .findAny()
            .orElseThrow(
                () ->
                    edit.error(
                        "capacity needs a target, as "
                            + Place.quote(Labels.label(network, node))
                            + " has no throughput to set"));
    checkPlain(edit);
    double capacity = values.capacity(edit);
    editor.setResource(limit.withCapacity(capacity));
    return "set the throughput of "
        + Labels.label(network, node)
        + " to "
        + Figures.rate(capacity, network);
  }

  /** Takes the endpoint, and what else the edit names. */
  String ofMember(Edit edit, int endpoint, int node) throws InputException {
    String name = Labels.label(network, endpoint);
    if (node == Editor.ANY
        || node >= network.nodes().size()
        || edit.action() == EditAction.WEIGHT) {
      throw edit.error(
          Place.quote(name)
              + " is an endpoint; with one of its nodes beside it, add, remove and capacity change"
              + " that member");
    }
    checkPlain(edit);
    String member = Labels.label(network, node);
    List<Resource> ports =
        find(each -> each.kind().isMember() && each.name().equals(name) && each.place() == node);
    if (ports.isEmpty() != (edit.action() == EditAction.ADD)) {
      throw edit.error(
          Place.quote(member)
              + (ports.isEmpty() ? " is no member of " : " is already a member of ")
              + Place.quote(name));
    }
    if (edit.action() == EditAction.REMOVE) {
      ports.forEach(editor::removeResource);
      return "remove " + member + " from the endpoint " + name;
    }
    if (ports.isEmpty()
        && !find(each -> each.name().equals(name) && each.share().isPresent()).isEmpty()) {
      throw edit.error(
          "the members of "
              + Place.quote(name)
              + " have shares, which an edit cannot give; add the member to the table of"
              + " endpoints");
    }
    double capacity = values.capacity(edit);
    (ports.isEmpty()
            ? List.of(Resource.sending(name, node), Resource.receiving(name, node))
            : ports)
        .forEach(port -> editor.setResource(port.withCapacity(capacity)));
    return (ports.isEmpty()
            ? "add " + member + " to the endpoint " + name + " with capacity "
            : "set the capacity of " + name + " at " + member + " to ")
        + Figures.rate(capacity, network);
  }

  private List<Resource> find(Predicate<Resource> test) {
    return editor.resources().stream().filter(test).toList();
  }

  private static void checkPlain(Edit edit) throws InputException {
    for (Column column : edit.cells().keySet()) {
      if (!Set.of(Column.ACTION, Column.SOURCE, Column.TARGET, Column.VALUE).contains(column)) {
        throw edit.error(
            "an edit of a throughput or of a member has no use for the "
                + column
                + " "
                + Place.quote(edit.get(column)));
      }
    }
  }
}
