package io.flowpack.io.internal.answers;

import static io.flowpack.io.internal.tables.Measure.NUMBER;
import static io.flowpack.io.internal.tables.Measure.RATE;
import static io.flowpack.io.internal.tables.Measure.TEXT;
import static io.flowpack.io.internal.tables.ResultTable.FEW;

import com.google.common.base.Ascii;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.internal.tables.Cell;
import io.flowpack.io.internal.tables.Mark;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.Network;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Purchase;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A plan's bill of materials: how many of each module to order, and the circuits to set up. */
final class PartsTable {
  private enum Kind {
    MODULE,
    /** What is bought in any amount, beside the whole members of bundles. */
    CAPACITY,
    SETUP
  }

  /** Only a module has a size. */
  private record Part(
      Kind kind, double size, long count, DoubleSummaryStatistics prices, double cost) {
    static Part of(Kind kind, double size, List<Map.Entry<Double, Long>> countsByPrice) {
      return new Part(
          kind,
          size,
          countsByPrice.stream().mapToLong(Map.Entry::getValue).sum(),
          countsByPrice.stream().mapToDouble(Map.Entry::getKey).summaryStatistics(),
          countsByPrice.stream().mapToDouble(each -> each.getKey() * each.getValue()).sum());
    }

    String label(Network network) {
      return switch (kind) {
        case MODULE -> Figures.rate(size, network) + " module";
        case CAPACITY -> "upgrade by any amount";
        case SETUP -> "setup of a new circuit";
      };
    }

    boolean isIn(Purchase bought, Plan plan) {
      return switch (kind) {
        case MODULE -> bought.modules().keySet().stream().anyMatch(module -> module.size() == size);
        case CAPACITY -> bought.modules().isEmpty();
        case SETUP -> plan.setupCost(bought) > 0;
      };
    }
  }

  private PartsTable() {}

  /** Returns nothing unless the plan buys modules. */
  static Optional<ResultTable<?>> of(Plan plan) {
    ListMultimap<Double, Map.Entry<Double, Long>> bySize =
        MultimapBuilder.treeKeys(Comparator.<Double>reverseOrder()).arrayListValues().build();
    List<Map.Entry<Double, Long>> setups = new ArrayList<>();
    List<Map.Entry<Double, Long>> amounts = new ArrayList<>();
    for (Purchase bought : plan.purchases()) {
      if (bought.modules().isEmpty()) {
        amounts.add(Map.entry(bought.cost(), 1L));
      }
      bought
          .modules()
          .forEach((module, count) -> bySize.put(module.size(), Map.entry(module.price(), count)));
      if (plan.setupCost(bought) > 0) {
        setups.add(Map.entry(plan.setupCost(bought), 1L));
      }
    }
    if (bySize.isEmpty()) {
      return Optional.empty();
    }
    List<Part> parts = new ArrayList<>();
    bySize.keySet().forEach(size -> parts.add(Part.of(Kind.MODULE, size, bySize.get(size))));
    if (!amounts.isEmpty()) {
      parts.add(Part.of(Kind.CAPACITY, Double.NaN, amounts));
    }
    if (!setups.isEmpty()) {
      parts.add(Part.of(Kind.SETUP, Double.NaN, setups));
    }
    Network network = plan.study().network();
    return Optional.of(
        new ResultTable<>("parts", network.rateUnit(), parts)
            .data("part", TEXT, part -> Ascii.toLowerCase(part.kind.name()))
            .data("size", RATE, Part::size)
            .shown("part", TEXT, part -> part.label(network))
            .column("count", "count", NUMBER, Part::count)
            .shown("price each", NUMBER, part -> priceRange(part.prices, network))
            .column("cost", "cost", NUMBER, part -> Cell.ofMoney(part.cost, network))
            .withTotals(
                Map.of("part", "Total", "cost", Figures.money(plan.claim().value(), network)))
            .inSummary("Bill of materials", FEW)
            .onPage(
                "Bill of materials",
                "One module serves a whole circuit.",
                part -> Mark.of("", linksWith(plan, part))));
  }

  private static Cell priceRange(DoubleSummaryStatistics prices, Network network) {
    String most =
        prices.getMax() > prices.getMin() ? " to " + Figures.money(prices.getMax(), network) : "";
    return new Cell(
        Figures.money(prices.getMin(), network) + most, prices.getMin(), prices.getMin());
  }

  private static ImmutableIntArray linksWith(Plan plan, Part part) {
    return ImmutableIntArray.copyOf(
        plan.purchases().stream()
            .filter(bought -> part.isIn(bought, plan))
            .flatMapToInt(bought -> bought.links().stream()));
  }
}
