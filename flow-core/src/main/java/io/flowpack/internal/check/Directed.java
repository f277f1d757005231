package io.flowpack.internal.check;

import static java.lang.Double.POSITIVE_INFINITY;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Operations on doubles that round in a chosen direction, and not at all where they are exact. */
public final class Directed {
  /** Below this, the error of a product may itself underflow. */
  private static final double TINY = 0x1p-900;

  private static final int DIGITS = 40;

  private Directed() {}

  public static double sumDown(double a, double b) {
    double sum = a + b;
    double error = Math.abs(a) >= Math.abs(b) ? b - (sum - a) : a - (sum - b);
    return error < 0 ? Math.nextDown(sum) : sum;
  }

  public static double productDown(double a, double b) {
    double product = a * b;
    if (a == 0 || b == 0) {
      return 0;
    }
    if (Math.abs(product) < TINY) {
      return a > 0 == b > 0 ? Math.max(0, Math.nextDown(product)) : Math.nextDown(product);
    }
    return Math.fma(a, b, -product) < 0 ? Math.nextDown(product) : product;
  }

  public static double sumUp(double a, double b) {
    return 0 - sumDown(-a, -b);
  }

  public static double productUp(double a, double b) {
    return 0 - productDown(-a, b);
  }

  /** Takes a dividend that is not negative, and a positive divisor. */
  public static double quotientUp(double dividend, double divisor) {
    double quotient = dividend / divisor;
    return productDown(quotient, divisor) < dividend ? Math.nextUp(quotient) : quotient;
  }

  public static double down(BigDecimal exact) {
    double near = exact.doubleValue();
    while (near == POSITIVE_INFINITY
        || (Double.isFinite(near) && new BigDecimal(near).compareTo(exact) > 0)) {
      near = Math.nextDown(near);
    }
    return near;
  }

  public static double up(BigDecimal exact) {
    return 0 - down(exact.negate());
  }

  static double quotientDown(BigDecimal dividend, BigDecimal divisor) {
    return down(dividend.divide(divisor, new MathContext(DIGITS, RoundingMode.FLOOR)));
  }

  static double quotientUp(BigDecimal dividend, BigDecimal divisor) {
    return 0 - quotientDown(dividend.negate(), divisor);
  }
}
