package io.flowpack.io.internal.page;

import com.google.common.collect.Lists;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.values.Numerals;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a node is drawn in place of its own position. No answer depends on it. */
public record Move(String node, double x, double y) {
  private static final Pattern FORM = Pattern.compile("(?s)(.+),([^,]+),([^,]+)");

  /** Reads NODE,X,Y, in which the node may have commas of its own. */
  public static Optional<Move> parse(String text) {
    Matcher parts = FORM.matcher(text);
    return !parts.matches()
        ? Optional.empty()
        : Optional.of(new Move(parts.group(1), number(parts.group(2)), number(parts.group(3))))
            .filter(move -> Double.isFinite(move.x + move.y));
  }

  private static double number(String text) {
    return Numerals.parse(text.strip(), DecimalMark.POINT);
  }

  /** Returns the index of its node, which goes by its id or else by its label. */
  public int nodeIn(Network network) {
    List<String> labels = Lists.transform(network.nodes(), Node::label);
    int index = network.indexOf(node).orElseGet(() -> labels.indexOf(node));
    if (index < 0) {
      throw new IllegalArgumentException(
          "--move: the network has no node "
              + Place.quote(node)
              + Names.nearest(node, labels.stream())
                  .map(nearest -> "; the nearest name is " + Place.quote(nearest))
                  .orElse(""));
    }
    return index;
  }

  @Override
  public String toString() {
    return node + "," + Figures.exact(x) + "," + Figures.exact(y);
  }
}
