package io.flowpack.io.internal.answers;

import static io.flowpack.io.internal.tables.Measure.RATE;
import static io.flowpack.io.internal.tables.Measure.SHARE;
import static io.flowpack.io.internal.tables.ResultTable.FEW;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.wording.EcmpPhrases;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.model.Solution;
import io.flowpack.planning.ClassTraffic;
import io.flowpack.planning.Ecmp;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * Today's routing beside the best one.
 *
 * @param weights where the IGP weights are from
 */
public record EcmpAnswer(Ecmp ecmp, Solution best, String weights) implements Answer {
  @Override
  public String claim() {
    return SolutionPhrases.answer(best);
  }

  @Override
  public String proof() {
    return SolutionPhrases.proof(best);
  }

  @Override
  public List<String> remarks() {
    return EcmpPhrases.comparesWithEcmp(best) ? List.of(EcmpPhrases.ecmp(ecmp, best)) : List.of();
  }

  @Override
  public Map<String, String> premises() {
    return Map.of("Weight", weights);
  }

  @Override
  public List<ResultTable<?>> tables() {
    Network network = best.problem().network();
    ImmutableDoubleArray loads = ecmp.loads();
    IntToDoubleFunction today = e -> network.capacities().get(e).utilization(loads.get(e));
    ResultTable<Integer> links =
        ResultTable.ofCapacities(network)
            .data("capacity", RATE, e -> network.capacities().get(e).capacity())
            .data("ecmp_load", RATE, loads::get)
            .column("ecmp_utilization", "ECMP", SHARE, today::applyAsDouble)
            .column("utilization", "optimized", SHARE, best::utilization)
            .highestFirst(today::applyAsDouble)
            .inSummary("Fullest " + Labels.anyCapacity(network, "s") + " under ECMP", FEW);
    List<ResultTable<?>> tables = Lists.newArrayList(List.of(links));
    ResultTable.resources(network, links).ifPresent(tables::add);
    ClassTables.loads(
            () -> ClassTraffic.ecmpLoads(network, Period.of(best.problem())), 1, best.problem())
        .ifPresent(tables::add);
    return tables;
  }
}
