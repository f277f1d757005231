package io.flowpack.internal.tuned.paths;

import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.instance.SolvedRouting;
import io.flowpack.model.PathFlow;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A routing that stays in its tries until a demand's paths are asked for. */
public final class TrieRouting implements SolvedRouting {
  public final Instance instance;
  public final OriginFlow[] byOrigin;
  public final double scale;

  public TrieRouting(Instance instance, OriginFlow[] byOrigin, double scale) {
    this.instance = instance;
    this.byOrigin = byOrigin;
    this.scale = scale;
  }

  @Override
  public Instance instance() {
    return instance;
  }

  @Override
  public TrieRouting scaledBy(double factor) {
    return new TrieRouting(instance, byOrigin, scale * factor);
  }

  @Override
  public List<PathFlow> paths(int demand) {
    int o = originAt(instance.problem.demands().get(demand).source());
    int i = Arrays.binarySearch(instance.origins[o].demands, demand);
    return Collections.unmodifiableList(byOrigin[o].paths(i, scale));
  }

  private int originAt(int node) {
    int low = 0;
    int high = byOrigin.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (instance.origins[middle].node < node) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
