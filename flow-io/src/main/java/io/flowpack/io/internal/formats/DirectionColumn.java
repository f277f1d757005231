package io.flowpack.io.internal.formats;

import static io.flowpack.io.internal.options.ReadingOptions.LINKS;

import com.google.common.collect.Iterables;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Flags;
import io.flowpack.io.internal.values.Names;
import io.flowpack.model.LinkModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The column of a table that says which way each link goes. */
final class DirectionColumn {
  enum Way {
    FORWARD(LinkModel.DIRECTED),
    BACKWARD(LinkModel.DIRECTED),
    SHARED(LinkModel.SHARED),
    DUPLEX(LinkModel.DUPLEX);

    final LinkModel model;

    Way(LinkModel model) {
      this.model = model;
    }

    static Way of(LinkModel model) {
      return Arrays.stream(values()).filter(way -> way.model == model).findFirst().orElseThrow();
    }
  }

  /** Its index, or −1 if the table has none. */
  final int column;

  private final Place place;
  private final String name;
  private final boolean overridden;
  private final Way twoWay;
  private final boolean yesIsTwoWay;
  private final boolean yesIsUnclear;
  private final Map<String, Way> known = new HashMap<>();

  /** Takes the key of each heading, which is empty for a column that the user ignores. */
  DirectionColumn(Headings headings, List<String> keys, boolean gmns, Settings options)
      throws InputException {
    column = find(headings, keys, gmns);
    place = headings.body().place();
    name = column < 0 ? "" : headings.names().get(column);
    overridden = options.has(LINKS);
    // In GMNS, a two-way link has its capacity each way.
    twoWay = gmns ? Way.DUPLEX : Way.SHARED;
    yesIsTwoWay = headings.has(Role.TWO_WAY);
    // A yes means one-way under "directed", and the opposite under "bidirectional".
    yesIsUnclear =
        headings.roles().confirms(Role.DIRECTION, name)
            && !Role.DIRECTION.isNamedBy(name)
            && !Names.key(name).equals("oneway");
  }

  /** Gephi calls the column Type, a name that counts only if all its values are directions. */
  private static int find(Headings headings, List<String> keys, boolean gmns)
      throws InputException {
    for (Role role : List.of(Role.TWO_WAY, Role.ONE_WAY, Role.DIRECTION)) {
      if (headings.has(role)) {
        return headings.column(role);
      }
    }
    int type = keys.indexOf("type");
    return type >= 0
            && Iterables.all(
                headings.body().rows(),
                row -> Names.key(row.get(type)).matches("(un)?directed|type"))
        ? type
        : gmns ? keys.indexOf("dirflag") : -1;
  }

  Way way(Row row) throws InputException {
    if (column < 0) {
      return Way.FORWARD;
    }
    Way way = known.get(row.get(column));
    if (way == null) {
      way = parse(row.get(column), row.line());
      known.put(row.get(column), way);
    }
    return way;
  }

  private Way parse(String text, int line) throws InputException {
    Optional<Boolean> yes = Flags.parse(text);
    if (yes.isPresent()) {
      if (yesIsUnclear) {
        throw unclear(text, line);
      }
      return yes.get() == yesIsTwoWay ? twoWay : Way.FORWARD;
    }
    return switch (Names.loose(text).matches("[-\u2212]1")
        ? "reverse"
        : Names.key(Names.loose(text))) {
      case "directed", "oneway", "forward" -> Way.FORWARD;
      case "reverse", "reversed", "backward" -> Way.BACKWARD;
      case "shared", "undirected" -> Way.SHARED;
      case "duplex", "fullduplex" -> Way.DUPLEX;
      default -> {
        if (!overridden) {
          throw place.error(
              line,
              "the direction "
                  + Place.quote(text)
                  + " is none of directed, shared and duplex; --links settles it for all");
        }
        yield Way.FORWARD;
      }
    };
  }

  private InputException unclear(String text, int line) {
    return place.error(
        line,
        Place.quote(text)
            + " under "
            + Place.quote(name)
            + " could mean one-way or two-way; say what a yes means with "
            + Roles.choosing(Role.ONE_WAY, name)
            + " or "
            + Roles.choosing(Role.TWO_WAY, name)
            + " instead");
  }
}
