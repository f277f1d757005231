package io.flowpack.io.internal.page;

import com.fasterxml.jackson.core.JsonParser;
import com.google.common.collect.Lists;
import io.flowpack.io.internal.decode.Json;
import io.flowpack.io.internal.decode.Tree;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.model.Point;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A step of the build, which keeps of a GeoJSON map of the world only its outlines. Each is stored
 * as a count, and that many longitudes and latitudes in hundredths of a degree.
 */
final class LandThinning {
  private static final double LEAST_STEP = 2 / Land.STEPS_PER_DEGREE;

  private LandThinning() {}

  /** Takes the GeoJSON file and the folder of the classes. */
  public static void main(String[] args) throws IOException {
    List<List<Point>> outlines;
    try (JsonParser json = Json.parser(Files.newInputStream(Path.of(args[0])))) {
      json.nextToken();
      outlines =
          Json.tree(json, "")
              .descendants()
              .filter(LandThinning::isPolygon)
              // The rings after the first are holes.
              .map(
                  polygon -> Lists.transform(polygon.children.get(0).children, LandThinning::point))
              .map(outline -> Land.thinned(outline, LEAST_STEP))
              .filter(outline -> outline.size() > 2)
              .toList();
    }
    OutputFile.write(
        Path.of(args[1], Land.RESOURCE), out -> write(outlines, new DataOutputStream(out)));
  }

  /** A polygon is a list of rings, a ring of points, and a point of two numbers. */
  private static boolean isPolygon(Tree tree) {
    return tree.find("", "", "").filter(number -> number.children.isEmpty()).isPresent();
  }

  private static Point point(Tree pair) {
    return new Point(
        Double.parseDouble(pair.children.get(0).text()),
        Double.parseDouble(pair.children.get(1).text()));
  }

  private static void write(List<List<Point>> outlines, DataOutputStream out) throws IOException {
    for (List<Point> outline : outlines) {
      out.writeInt(outline.size());
      for (Point point : outline) {
        out.writeShort((int) Math.round(point.x() * Land.STEPS_PER_DEGREE));
        out.writeShort((int) Math.round(point.y() * Land.STEPS_PER_DEGREE));
      }
    }
  }
}
