package io.flowpack.bench;

import com.google.common.collect.Lists;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.List;

/** A named network with its demands. All its links are one-way, and all its nodes allow transit. */
record Case(String name, Network network, List<Demand> demands) {
  Problem problem(Objective objective, double demandScale) {
    return Problem.of(
        network, Lists.transform(demands, d -> d.withAmount(d.amount() * demandScale)), objective);
  }
}
