package io.flowpack.io.internal.draft;

import io.flowpack.io.Topic;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * The columns or attributes that give a node a throughput, a handling cost or a part in an
 * endpoint.
 */
public final class NodeColumns {
  private NodeColumns() {}

  /** Returns the heading of each that there is, and notes its use. */
  public static Map<Role, String> find(
      Collection<String> names, Roles roles, Uses uses, String kind) {
    Map<Role, String> headings = new EnumMap<>(Role.class);
    BiConsumer<Role, Consumer<String>> find =
        (role, use) ->
            roles.first(role, names).ifPresent(use.andThen(name -> headings.put(role, name)));
    find.accept(Role.THROUGHPUT, name -> uses.use(kind, name, "throughput"));
    find.accept(Role.HANDLING_COST, name -> uses.use(kind, name, "handling cost", Topic.COST));
    find.accept(Role.ENDPOINT, name -> uses.use(kind, name, "endpoints"));
    if (headings.containsKey(Role.THROUGHPUT)) {
      find.accept(
          Role.UPGRADE_COST,
          name -> uses.use(kind, name, "price of added throughput", Topic.PRICE));
    }
    return headings;
  }
}
