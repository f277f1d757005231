package io.flowpack.io.internal.stored;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.model.Component;
import io.flowpack.model.Uptime;
import java.io.IOException;

/** How a plan file states an availability. The components and their chances are the input's. */
public final class UptimeFields {
  public static final String OBJECT = "availability";

  private UptimeFields() {}

  public static void write(JsonGenerator json, Uptime uptime) throws IOException {
    json.writeObjectFieldStart(OBJECT);
    JsonOutput.writeAmount(json, "target", uptime.target());
    JsonOutput.writeAmount(json, "at_least", uptime.atLeast());
    json.writeArrayFieldStart("states");
    for (ImmutableIntArray state : uptime.states()) {
      json.writeStartObject();
      JsonOutput.writeIndices(json, "down", state);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  public static Uptime read(Fields root, ImmutableList<Component> components)
      throws InputException {
    Fields own = new Fields(root.place(), root.get(OBJECT));
    ImmutableList.Builder<ImmutableIntArray> states = ImmutableList.builder();
    for (Fields state : own.objects("states")) {
      states.add(state.indices("down"));
    }
    return new Uptime(own.number("target"), own.number("at_least"), components, states.build());
  }
}
