package io.flowpack.io.internal.page;

import com.fasterxml.jackson.core.JsonGenerator;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Network;
import io.flowpack.model.Point;
import java.io.IOException;
import java.util.List;

/**
 * The part of a page's data that no result changes: where the nodes are, and the land under them.
 */
public final class MapData implements JsonOutput.Members {
  private final Network network;
  private final Layout layout;
  private final List<List<Point>> land;

  public MapData(Network network) {
    this.network = network;
    layout = new Layout(network);
    land = layout.isInDegrees() ? Land.under(layout.positions()) : List.of();
  }

  @Override
  public void writeTo(JsonGenerator json) throws IOException {
    json.writeNumberField("placedNodes", layout.positions().size());
    json.writeArrayFieldStart("nodes");
    for (int node = 0; node < network.nodes().size(); node++) {
      json.writeStartObject();
      json.writeStringField("name", Labels.label(network, node));
      json.writeNumberField("x", layout.x[node]);
      json.writeNumberField("y", layout.y[node]);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeNumberField("squeeze", layout.squeeze());
    json.writeArrayFieldStart("land");
    for (List<Point> outline : land) {
      json.writeStartArray();
      for (Point point : outline) {
        json.writeNumber((float) point.x());
        json.writeNumber((float) point.y());
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }
}
