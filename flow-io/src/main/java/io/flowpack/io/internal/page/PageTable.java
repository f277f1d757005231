package io.flowpack.io.internal.page;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.wording.Figures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A table of the page whose rows point at links on the map. */
final class PageTable {
  private static final int MOST_ROWS = 5_000;

  private record Line(
      String caption, ImmutableIntArray links, ImmutableIntArray failed, List<Object> cells) {}

  private final String name;
  private final String note;
  private final List<String> headings;
  private final List<Line> lines = new ArrayList<>();
  private int dropped;

  /** A heading that starts with # is over amounts, and one with % over shares. */
  PageTable(String name, String note, String... headings) {
    this.name = name;
    this.note = note;
    this.headings = List.of(headings);
  }

  void add(String caption, ImmutableIntArray links, ImmutableIntArray failed, Object... cells) {
    if (lines.size() < MOST_ROWS) {
      lines.add(new Line(caption, links, failed, List.of(cells)));
    } else {
      dropped++;
    }
  }

  /** Writes those that have rows. */
  static void writeAll(JsonGenerator json, PageTable... tables) throws IOException {
    json.writeArrayFieldStart("tables");
    for (PageTable table : tables) {
      if (!table.lines.isEmpty()) {
        table.write(json);
      }
    }
    json.writeEndArray();
  }

  private void write(JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", name);
    json.writeStringField(
        "note",
        note
            + (dropped == 0
                ? ""
                : " Only the first " + Figures.amount(MOST_ROWS) + " rows are in this page."));
    JsonOutput.writeTexts(json, "headings", headings);
    json.writeArrayFieldStart("rows");
    for (Line line : lines) {
      json.writeStartObject();
      json.writeStringField("caption", line.caption());
      JsonOutput.writeIndices(json, "links", line.links());
      JsonOutput.writeIndices(json, "failed", line.failed());
      JsonOutput.writeTexts(json, "cells", Lists.transform(line.cells(), String::valueOf));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }
}
