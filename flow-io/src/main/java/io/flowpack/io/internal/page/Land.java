package io.flowpack.io.internal.page;

import static java.util.Objects.requireNonNull;

import io.flowpack.model.Point;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** The outlines of the world's land, as {@link LandThinning} has stored them. */
final class Land {
  static final String RESOURCE = "/io/flowpack/io/report/land.bin";
  static final double STEPS_PER_DEGREE = 100;

  /** The outlines are too coarse for a network of fewer degrees than this. */
  private static final double LEAST_SPAN = 1;

  /** A port or a small island may lie this many degrees off the outlines. */
  private static final double OFFSHORE = 0.5;

  /** Coordinates that are no places on earth leave more nodes at sea. */
  private static final double LEAST_SHARE_ON_LAND = 0.8;

  private static final int MOST_TESTED = 200;

  /** Points that lie closer together than this share of the network are drawn as one. */
  private static final double DETAIL = 1.0 / 600;

  private record Box(double west, double south, double east, double north) {
    static Box around(List<Point> points) {
      DoubleSummaryStatistics xs = points.stream().mapToDouble(Point::x).summaryStatistics();
      DoubleSummaryStatistics ys = points.stream().mapToDouble(Point::y).summaryStatistics();
      return new Box(xs.getMin(), ys.getMin(), xs.getMax(), ys.getMax());
    }

    double span() {
      return Math.max(east - west, north - south);
    }

    boolean isWithin(double degrees, Box other) {
      return west - degrees <= other.east
          && other.west <= east + degrees
          && south - degrees <= other.north
          && other.south <= north + degrees;
    }
  }

  private record Outline(List<Point> points, Box box) {
    /** A ray from a point inside crosses the outline an odd number of times. */
    boolean holdsOrIsNear(Point place) {
      if (!box.isWithin(OFFSHORE, new Box(place.x(), place.y(), place.x(), place.y()))) {
        return false;
      }
      boolean inside = false;
      Point from = points.get(points.size() - 1);
      for (Point to : points) {
        if (isWithin(OFFSHORE, to, place)) {
          return true;
        }
        if ((from.y() > place.y()) != (to.y() > place.y())) {
          double along = (place.y() - from.y()) / (to.y() - from.y());
          inside ^= place.x() < from.x() + along * (to.x() - from.x());
        }
        from = to;
      }
      return inside;
    }
  }

  private Land() {}

  /** Returns the outlines around these positions; none unless they look like places on land. */
  static List<List<Point>> under(List<Point> positions) {
    Box network = Box.around(positions);
    boolean onAGrid = positions.stream().allMatch(at -> at.x() % 1 == 0 && at.y() % 1 == 0);
    if (network.span() < LEAST_SPAN || onAGrid) {
      return List.of();
    }
    List<Outline> near =
        all().stream()
            .filter(outline -> outline.box.isWithin(2 * network.span(), network))
            .toList();
    int stride = 1 + positions.size() / MOST_TESTED;
    double shareOnLand =
        IntStream.iterate(0, i -> i < positions.size(), i -> i + stride)
            .map(i -> near.stream().anyMatch(land -> land.holdsOrIsNear(positions.get(i))) ? 1 : 0)
            .average()
            .orElse(0);
    return shareOnLand < LEAST_SHARE_ON_LAND
        ? List.of()
        : near.stream()
            .map(outline -> thinned(outline.points, DETAIL * network.span()))
            .filter(points -> points.size() > 2)
            .toList();
  }

  static List<Point> thinned(List<Point> outline, double degrees) {
    List<Point> kept = new ArrayList<>();
    for (Point point : outline) {
      if (kept.isEmpty() || !isWithin(degrees, point, kept.get(kept.size() - 1))) {
        kept.add(point);
      }
    }
    return kept;
  }

  private static boolean isWithin(double degrees, Point one, Point other) {
    return Math.abs(one.x() - other.x()) < degrees && Math.abs(one.y() - other.y()) < degrees;
  }

  private static List<Outline> all() {
    ByteBuffer stored;
    try (InputStream in =
        requireNonNull(
            Land.class.getResourceAsStream(RESOURCE), RESOURCE + " is not on the class path")) {
      stored = ByteBuffer.wrap(in.readAllBytes());
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
    List<Outline> outlines = new ArrayList<>();
    while (stored.hasRemaining()) {
      List<Point> points = new ArrayList<>();
      for (int left = stored.getInt(); left > 0; left--) {
        points.add(
            new Point(stored.getShort() / STEPS_PER_DEGREE, stored.getShort() / STEPS_PER_DEGREE));
      }
      outlines.add(new Outline(points, Box.around(points)));
    }
    return outlines;
  }
}
