package io.flowpack.io.internal.wording;

import com.google.common.primitives.Ints;
import io.flowpack.model.Component;
import io.flowpack.model.FailureKind;
import io.flowpack.model.Network;
import io.flowpack.model.Status;
import io.flowpack.model.Uptime;
import io.flowpack.planning.Availability;
import io.flowpack.planning.Rerouting;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Availability in a planner's words. Limits are rounded outwards, so that they stay true. */
public final class AvailabilityPhrases {

  private AvailabilityPhrases() {}

  public static String answer(Availability found) {
    String traffic =
        found.rerouting() == Rerouting.ECMP
            ? "Under ECMP, all traffic fits "
            : "With the best rerouting, all traffic fits ";
    if (found.atLeast() == 1) {
      return traffic + "all of the time, as nothing that it needs can fail.";
    }
    if (found.atMost() < 1e-9) {
      return traffic + "next to none of the time.";
    }
    double scale = Math.max(1 - found.atMost(), (1 - found.atLeast()) / 100);
    boolean estimated = found.sampled() > 0 || found.gap() <= found.epsilon();
    return traffic
        + "between "
        + percent(found.atLeast(), scale, RoundingMode.FLOOR).toPlainString()
        + "% and "
        + percent(found.atMost(), scale, RoundingMode.CEILING).toPlainString()
        + "% of the time"
        + (estimated
            ? ", with about "
                + time(1 - found.estimate(), 1 - found.estimate(), 2, RoundingMode.HALF_EVEN)
                + " of downtime a year."
            : ".");
  }

  public static String proof(Availability found) {
    double least = 1 - found.atMost();
    double most = 1 - found.atLeast();
    String range =
        "between "
            + time(least, Math.min(most, 10 * least), 3, RoundingMode.FLOOR)
            + " and "
            + time(most, most, 3, RoundingMode.CEILING)
            + " a year";
    boolean certified = found.status() == Status.CERTIFIED;
    return (certified ? "Certified" : "Stopped early")
        + ": the downtime is "
        + (found.atLeast() == 1 ? "none" : range)
        + ", by "
        + Figures.count(found.states(), "state")
        + "."
        + (certified
            ? ""
            : " That is wider than the "
                + Figures.percent(found.epsilon())
                + " asked for"
                + (found.sampled() > 0
                    ? "; the estimate draws "
                        + Figures.amount(found.sampled())
                        + " of the other states."
                    : "."));
  }

  /** Says what fails, and what is assumed of it. */
  public static String assumptions(Availability found) {
    return "Failures are taken as independent: "
        + components(found.components())
        + "."
        + (found.study().periods().size() > 1
            ? " The " + Figures.count(found.study().periods().size(), "period") + " count equally."
            : "");
  }

  private static String components(List<Component> all) {
    List<String> parts = new ArrayList<>();
    for (FailureKind kind : FailureKind.values()) {
      String noun = kind.toString().substring(0, kind.toString().length() - 1);
      DoubleSummaryStatistics down =
          all.stream()
              .filter(each -> each.kind() == kind)
              .mapToDouble(Component::unavailability)
              .filter(share -> share > 0)
              .summaryStatistics();
      if (down.getCount() > 0) {
        parts.add(
            Figures.count(down.getCount(), noun)
                + " down "
                + Figures.percent(down.getMin())
                + (down.getMin() == down.getMax() ? "" : " to " + Figures.percent(down.getMax()))
                + (parts.isEmpty() ? " of the time" : ""));
      }
    }
    return parts.isEmpty() ? "nothing fails" : String.join(", ", parts) + ", and nothing else";
  }

  /** Says what a plan for an availability proves, and what it does not. */
  public static List<String> ofPlan(Uptime uptime) {
    BigDecimal target = BigDecimal.valueOf(uptime.target()).movePointRight(2).stripTrailingZeros();
    BigDecimal reached =
        percent(uptime.atLeast(), 1 - uptime.atLeast(), RoundingMode.FLOOR)
            .max(target)
            .stripTrailingZeros();
    return List.of(
        "All traffic then fits at least "
            + reached.toPlainString()
            + "% of the time, in "
            + Figures.count(uptime.states().size(), "state")
            + ". Failures are taken as independent: "
            + components(uptime.components())
            + ".",
        "The least cost is for these states; a plan that reaches "
            + target.toPlainString()
            + "% by others may be cheaper.");
  }

  public static String effect(Network network, Availability.Cause cause) {
    return cause.cutsOff() ? "cuts off demand" : "overloads a " + Labels.anyCapacity(network, "");
  }

  /** Takes the share that chooses the unit. */
  private static String time(double share, double scale, int digits, RoundingMode rounding) {
    if (Figures.minutesAYear(scale) < 1) {
      return Figures.amount(60 * Figures.minutesAYear(share), digits, rounding) + " seconds";
    }
    return Figures.minutesAYear(scale) < 600
        ? Figures.amount(Figures.minutesAYear(share), digits, rounding) + " minutes"
        : Figures.amount(Figures.minutesAYear(share) / 60, digits, rounding) + " hours";
  }

  /** Keeps as many decimals as two digits of this downtime need. */
  private static BigDecimal percent(double share, double downtime, RoundingMode rounding) {
    int decimals = Ints.constrainToRange((int) Math.ceil(-Math.log10(100 * downtime)) + 1, 1, 14);
    return new BigDecimal(share).movePointRight(2).setScale(decimals, rounding);
  }
}
