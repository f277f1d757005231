package io.flowpack.io.internal.answers;

import io.flowpack.Options;
import io.flowpack.io.internal.tables.ResultTable;
import java.util.List;
import java.util.Map;

/**
 * What a question found, in the one form from which the summary, the page and the tables are drawn.
 */
public interface Answer {
  /** Returns what was found, in a sentence or two. */
  String claim();

  /** Returns what is proved of that. */
  String proof();

  /** Returns further sentences. */
  default List<String> remarks() {
    return List.of();
  }

  /**
   * Returns what it rests on that the claim leaves open, such as its scenarios, each under a
   * heading.
   */
  default Map<String, String> premises() {
    return Map.of();
  }

  /** Returns its tables, the most telling first. */
  List<ResultTable<?>> tables();

  /** An answer that has a page with a map. */
  interface Mapped extends Answer {
    /** Makes any solves that its page needs, within the deadline of the options. */
    Drawing draw(Options options);
  }
}
