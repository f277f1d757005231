package io.flowpack.internal.master;

/** A row Σ coefficient·x ≥ least, whose coefficients are at most about 1. */
public class Constraint {
  static final int LOOSE = -1;

  public final int[] columns;
  public final double[] coefficients;
  public final double least;

  /** The caller's own number for it. */
  public final int tag;

  public final double norm;

  /** Its slot in the basis while it is tight. */
  int slot = LOOSE;

  long lastTight;
  boolean watched;

  public Constraint(int[] columns, double[] coefficients, double least, int tag) {
    this.columns = columns;
    this.coefficients = coefficients;
    this.least = least;
    this.tag = tag;
    double squares = 0;
    for (double coefficient : coefficients) {
      squares += coefficient * coefficient;
    }
    norm = Math.sqrt(squares);
  }

  /** Returns by how much x falls short; negative if it has room. */
  public double shortfall(double[] x) {
    double sum = 0;
    for (int i = 0; i < columns.length; i++) {
      sum += coefficients[i] * x[columns[i]];
    }
    return least - sum;
  }
}
