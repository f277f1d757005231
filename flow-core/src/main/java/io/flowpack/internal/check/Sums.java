package io.flowpack.internal.check;

import io.flowpack.model.Link;
import io.flowpack.model.Problem;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sums that every bound is made of. Each errs, if at all, against the bound.
 *
 * @param <T> the kind of number
 */
final class Sums<T extends Comparable<T>> {
  private final Problem problem;
  private final Arithmetic<T> numbers;
  private final Distances<T> distances;

  Sums(
      Problem problem,
      Arithmetic<T> numbers,
      IntPredicate open,
      IntToDoubleFunction length,
      IntToDoubleFunction cost) {
    this.problem = problem;
    this.numbers = numbers;
    distances =
        new Distances<>(
            problem,
            numbers,
            open,
            e ->
                numbers.plus(
                    numbers.of(length.applyAsDouble(e)), numbers.of(cost.applyAsDouble(e))));
  }

  /** Returns Σ length·capacity exactly. A link of unlimited capacity must have no length. */
  static BigDecimal volume(List<Link> links, IntToDoubleFunction length) {
    return IntStream.range(0, links.size())
        .filter(e -> length.applyAsDouble(e) > 0)
        .mapToObj(
            e ->
                new BigDecimal(length.applyAsDouble(e))
                    .multiply(new BigDecimal(links.get(e).capacity())))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** Returns at most Σ demand·distance, over the demands that have a path. */
  BigDecimal travel() {
    return sum(distance -> distance).orElseThrow();
  }

  /** Returns at most Σ weight·demand·distance for each of two sets of weights, from one search. */
  List<BigDecimal> travel(IntToDoubleFunction first, IntToDoubleFunction second) {
    return Distances.bySource(problem).parallelStream()
        .filter(
            demands ->
                demands.stream()
                    .anyMatch(k -> first.applyAsDouble(k) + second.applyAsDouble(k) > 0))
        .map(
            demands -> {
              List<Optional<T>> found = distances.of(demands);
              return Stream.of(first, second)
                  .map(
                      weight ->
                          numbers
                              .exactly(
                                  IntStream.range(0, demands.size())
                                      .mapToObj(
                                          i ->
                                              numbers.times(
                                                  numbers.times(
                                                      found.get(i).orElse(numbers.of(0)),
                                                      problem
                                                          .demands()
                                                          .get(demands.get(i))
                                                          .amount()),
                                                  weight.applyAsDouble(demands.get(i))))
                                      .reduce(numbers.of(0), numbers::plus))
                              .orElseThrow())
                  .toList();
            })
        .reduce(
            List.of(BigDecimal.ZERO, BigDecimal.ZERO),
            (a, b) -> List.of(a.get(0).add(b.get(0)), a.get(1).add(b.get(1))));
  }

  /** Returns at least Σ demand·max(0, 1 − distance); nothing if that is beyond all doubles. */
  Optional<BigDecimal> shortfall() {
    T one = numbers.of(1);
    return sum(distance ->
            distance.compareTo(one) < 0 ? numbers.plus(distance, numbers.of(-1)) : numbers.of(0))
        .map(BigDecimal::negate);
  }

  private Optional<BigDecimal> sum(UnaryOperator<T> perUnit) {
    return Distances.bySource(problem).parallelStream()
        .map(demands -> sum(demands, perUnit))
        .reduce(Optional.of(BigDecimal.ZERO), (a, b) -> a.flatMap(first -> b.map(first::add)));
  }

  private Optional<BigDecimal> sum(List<Integer> demands, UnaryOperator<T> perUnit) {
    List<Optional<T>> found = distances.of(demands);
    T zero = numbers.of(0);
    T total = zero;
    for (int i = 0; i < demands.size(); i++) {
      T term = found.get(i).map(perUnit).orElse(zero);
      double amount = problem.demands().get(demands.get(i)).amount();
      if (term.compareTo(zero) != 0) {
        if (Double.isInfinite(amount)) {
          return Optional.empty();
        }
        total = numbers.plus(total, numbers.times(term, amount));
      }
    }
    return numbers.exactly(total);
  }
}
