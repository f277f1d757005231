package io.flowpack.io.internal.formats;

import com.google.common.collect.ImmutableMap;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.values.Names;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The columns of a table whose rows hold both directions of a link, as metric_ab and metric_ba do.
 */
final class LinkSides {
  private static final String FORWARD =
      "ab|az|a(?:[ _]?to[ _]?|[ ]?(?:->?|→|>)[ ]?|_|2)[bz]|forward|fwd";
  private static final String BACKWARD =
      "ba|za|[bz](?:[ _]?to[ _]?|[ ]?(?:->?|→|>)[ ]?|_|2)a|reverse|rev|backward|back|return";
  private static final Pattern FORWARD_MARK = mark(FORWARD);
  private static final Pattern BACKWARD_MARK = mark(BACKWARD);

  private static final ImmutableMap<Role, Role> REVERSES =
      ImmutableMap.of(
          Role.CAPACITY,
          Role.REVERSE_CAPACITY,
          Role.COST,
          Role.REVERSE_COST,
          Role.IGP_WEIGHT,
          Role.REVERSE_WEIGHT,
          Role.LATENCY,
          Role.REVERSE_LATENCY);

  /** Each column's heading for that direction, without its mark; empty if it is for the other. */
  final List<String> forward;

  final List<String> backward;

  /** The columns that hold a value for the way back. */
  final BitSet reverse = new BitSet();

  private final Roles roles;
  private final List<String> names;

  LinkSides(List<String> names, Roles roles, Place place, int line) throws InputException {
    this.names = names;
    this.roles = roles;
    forward = new ArrayList<>(names);
    backward = new ArrayList<>(names);
    for (int column = 0; column < names.size(); column++) {
      String name = names.get(column);
      Optional<String> ahead = withoutMark(name, FORWARD_MARK);
      if (ahead.isPresent()
          && names.stream()
              .anyMatch(
                  other ->
                      withoutMark(other, BACKWARD_MARK)
                          .filter(stem -> isSame(stem, ahead.get()))
                          .isPresent())) {
        forward.set(column, ahead.get());
        backward.set(column, "");
      }
    }
    for (int column = 0; column < names.size(); column++) {
      Optional<String> partner =
          withoutMark(names.get(column), BACKWARD_MARK)
              .flatMap(stem -> forward.stream().filter(name -> isSame(name, stem)).findFirst());
      if (partner.isPresent()) {
        pair(column, partner.get());
      }
    }
    for (Map.Entry<Role, Role> role : REVERSES.entrySet()) {
      for (String given : roles.given(role.getValue(), names)) {
        Role ahead =
            role.getKey() == Role.IGP_WEIGHT && roles.first(Role.IGP_WEIGHT, forward).isEmpty()
                ? Role.COST
                : role.getKey();
        pair(names.indexOf(given), roles.needed(ahead, forward, place, line));
      }
    }
  }

  private static Pattern mark(String words) {
    return Pattern.compile(
        "(?i)^(?:"
            + words
            + ")[_ .-]+|[_ .-]+(?:"
            + words
            + ")(?=$|[ _(\\[])|[ _]*\\((?:"
            + words
            + ")\\)");
  }

  private static boolean isSame(String one, String other) {
    return Names.key(one).equals(Names.key(other));
  }

  /**
   * A mark counts only on a heading that has a role without it, and that the user has not named
   * whole.
   */
  private Optional<String> withoutMark(String heading, Pattern mark) {
    Matcher marked = mark.matcher(heading);
    if (!marked.find()
        || roles.isIgnored(heading)
        || REVERSES.keySet().stream()
            .anyMatch(
                role ->
                    roles.given(role, names).contains(heading)
                        && !roles.confirms(role, marked.replaceFirst("")))) {
      return Optional.empty();
    }
    return Optional.of(marked.replaceFirst(""))
        .filter(
            stem ->
                Stream.concat(REVERSES.keySet().stream(), Stream.of(Role.UPGRADE_COST, Role.COUNT))
                    .anyMatch(role -> roles.first(role, List.of(stem)).isPresent()));
  }

  private void pair(int column, String heading) {
    Collections.replaceAll(backward, heading, "");
    forward.set(column, "");
    backward.set(column, heading);
    reverse.set(column);
  }

  /** Whether each direction has a capacity of its own. */
  boolean splitCapacity() {
    return roles
        .first(Role.CAPACITY, reverse.stream().mapToObj(backward::get).toList())
        .isPresent();
  }
}
