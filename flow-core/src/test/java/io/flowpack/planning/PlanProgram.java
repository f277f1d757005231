package io.flowpack.planning;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.PathProgram;
import io.flowpack.model.Bundle;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** The whole linear program of a plan: all scenarios at once, each over all its simple paths. */
final class PlanProgram {
  private PlanProgram() {}

  /**
   * Returns the least cost, or NaN if nothing suffices. With a module size, circuits are bought in
   * multiples of it; bundles always are in their members.
   */
  static double optimum(Study study, double moduleSize) {
    System.setProperty("shut.up.ojAlgo", "true");
    List<Link> links = study.network().links();
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Map<Integer, Variable> bought = new HashMap<>();
    Map<Integer, Double> unitOf = new HashMap<>();
    for (Scenario circuit : Scenarios.circuits(study.network())) {
      double price =
          circuit.failedLinks().stream()
              .mapToDouble(e -> links.get(e).upgradeCost())
              .max()
              .orElseThrow();
      double size =
          study
              .network()
              .traits(circuit.failedLinks().get(0))
              .bundle()
              .map(Bundle::memberCapacity)
              .orElse(moduleSize);
      double unit = size > 0 ? size : 1;
      circuit.failedLinks().forEach(e -> unitOf.put(e, unit));
      if (Double.isFinite(price)) {
        Variable count = model.addVariable().lower(0).weight(price * unit).integer(size > 0);
        circuit.failedLinks().forEach(e -> bought.put(e, count));
      }
    }
    for (int s = 0; s < study.size(); s++) {
      List<Expression> capacities = new ArrayList<>();
      for (int e = 0; e < links.size(); e++) {
        int link = e;
        double lost =
            study.get(s).failure().failedMembers().stream()
                .filter(each -> each == link)
                .mapToDouble(
                    each -> study.network().traits(each).bundle().orElseThrow().memberCapacity())
                .sum();
        capacities.add(model.addExpression().upper(links.get(e).capacity() - lost));
        if (bought.containsKey(e)) {
          capacities.get(e).set(bought.get(e), -unitOf.get(e));
        }
      }
      ImmutableIntArray failed = study.get(s).failure().failedLinks();
      Period period = study.periods().get(study.get(s).period());
      Problem problem = period.on(study.network(), Objective.UPGRADE, FlowKind.FRACTIONAL);
      for (int k = 0; k < period.demands().size(); k++) {
        List<List<Integer>> paths =
            PathProgram.paths(
                problem,
                k,
                e -> !failed.contains(e) && (links.get(e).capacity() > 0 || bought.containsKey(e)));
        if (!paths.isEmpty() && (study.get(s).isIntact() || period.traits(k).needsProtection())) {
          Expression carried =
              model
                  .addExpression()
                  .level(period.demands().get(k).amount() / study.target(!study.get(s).isIntact()));
          for (List<Integer> path : paths) {
            Variable flow = model.addVariable().lower(0);
            carried.set(flow, 1);
            path.forEach(e -> capacities.get(e).set(flow, 1));
          }
        }
      }
    }
    Optimisation.Result result = model.minimise();
    return result.getState().isFeasible() ? result.getValue() : Double.NaN;
  }
}
