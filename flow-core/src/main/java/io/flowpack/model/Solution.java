package io.flowpack.model;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkElementIndex;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A routing, and the link lengths that bound how much better any routing can be.
 *
 * <p>A solution states figures; {@code io.flowpack.certificate.Verifier} checks them.
 */
public final class Solution {
  private final Problem problem;
  private final Status status;
  private final double epsilon;
  private final double value;
  private final double bound;
  private final OptionalDouble integralBound;
  private final double overload;
  private final Routing routing;
  private final ImmutableDoubleArray loads;
  private final ImmutableDoubleArray lengths;
  private final ImmutableList<PathFlow> cycles;
  private final ImmutableDoubleArray potentials;
  private final ImmutableList<FairLevel> levels;
  private final double shorteningSeconds;
  private final OptionalDouble latencyGap;
  private final boolean stoppedEarly;
  private final ImmutableList<Progress> history;

  private Solution(Builder builder) {
    problem = builder.problem;
    status = builder.status;
    epsilon = builder.epsilon;
    value = builder.value;
    bound = builder.bound;
    integralBound = builder.integralBound;
    overload = builder.overload;
    routing = builder.routing;
    loads = builder.loads;
    lengths = builder.lengths;
    levels = builder.levels;
    shorteningSeconds = builder.shorteningSeconds;
    latencyGap = builder.latencyGap;
    cycles = builder.cycles;
    potentials = builder.potentials;
    stoppedEarly = builder.stoppedEarly;
    history = builder.history;
  }

  /** Starts a solution of {@code problem} that routes nothing and has the status unknown. */
  public static Builder builder(Problem problem) {
    return new Builder(problem);
  }

  /**
   * Returns the larger of value and bound over the smaller, minus 1. That is 0 where both are 0,
   * and infinite where only one is, or where either is missing. Two negative costs are compared by
   * their sizes.
   */
  public static double gap(double value, double bound) {
    if (value == bound) {
      return 0;
    }
    if (value < 0 && bound < 0) {
      return gap(-value, -bound);
    }
    double smaller = Math.min(value, bound);
    return smaller > 0 ? Math.max(value, bound) / smaller - 1 : POSITIVE_INFINITY;
  }

  /** Returns the gap between this value and bound; see {@link #gap(double, double)}. */
  public double gap() {
    return gap(value, bound);
  }

  /** Returns the problem that this solves. */
  public Problem problem() {
    return problem;
  }

  /** Returns what is proved. */
  public Status status() {
    return status;
  }

  /** Returns the gap that was asked for. */
  public double epsilon() {
    return epsilon;
  }

  /** Returns the objective's value for this routing, or NaN if there is no routing. */
  public double value() {
    return value;
  }

  /** Returns the bound on fractional routings that the lengths prove, or NaN if there is none. */
  public double bound() {
    return bound;
  }

  /** Returns a bound, at least as sharp, that holds for integral or unsplittable routings only. */
  public OptionalDouble integralBound() {
    return integralBound;
  }

  /**
   * Returns the factor by which the routing exceeds capacities or demands that it should respect.
   * That is 1, except for the paper's integer packing, which may go up to 1 + epsilon.
   */
  public double overload() {
    return overload;
  }

  /** Returns the paths of all demands. */
  public Routing routing() {
    return routing;
  }

  /** Returns the paths of one demand. */
  public List<PathFlow> paths(int demand) {
    return routing.paths(checkElementIndex(demand, problem.demands().size()));
  }

  /**
   * Returns the {@linkplain Routing#backups backup} of each path of one demand. No backup has less
   * latency than its path.
   */
  public List<ImmutableIntArray> backups(int demand) {
    return routing.backups(checkElementIndex(demand, problem.demands().size()));
  }

  /** Returns the flow that one demand receives. */
  public double routed(int demand) {
    double routed = 0;
    for (PathFlow path : paths(demand)) {
      routed += path.flow();
    }
    return routed;
  }

  /**
   * Returns the flow on each link, and then on each {@linkplain Network#capacities resource}; on a
   * shared link, both ways together.
   */
  public ImmutableDoubleArray loads() {
    return loads;
  }

  /** Returns the dual length of each link, and then of each resource. */
  public ImmutableDoubleArray lengths() {
    return lengths;
  }

  /** Returns the flow that runs in circles, as it can only where {@link Network#forcesFlow}. */
  public ImmutableList<PathFlow> cycles() {
    return cycles;
  }

  /**
   * Where {@link Network#forcesFlow}, returns each node's potential, which proves the bound; else
   * none.
   */
  public ImmutableDoubleArray potentials() {
    return potentials;
  }

  /**
   * For fair shares, returns the levels in the order that they fill. A demand in none has the bound
   * 1.
   */
  public ImmutableList<FairLevel> levels() {
    return levels;
  }

  /** Returns how long it took to shorten the paths, once the value was certified. */
  public double shorteningSeconds() {
    return shorteningSeconds;
  }

  /**
   * Returns, if the shortening of paths proved one, the share by which their total latency may
   * exceed the least of any routing whose value is as good. The verifier does not recheck it.
   */
  public OptionalDouble latencyGap() {
    return latencyGap;
  }

  /** Returns one link's load over its capacity. */
  public double utilization(int link) {
    return problem.network().capacities().get(link).utilization(loads.get(link));
  }

