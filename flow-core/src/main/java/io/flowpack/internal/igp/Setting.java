package io.flowpack.internal.igp;

/**
 * What the routers are told. A link that forwards nothing has an infinite weight. Never changed.
 */
public final class Setting {
  public final double[] weight;
  public final int[][] via;

  public Setting(double[] weight, int[][] via) {
    this.weight = weight;
    this.via = via;
  }
}
