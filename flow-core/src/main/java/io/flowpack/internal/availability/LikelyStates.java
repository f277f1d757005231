package io.flowpack.internal.availability;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.Failure;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.internal.scenarios.Window;
import java.util.ArrayList;
import java.util.List;

/**
 * The likeliest states in which every demand keeps a path, until they make up a share of the time.
 */
public final class LikelyStates {
  public static final int MOST_STATES = 200_000;

  private static final int STATES_FOR_CUTS = 2_000;

  /** More than all the rounding in the products and sums of chances. */
  private static final double ROUNDING = 1e-12;

  /**
   * Once the target is out of reach, the limit that cuts set is still narrowed to this share of
   * them.
   */
  private static final double CUT_GAP = 0.05;

  /** The components that are down in each, the intact network first. */
  public final List<ImmutableIntArray> chosen = new ArrayList<>();

  /** The likeliest states that cut traffic off in some period. */
  public final List<ImmutableIntArray> cutting = new ArrayList<>();

  private final ScenarioSet scenarios;
  private final CutOff cutOff;
  private final Components components;
  private final OpenEvents open;
  private double covered;
  private double cut;

  public LikelyStates(
      ScenarioSet scenarios, CutOff cutOff, Components components, double target, Run run) {
    this.scenarios = scenarios;
    this.components = components;
    this.cutOff = cutOff;
    cutOff.checkIntact();
    open = new OpenEvents(components);
    // Where no choice of states can do, only a look for the cuts that would explain it is left.
    int mostStates = components.mostTimeIn(MOST_STATES) < target ? STATES_FOR_CUTS : MOST_STATES;
    take(new Event(State.intact(0), components.all(), 1));
    while (atLeast() < target
        && (atMost() >= target || 1 - cut - covered > CUT_GAP * cut)
        && open.hasNext()
        && chosen.size() + cutting.size() < mostStates) {
      run.checkGoing("the likeliest states were listed");
      take(open.next());
    }
  }

  private void take(Event event) {
    Failure failure = components.failure(event.mildest().down());
    long whole = 0;
    for (Window window : scenarios.windows) {
      int[] lost = cutOff.without(scenarios.conditions(window.firstPeriod(), failure).down());
      whole +=
          window.periods().stream().filter(period -> !scenarios.anySends(period, lost)).count();
    }

    if (whole < scenarios.periods()) {
      cutting.add(event.mildest().down());
    }
    if (whole == 0) {
      // With areas, a further failure may give a router back a route.
      cut += cutOff.goesByPaths() ? event.chance() : open.keepAllBut(event, components.all());
      return;
    }
    chosen.add(event.mildest().down());
    double chance = open.keepAllBut(event, components.all());
    covered += chance * whole / scenarios.periods();
    cut += chance * (scenarios.periods() - whole) / scenarios.periods();
  }

  /**
   * Returns the share of time that the chosen states make up, without the periods in which they cut
   * traffic off.
   */
  public double atLeast() {
    return covered
        * (1 - ROUNDING - (chosen.size() + 2.0 * components.down.length) * Math.ulp(1.0));
  }

  /** Returns the share of time that no purchase can beat. */
  public double atMost() {
    return Math.min(1, Math.nextUp(1 - cut * (1 - 100 * ROUNDING)));
  }
}
