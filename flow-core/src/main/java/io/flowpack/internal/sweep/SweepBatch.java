package io.flowpack.internal.sweep;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** What one task found: the figures of some scenarios, and each link's worst case among them. */
public final class SweepBatch implements Serializable {
  private static final long serialVersionUID = 1;

  public final List<ScenarioFigures> rows = new ArrayList<>();
  private final double[] worstUtilization;

  /** The first row that has it. */
  private final int[] worstRow;

  SweepBatch(int links) {
    worstUtilization = new double[links];
    worstRow = new int[links];
  }

  void add(ScenarioFigures row, IntToDoubleFunction utilization) {
    for (int link = 0; link < worstRow.length; link++) {
      if (utilization.applyAsDouble(link) > worstUtilization[link]) {
        worstUtilization[link] = utilization.applyAsDouble(link);
        worstRow[link] = rows.size();
      }
    }
    rows.add(row);
  }

  /** Returns a link's utilization in a row that is its worst, and else 0. */
  public double utilizationIfWorst(int row, int link) {
    return worstRow[link] == row ? worstUtilization[link] : 0;
  }
}
