package io.flowpack.packing;

/**
 * What was declared about an oracle.
 *
 * @param rows the paper's m
 * @param lowest the paper's L, the least value of any row
 * @param width the paper's ω; no row exceeds lowest + width
 * @param relativeError the paper's δ1
 * @param absoluteError the paper's δ2
 */
record OracleTerms(
    int rows, double lowest, double width, double relativeError, double absoluteError) {
  /** Room for rounding in an oracle that computes its values. */
  private static final double SLACK = 1e-12;

  void check(Answer<?> answer) {
    RowValues values = answer.values;
    double slack = SLACK * (width + Math.abs(lowest));
    double least = lowest - slack;
    double most = lowest + width + slack;
    for (int i = 0; i < values.size(); i++) {
      double value = values.value(i) * (double) answer.repeats;
      if (!(value >= least && value <= most)) {
        throw outOfRange(answer, values.row(i), value);
      }
    }
    if (values.size() > 0 && values.row(values.size() - 1) >= rows) {
      throw new OracleException(
          "the oracle's point "
              + answer.point
              + " has a value in row "
              + values.row(values.size() - 1)
              + ", but there are only "
              + rows
              + " rows");
    }
    if (values.size() < rows && (least > 0 || most < 0)) {
      throw new OracleException(
          "the oracle's point " + answer.point + " leaves rows at 0, " + range());
    }
    if (answer.repeats > 1 && lowest != 0) {
      throw new OracleException("an answer may be repeated only where the lowest value is 0");
    }
  }

  private OracleException outOfRange(Answer<?> answer, int row, double value) {
    return new OracleException(
        "the oracle's point " + answer.point + " has " + value + " in row " + row + ", " + range());
  }

  private String range() {
    return "outside the declared range from " + lowest + " to " + (lowest + width);
  }

  /** Returns what a weighted value proves about the optimum, given the oracle's error. */
  double bound(double weightedValue, boolean covering) {
    return covering
        ? Math.min(lowest + width, (weightedValue + absoluteError) / (1 - relativeError))
        : Math.max(lowest, (weightedValue - absoluteError) / (1 + relativeError));
  }
}