  /** Returns whether a time limit, an interruption or a stall cut the solve short. */
  public boolean stoppedEarly() {
    return stoppedEarly;
  }

  /** Returns how value and bound converged; thinned out for long runs. */
  public ImmutableList<Progress> history() {
    return history;
  }

  /** Returns a builder that starts from this solution. */
  public Builder toBuilder() {
    Builder builder =
        builder(problem)
            .status(status)
            .epsilon(epsilon)
            .value(value)
            .bound(bound)
            .overload(overload)
            .routing(routing)
            .loads(loads)
            .lengths(lengths)
            .levels(levels)
            .shorteningSeconds(shorteningSeconds)
            .cycles(cycles)
            .potentials(potentials)
            .stoppedEarly(stoppedEarly)
            .history(history);
    integralBound.ifPresent(builder::integralBound);
    latencyGap.ifPresent(builder::latencyGap);
    return builder;
  }

  @Override
  public String toString() {
    return status + " " + problem.objective() + ": value " + value + ", bound " + bound;
  }

  /** Assembles a solution, such as one from a file or another solver, without judging it. */
  public static final class Builder {
    private Problem problem;
    private Status status = Status.UNKNOWN;
    private double epsilon;
    private double value = Double.NaN;
    private double bound = Double.NaN;
    private OptionalDouble integralBound = OptionalDouble.empty();
    private double overload = 1;
    private Routing routing = demand -> ImmutableList.of();
    private ImmutableDoubleArray loads;
    private ImmutableDoubleArray lengths;
    private ImmutableList<PathFlow> cycles = ImmutableList.of();
    private ImmutableDoubleArray potentials = ImmutableDoubleArray.of();
    private ImmutableList<FairLevel> levels = ImmutableList.of();
    private double shorteningSeconds;
    private OptionalDouble latencyGap = OptionalDouble.empty();
    private boolean stoppedEarly;
    private ImmutableList<Progress> history = ImmutableList.of();

    private Builder(Problem problem) {
      this.problem = problem;
      loads = ImmutableDoubleArray.copyOf(new double[problem.network().capacities().size()]);
      lengths = loads;
    }

    /** Sets {@link Solution#problem} to another on the same links. */
    public Builder problem(Problem problem) {
      this.problem = problem;
      return loads(loads);
    }

    /** Sets {@link Solution#status}. */
    public Builder status(Status status) {
      this.status = requireNonNull(status);
      return this;
    }

    /** Sets {@link Solution#epsilon}. */
    public Builder epsilon(double epsilon) {
      this.epsilon = epsilon;
      return this;
    }

    /** Sets {@link Solution#value}. */
    public Builder value(double value) {
      this.value = value;
      return this;
    }

    /** Sets {@link Solution#bound}. */
    public Builder bound(double bound) {
      this.bound = bound;
      return this;
    }

    /** Sets {@link Solution#integralBound}. */
    public Builder integralBound(double integralBound) {
      this.integralBound = OptionalDouble.of(integralBound);
      return this;
    }

    /** Sets {@link Solution#overload}. */
    public Builder overload(double overload) {
      this.overload = overload;
      return this;
    }

    /** Sets {@link Solution#routing}. */
    public Builder routing(Routing routing) {
      this.routing = requireNonNull(routing);
      return this;
    }

    /** Sets {@link Solution#loads}. */
    public Builder loads(ImmutableDoubleArray loads) {
      this.loads = oneForEachLink(loads);
      return this;
    }

    /** Sets {@link Solution#lengths}. */
    public Builder lengths(ImmutableDoubleArray lengths) {
      this.lengths = oneForEachLink(lengths);
      return this;
    }

    /** Sets {@link Solution#cycles}. */
    public Builder cycles(List<PathFlow> cycles) {
      this.cycles = ImmutableList.copyOf(cycles);
      return this;
    }

    /** Sets {@link Solution#potentials}. */
    public Builder potentials(ImmutableDoubleArray potentials) {
      this.potentials = requireNonNull(potentials);
      return this;
    }

    /** Sets {@link Solution#levels}. */
    public Builder levels(List<FairLevel> levels) {
      this.levels = ImmutableList.copyOf(levels);
      return this;
    }

    /** Sets {@link Solution#shorteningSeconds}. */
    public Builder shorteningSeconds(double seconds) {
      shorteningSeconds = seconds;
      return this;
    }

    /** Sets the proved gap in latency. */
    public Builder latencyGap(double gap) {
      latencyGap = OptionalDouble.of(gap);
      return this;
    }

    /** Sets {@link Solution#stoppedEarly}. */
    public Builder stoppedEarly(boolean stoppedEarly) {
      this.stoppedEarly = stoppedEarly;
      return this;
    }

    /** Sets {@link Solution#history}. */
    public Builder history(List<Progress> history) {
      this.history = ImmutableList.copyOf(history);
      return this;
    }

    /** Returns the solution. */
    public Solution build() {
      return new Solution(this);
    }

    private ImmutableDoubleArray oneForEachLink(ImmutableDoubleArray amounts) {
      int links = problem.network().capacities().size();
      checkArgument(
          amounts.length() == links, "got %s amounts for %s links", amounts.length(), links);
      return amounts;
    }
  }
}
