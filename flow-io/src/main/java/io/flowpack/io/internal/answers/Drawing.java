package io.flowpack.io.internal.answers;

import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.Progress;
import io.flowpack.model.Routing;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a page shows of an answer, beside its sentences and tables. The methods that declare it
 * change it, and return it.
 */
public final class Drawing {
  /**
   * The paths behind one of the views.
   *
   * @param scale turns the flows of the paths into those of the view
   * @param mostPaths a demand with more than this many has further ones that the routing leaves out
   */
  public record Paths(
      View view, List<Demand> demands, Routing routing, double scale, int mostPaths) {}

  /** The links that a result changes, each with the size of its change. */
  public record Changes(String note, Map<Integer, Double> sizeByLink) {}

  /** Peaks against the periods, in a line for each routing. */
  public record Chart(String title, List<String> periods, Map<String, List<Double>> lines) {}

  /** The kind of answer, such as "Capacity plan". */
  public final String title;

  /** How traffic finds its way, in a word or two. */
  public final String routing;

  public final Answer answer;
  public final Network network;

  /** The page opens with the first. */
  public final List<View> views = new ArrayList<>();

  public final Map<String, String> premises = new LinkedHashMap<>();

  /** Those of the answer's sentences that go under its total, and not under its claim. */
  public final List<String> footnotes = new ArrayList<>();

  public Optional<Paths> paths = Optional.empty();
  public Optional<Changes> changes = Optional.empty();
  public Optional<Chart> chart = Optional.empty();
  public List<Progress> history = List.of();

  Drawing(String title, String routing, Answer answer, Network network) {
    this.title = title;
    this.routing = routing;
    this.answer = answer;
    this.network = network;
    premises.putAll(answer.premises());
  }

  Drawing showing(List<View> more) {
    views.addAll(more);
    return this;
  }

  Drawing tracing(Optional<Paths> traced) {
    paths = traced;
    return this;
  }

  Drawing assuming(String heading, String text) {
    premises.put(heading, text);
    return this;
  }

  Drawing withFootnotes(List<String> sentences) {
    footnotes.addAll(sentences);
    return this;
  }

  Drawing marking(String note, Map<Integer, Double> sizeByLink) {
    changes = Optional.of(new Changes(note, sizeByLink)).filter(marked -> !sizeByLink.isEmpty());
    return this;
  }

  /** A single period makes no chart. */
  Drawing charting(Chart peaks) {
    chart = Optional.of(peaks).filter(drawn -> drawn.periods().size() > 1);
    return this;
  }

  Drawing converging(List<Progress> steps) {
    history = steps;
    return this;
  }
}
