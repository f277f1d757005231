package io.flowpack.io.internal.stored;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.model.Component;
import io.flowpack.model.Uptime;

/** How a plan file states an availability. The components and their chances are the input's. */
public final class UptimeFields {
  public static final String OBJECT = "availability";

  private UptimeFields() {}

  public static JsonObject of(Uptime uptime) {
    return JsonObject.of("target", uptime.target())
        .and("at_least", uptime.atLeast())
        .and("states", Lists.transform(uptime.states(), state -> JsonObject.of("down", state)));
  }

  public static Uptime read(Fields root, ImmutableList<Component> components)
      throws InputException {
    Fields own = root.inner(OBJECT);
    return new Uptime(
        own.number("target"),
        own.number("at_least"),
        components,
        own.list("states", state -> state.indices("down")));
  }
}
