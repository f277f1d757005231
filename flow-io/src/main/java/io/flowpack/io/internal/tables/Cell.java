package io.flowpack.io.internal.tables;

import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.Network;

/** A value that is written differently for people, in CSV and in JSON, as a node is. */
public record Cell(String shown, Object csv, Object json) {
  public static final Cell EMPTY = new Cell("", "", JsonObject.NULL);

  public static Cell ofMoney(double sum, Network network) {
    return new Cell(Figures.money(sum, network), sum, sum);
  }
}
