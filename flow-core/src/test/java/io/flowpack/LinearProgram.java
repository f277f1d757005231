package io.flowpack;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** Minimizes c·x over x ≥ 0 and linear rows; an answer that owes nothing to the code under test. */
public final class LinearProgram {
  private final List<Double> costs = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();

  /** A sum of terms that is at most, or equal to, a limit of zero or more. */
  public record Row(Map<Integer, Double> terms, boolean equality, double limit) {
    public Row add(int variable, double coefficient) {
      terms.merge(variable, coefficient, Double::sum);
      return this;
    }
  }

  public int variable(double cost) {
    costs.add(cost);
    return costs.size() - 1;
  }

  public Row atMost(double limit) {
    return row(false, limit);
  }

  public Row equalTo(double limit) {
    return row(true, limit);
  }

  private Row row(boolean equality, double limit) {
    rows.add(new Row(new HashMap<>(), equality, limit));
    return rows.get(rows.size() - 1);
  }

  /** Solves with ojAlgo. Returns NaN if infeasible. */
  public double minimum() {
    System.setProperty("shut.up.ojAlgo", "true");
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    costs.forEach(cost -> model.addVariable().lower(0).weight(cost));
    for (Row row : rows) {
      Expression sum = model.addExpression().upper(row.limit());
      row.terms()
          .forEach((variable, coefficient) -> sum.set(model.getVariable(variable), coefficient));
      if (row.equality()) {
        sum.lower(row.limit());
      }
    }
    Optimisation.Result result = model.minimise();
    return result.getState().isFeasible() ? result.getValue() : Double.NaN;
  }

  /** Solves in exact fractions, which no spread of magnitudes can upset. */
  public double exactMinimum() {
    return new ExactSimplex(costs, rows).minimum();
  }
}
