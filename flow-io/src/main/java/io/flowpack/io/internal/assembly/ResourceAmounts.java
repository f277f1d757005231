package io.flowpack.io.internal.assembly;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Prices;
import io.flowpack.io.internal.draft.AmountColumn;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Terms;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Currencies;
import io.flowpack.io.internal.values.Quantity;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Resource;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Reads the capacities and the prices of resources, in the unit and the currency of the links. */
final class ResourceAmounts {
  private final Network network;
  private final Settings options;

  ResourceAmounts(Network network, Settings options) {
    this.network = network;
    this.options = options;
  }

  /** Returns the capacity in each row, which is unlimited where the cell is empty. */
  double[] capacities(List<Terms> rows, Role role) throws InputException {
    double[] amounts = new double[rows.size()];
    Arrays.fill(amounts, POSITIVE_INFINITY);
    ListMultimap<List<String>, Integer> byColumn =
        Multimaps.index(
            IntStream.range(0, amounts.length).filter(i -> rows.get(i).has(role)).iterator(),
            i -> List.of(rows.get(i).place().name(), rows.get(i).heading(role)));
    for (List<Integer> filled : Multimaps.asMap(byColumn).values()) {
      Terms first = rows.get(filled.get(0));
      AmountColumn column =
          AmountColumn.ofResources(
              first.numbers(), options, first.heading(role), first.unitOfTitle());
      for (int i : filled) {
        amounts[i] =
            column.read(rows.get(i).text(role), rows.get(i).text(Role.UNIT), rows.get(i).line());
      }
      OptionalDouble unit = column.finish();
      filled.forEach(
          i ->
              amounts[i] *=
                  unit.isPresent() ? unit.getAsDouble() / network.rateUnit().orElse(1) : 1);
      checkUnit(
          first,
          role,
          unit,
          filled.stream().mapToDouble(i -> amounts[i]).filter(Double::isFinite).max().orElse(0));
    }
    return amounts;
  }

  private void checkUnit(Terms first, Role role, OptionalDouble unit, double largest) {
    if (unit.isPresent() && Plausibility.hasBareCapacities(network)) {
      first
          .place()
          .doubt(
              first.line(),
              Place.quote(first.heading(role))
                  + " has a unit, but the capacities of the links have none; name theirs with"
                  + " --capacity-unit");
    } else if (unit.isEmpty()) {
      Plausibility.doubtAbout(
              "the largest " + role,
              Quantity.bare(largest),
              network.rateUnit(),
              network.links().stream().mapToDouble(Link::capacity))
          .ifPresent(doubt -> first.place().doubt(first.line(), doubt));
    }
  }

  /** Returns a resource with the price in its row, if that has one. */
  Resource priced(Resource resource, Terms row) throws InputException {
    if (!row.has(Role.UPGRADE_COST)) {
      return resource;
    }
    Prices prices = new Prices(row.numbers(), row.heading(Role.UPGRADE_COST), network.rateUnit());
    Resource priced =
        resource.withUpgradeCost(prices.ofUnit(row.text(Role.UPGRADE_COST), row.line()));
    String currency =
        prices.currency().isEmpty()
            ? Currencies.ofHeading(row.heading(Role.UPGRADE_COST))
            : prices.currency();
    if (!currency.isEmpty()
        && !network.currency().isEmpty()
        && !Currencies.agree(currency, network.currency())) {
      row.place().doubt(0, Currencies.mismatch(network.currency(), currency), Topic.PRICE);
    }
    return priced;
  }
}
