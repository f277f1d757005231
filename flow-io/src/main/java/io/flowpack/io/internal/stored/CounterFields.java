package io.flowpack.io.internal.stored;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.model.Counter;
import io.flowpack.model.CounterLengths;
import io.flowpack.model.Counters;
import io.flowpack.model.Network;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import io.flowpack.planning.WorstPossible;
import java.util.List;
import java.util.Optional;

/** How result files hold counters, and the lengths on them. */
public final class CounterFields {
  public static final String OBJECT = "worst_possible";

  private CounterFields() {}

  public static JsonObject of(Counters counters, List<CounterLengths> proof) {
    return JsonObject.of(
            "counters",
            Lists.transform(
                counters.all(),
                counter ->
                    JsonObject.of("kind", counter.kind())
                        .and("indices", counter.indices())
                        .and("amount", counter.amount())))
        .and(
            "proof",
            Lists.transform(
                proof,
                entry ->
                    JsonObject.of("failed_links", entry.failedLinks())
                        .and("link", entry.link())
                        .and("counters", entry.counters())
                        .and("lengths", entry.lengths())));
  }

  /** Returns the input's counters, if they are those that the file lists. */
  public static Counters readCounters(Fields parent, Optional<Counters> input)
      throws InputException {
    checkArgument(
        input.isPresent(),
        "the result is for traffic within counters or totals, and the input has none");
    List<Counter> own = input.get().all();
    List<Fields> listed = parent.objects("counters");
    checkArgument(
        listed.size() == own.size(),
        "the result is for %s counters, and the input has %s",
        listed.size(),
        own.size());
    for (int i = 0; i < own.size(); i++) {
      Fields counter = listed.get(i);
      checkArgument(
          counter.choice("kind", Counter.Kind.values()) == own.get(i).kind()
              && counter.indices("indices").equals(own.get(i).indices())
              && Fields.isClose(counter.number("amount"), own.get(i).amount()),
          "the result is for other counters: its counter %s is not the input's",
          i);
    }
    return input.get();
  }

  public static ImmutableList<CounterLengths> readProof(Fields parent) throws InputException {
    return parent.list(
        "proof",
        entry ->
            new CounterLengths(
                entry.indices("failed_links"),
                entry.whole("link"),
                entry.indices("counters"),
                entry.numbers("lengths")));
  }

  public static JsonObject of(WorstPossible worst) {
    Network network = worst.study().network();
    return JsonObject.of("congestion", worst.congestion())
        .and("bound", worst.bound())
        .and(StudyFields.of(worst.failure()))
        .and(
            "traffic",
            Lists.transform(
                worst.traffic(),
                demand ->
                    StudyFields.ends(network, demand.source(), demand.target())
                        .and("demand", demand.amount())))
        .and(of(worst.counters(), worst.proof()))
        .and(StudyFields.of(worst.study()));
  }

  public static WorstPossible readWorstPossible(
      Fields root, Study input, Optional<Counters> counters) throws InputException {
    Fields worst = root.inner(OBJECT);

    return new WorstPossible(
        StudyFields.read(worst, input, Scenarios.circuits(input.network())),
        readCounters(worst, counters),
        worst.number("congestion", POSITIVE_INFINITY),
        worst.number("bound", POSITIVE_INFINITY),
        StudyFields.readFailure(worst),
        worst.list("traffic", demand -> StudyFields.readDemand(input.network(), demand)),
        readProof(worst));
  }
}
