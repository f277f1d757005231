package io.flowpack.io.internal.page;

import com.google.common.collect.Lists;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Network;
import io.flowpack.model.Point;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a page draws the nodes, and the land under them. It is made for the network before any
 * edit, so that edits move nothing.
 */
public final class Places {
  private final Network network;
  private final Map<Integer, List<Double>> moved = new TreeMap<>();

  public Places(Network network, List<Move> moves) {
    this.network = network;
    moves.forEach(move -> moved.put(move.nodeIn(network), List.of(move.x(), move.y())));
  }

  /** Returns the index here of each node of a network that was derived from this one. */
  List<Integer> indicesOf(Network derived) {
    return Lists.transform(derived.nodes(), node -> network.indexOf(node.id()).orElseThrow());
  }

  public JsonObject json() {
    Layout layout = new Layout(network);
    List<List<Point>> land = layout.isInDegrees() ? Land.under(layout.positions()) : List.of();
    return JsonObject.of("placedNodes", layout.positions().size())
        .and(
            "nodes",
            IntStream.range(0, network.nodes().size())
                .mapToObj(
                    node ->
                        JsonObject.of("name", Labels.label(network, node))
                            .and("x", layout.x[node])
                            .and("y", layout.y[node]))
                .toList())
        .and("moved", moved)
        .and("squeeze", layout.squeeze())
        .and(
            "land",
            Lists.transform(
                land,
                outline ->
                    outline.stream()
                        .flatMap(point -> Stream.of((float) point.x(), (float) point.y()))
                        .toList()));
  }
}
