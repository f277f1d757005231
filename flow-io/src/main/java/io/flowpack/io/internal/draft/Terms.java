package io.flowpack.io.internal.draft;

import com.google.common.base.Joiner;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.values.NameLists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What one row of a table, or one node or link of a graph, says of a resource.
 *
 * @param headings the heading of each role that the file has
 * @param cells the texts by heading
 * @param unitOfTitle the unit of rates that the table's title or notes name, in bit/s
 */
public record Terms(
    NumberReader numbers,
    int line,
    Map<Role, String> headings,
    UnaryOperator<String> cells,
    OptionalDouble unitOfTitle) {
  /** For the attributes of a node or a link. */
  public Terms(
      NumberReader numbers, int line, Map<Role, String> headings, UnaryOperator<String> cells) {
    this(numbers, line, headings, cells, OptionalDouble.empty());
  }

  /** A name, and then any pairs such as capacity=10G. */
  private static final Pattern LAST_PAIR = Pattern.compile("(?s)(.*\\S)\\s+([\\w-]+)=(\\S+)");

  /** Returns a role's cell as it stands, since a node or a class may well be called None or NA. */
  public String cell(Role role) {
    return headings.containsKey(role) ? cells.apply(heading(role)) : "";
  }

  /** The same, but empty if the cell says nothing. */
  public String text(Role role) {
    String text = cell(role);
    return NameLists.meansNothing(text) ? "" : text;
  }

  public boolean has(Role role) {
    return !text(role).isEmpty();
  }

  public String heading(Role role) {
    return headings.getOrDefault(role, "");
  }

  public Place place() {
    return numbers.place();
  }

  public InputException error(String cause) {
    return place().error(line, cause);
  }

  /**
   * Reads a role's text as a list such as "Internet capacity=10G share=3; Cache". Each item becomes
   * terms of its own, with its name under {@code named}.
   */
  public List<Terms> items(Role list, Role named, Role... allowed) throws InputException {
    List<Terms> items = new ArrayList<>();
    for (String item : NameLists.parse(text(list))) {
      Map<Role, String> keys = new EnumMap<>(Map.of(named, named.toString()));
      Map<String, String> values = new HashMap<>();
      String name = item;
      for (Matcher pair = LAST_PAIR.matcher(name); pair.matches(); pair = LAST_PAIR.matcher(name)) {
        String key = pair.group(2);
        keys.put(
            Arrays.stream(allowed)
                .filter(role -> role.isUsual(key))
                .findFirst()
                .orElseThrow(
                    () ->
                        error(
                            Place.quote(key)
                                + " in "
                                + Place.quote(item)
                                + " is none of "
                                + Joiner.on(", ").join(allowed))),
            key);
        values.put(key, pair.group(3));
        name = pair.group(1);
      }
      values.put(named.toString(), name);
      items.add(
          new Terms(numbers, line, keys, heading -> values.getOrDefault(heading, ""), unitOfTitle));
    }
    return items;
  }
}
