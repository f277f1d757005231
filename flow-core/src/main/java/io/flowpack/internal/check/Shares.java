package io.flowpack.internal.check;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;

/** Amounts at some indices, such as a pair's share of each link that it crosses. */
public record Shares(ImmutableIntArray indices, ImmutableDoubleArray amounts) {
  public static final Shares NONE = new Shares(ImmutableIntArray.of(), ImmutableDoubleArray.of());

  public int size() {
    return indices.length();
  }

  public int index(int place) {
    return indices.get(place);
  }

  public double amount(int place) {
    return amounts.get(place);
  }

  /** Returns the amount at an index, or 0. */
  public double at(int index) {
    int place = indices.indexOf(index);
    return place < 0 ? 0 : amounts.get(place);
  }

  /** Collects amounts for indices that differ. */
  public static final class Builder {
    private final ImmutableIntArray.Builder indices = ImmutableIntArray.builder();
    private final ImmutableDoubleArray.Builder amounts = ImmutableDoubleArray.builder();

    public void add(int index, double amount) {
      indices.add(index);
      amounts.add(amount);
    }

    public Shares build() {
      return new Shares(indices.build(), amounts.build());
    }
  }

  /** Adds up positive amounts, of which an index may get several. */
  public static final class Tally {
    private final double[] sum;
    private final int[] used;
    private int count;

    public Tally(int indices) {
      sum = new double[indices];
      used = new int[indices];
    }

    public void add(int index, double amount) {
      raise(index, sum[index] + amount);
    }

    /** Makes the amount at an index at least this. */
    public void raise(int index, double amount) {
      if (amount > sum[index]) {
        if (sum[index] == 0) {
          used[count++] = index;
        }
        sum[index] = amount;
      }
    }

    public double at(int index) {
      return sum[index];
    }

    /** Returns what it has, and starts again. */
    public Shares take() {
      Builder taken = new Builder();
      for (int i = 0; i < count; i++) {
        taken.add(used[i], sum[used[i]]);
        sum[used[i]] = 0;
      }
      count = 0;
      return taken.build();
    }
  }
}
