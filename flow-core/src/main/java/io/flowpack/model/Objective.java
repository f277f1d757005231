package io.flowpack.model;

import com.google.common.base.Ascii;

/** What to optimize. Below, l is a link's length, c its capacity and d a demand. */
public enum Objective {
  /** The largest factor by which all demands fit at once. The bound is Σ l·c / Σ d·dist. */
  CONCURRENT,
  /** The least peak utilization that carries all demands. The bound is Σ d·dist / Σ l·c. */
  CONGESTION,
  /** The most total flow, with demands as caps. The bound is Σ l·c + Σ d·max(0, 1 − dist). */
  MAX_FLOW,
  /** The least cost within capacity. The bound is Σ d·dist − Σ l·c, with dist under cost + l. */
  MIN_COST,
  /** The cheapest added capacity. The bound is Σ d·dist − Σ l·c, with l at most the price. */
  UPGRADE,
  /**
   * Max-min fair shares of demand, none above 1, class by class. The value is the least share in
   * the first class; see {@link FairLevel}.
   */
  FAIR;

  /** Returns whether larger values are better, so that the bound lies above the value. */
  public boolean isMaximized() {
    return this == CONCURRENT || this == MAX_FLOW || this == FAIR;
  }

  /** Returns whether the value is a ratio of demand to capacity, one way up or the other. */
  public boolean isRatio() {
    return scalesDemands() || scalesCapacity();
  }

  /** Returns whether the value is a cost, whose bound is Σ d·dist − Σ l·c. */
  public boolean isCost() {
    return paysLinkCosts() || buysCapacity();
  }

  /** Returns whether the paths carry every demand times the value. */
  public boolean scalesDemands() {
    return this == CONCURRENT;
  }

  /** Returns whether links may carry their capacity times the value. */
  public boolean scalesCapacity() {
    return this == CONGESTION;
  }

  /**
   * Returns whether a demand is only the most to carry, so that it may be unlimited or left out.
   */
  public boolean capsDemands() {
    return this == MAX_FLOW;
  }

  /** Returns whether each unit of flow pays the costs of its links. */
  public boolean paysLinkCosts() {
    return this == MIN_COST;
  }

  /** Returns whether load above capacity is paid for, so that a link with none may be built. */
  public boolean buysCapacity() {
    return this == UPGRADE;
  }

  /** Returns whether each demand gets a share of its own, proved by {@link FairLevel}s. */
  public boolean sharesFairly() {
    return this == FAIR;
  }

  /** Returns the name used on the command line and in files. */
  @Override
  public String toString() {
    return Ascii.toLowerCase(name()).replace('_', '-');
  }
}
