package io.flowpack.io.internal.stored;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.POSITIVE_INFINITY;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.ImmutableList;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.model.Counter;
import io.flowpack.model.CounterLengths;
import io.flowpack.model.Counters;
import io.flowpack.model.Demand;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import io.flowpack.planning.WorstPossible;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** How result files hold counters, and the lengths on them. */
public final class CounterFields {
  public static final String OBJECT = "worst_possible";

  private CounterFields() {}

  public static void write(JsonGenerator json, Counters counters, List<CounterLengths> proof)
      throws IOException {
    json.writeArrayFieldStart("counters");
    for (Counter counter : counters.all()) {
      json.writeStartObject();
      json.writeStringField("kind", counter.kind().toString());
      JsonOutput.writeIndices(json, "indices", counter.indices());
      JsonOutput.writeAmount(json, "amount", counter.amount());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("proof");
    for (CounterLengths entry : proof) {
      json.writeStartObject();
      JsonOutput.writeIndices(json, "failed_links", entry.failedLinks());
      json.writeNumberField("link", entry.link());
      JsonOutput.writeIndices(json, "counters", entry.counters());
      JsonOutput.writeAmounts(json, "lengths", entry.lengths());
      json.writeEndObject();
    }
    json.writeEndArray();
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
    ImmutableList.Builder<CounterLengths> proof = ImmutableList.builder();
    for (Fields entry : parent.objects("proof")) {
      proof.add(
          new CounterLengths(
              entry.indices("failed_links"),
              entry.whole("link"),
              entry.indices("counters"),
              entry.numbers("lengths")));
    }
    return proof.build();
  }

  public static void write(JsonGenerator json, WorstPossible worst) throws IOException {
    json.writeObjectFieldStart(OBJECT);
    JsonOutput.writeAmount(json, "congestion", worst.congestion());
    JsonOutput.writeAmount(json, "bound", worst.bound());
    json.writeStringField("name", worst.failure().name());
    JsonOutput.writeIndices(json, "failed_links", worst.failure().failedLinks());
    json.writeArrayFieldStart("traffic");
    for (Demand demand : worst.traffic()) {
      json.writeStartObject();
      json.writeStringField("source", worst.study().network().nodes().get(demand.source()).id());
      json.writeStringField("target", worst.study().network().nodes().get(demand.target()).id());
      JsonOutput.writeAmount(json, "demand", demand.amount());
      json.writeEndObject();
    }
    json.writeEndArray();
    write(json, worst.counters(), worst.proof());
    StudyFields.write(json, worst.study());
    json.writeEndObject();
  }

  public static WorstPossible readWorstPossible(
      Fields root, Study input, Optional<Counters> counters) throws InputException {
    Fields worst = new Fields(root.place(), root.get(OBJECT));
    ImmutableList.Builder<Demand> traffic = ImmutableList.builder();
    for (Fields demand : worst.objects("traffic")) {
      traffic.add(
          new Demand(
              node(input, demand.text("source")),
              node(input, demand.text("target")),
              demand.number("demand", POSITIVE_INFINITY)));
    }
    return new WorstPossible(
        StudyFields.read(worst, input, Scenarios.circuits(input.network())),
        readCounters(worst, counters),
        worst.number("congestion", POSITIVE_INFINITY),
        worst.number("bound", POSITIVE_INFINITY),
        new Scenario(worst.text("name"), worst.indices("failed_links")),
        traffic.build(),
        readProof(worst));
  }

  private static int node(Study input, String id) {
    return input
        .network()
        .indexOf(id)
        .orElseThrow(
            () -> new IllegalArgumentException("the input has no node " + Place.quote(id)));
  }
}
