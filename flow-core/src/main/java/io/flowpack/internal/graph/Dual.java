package io.flowpack.internal.graph;

/** Link lengths and the bound that they prove. */
public final class Dual {
  public final double bound;
  public final double[] length;

  public Dual(double bound, double[] length) {
    this.bound = bound;
    this.length = length;
  }
}
