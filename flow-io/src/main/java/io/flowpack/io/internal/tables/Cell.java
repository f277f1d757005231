package io.flowpack.io.internal.tables;

import io.flowpack.io.internal.output.JsonObject;

/** A value that is written differently for people, in CSV and in JSON, as a node is. */
public record Cell(String shown, Object csv, Object json) {
  public static final Cell EMPTY = new Cell("", "", JsonObject.NULL);
}
