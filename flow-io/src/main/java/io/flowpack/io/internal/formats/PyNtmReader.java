package io.flowpack.io.internal.formats;

import com.google.common.collect.Maps;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Csv;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.KnownNetwork;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.options.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads pyNTM's model file, which is several tables, each under a line with its name. */
final class PyNtmReader {
  private PyNtmReader() {}

  static Draft read(Text text, Settings options) throws InputException {
    Table whole = Csv.read(text);
    Map<String, Table> tables = new LinkedHashMap<>();
    List<Row> rows = new ArrayList<>();
    for (Row row : whole.rows()) {
      if (row.size() == 1 && row.get(0).endsWith("_TABLE")) {
        rows = new ArrayList<>();
        if (tables.put(row.get(0), new Table(text.place(), rows, whole.separator(), "")) != null) {
          throw text.place().error(row.line(), "this table is listed twice");
        }
      } else {
        rows.add(row);
      }
    }
    Table interfaces = tables.remove("INTERFACES_TABLE");
    if (interfaces == null) {
      throw text.place().error(0, "has no INTERFACES_TABLE on a line of its own");
    }
    Draft draft = LinkTable.read(interfaces, "pyNTM", options);
    for (Map.Entry<String, Table> table :
        Maps.filterValues(tables, found -> found.rows().size() > 1).entrySet()) {
      switch (table.getKey()) {
        case "NODES_TABLE" -> NodeTable.read(table.getValue(), draft, options);
        case "DEMANDS_TABLE" ->
            draft.demands =
                DemandTable.read(table.getValue(), options, new KnownNetwork(draft::hasNode, 1));
        default -> {
          draft.uses.found("section", List.of(table.getKey()));
          text.place()
              .doubt(
                  table.getValue().rows().get(0).line(),
                  "the "
                      + table.getKey()
                      + " may tie demands to tunnels, which ECMP cannot keep to",
                  Assumption.NO_TUNNELS,
                  Topic.WEIGHT);
        }
      }
    }
    return draft;
  }
}
