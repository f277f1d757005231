package io.flowpack.model;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * A position on a map.
 *
 * @param x the longitude, or any coordinate that grows to the right
 * @param y the latitude, or any coordinate that grows upwards
 */
public record Point(double x, double y) {
  /** Checks that both coordinates are finite. */
  public Point {
    checkArgument(Double.isFinite(x) && Double.isFinite(y), "coordinates must be finite");
  }
}
