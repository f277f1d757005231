package io.flowpack.io.internal.assembly;

import static io.flowpack.io.internal.options.ReadingOptions.GROUPS;
import static io.flowpack.io.internal.options.ReadingOptions.GROUPS_ATTR;
import static io.flowpack.io.internal.options.ReadingOptions.PROTECT;

import io.flowpack.io.Topic;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.model.FailureKind;
import io.flowpack.model.Objective;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.Rerouting;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** What the answer to each kind of question depends on. */
public final class Topics {
  private Topics() {}

  public static Set<Topic> ofProblem(Objective objective, Settings options) {
    Set<Topic> topics = ofBackups(options);
    addIf(topics, objective.paysLinkCosts(), Topic.COST);
    addIf(topics, objective.buysCapacity(), Topic.PRICE);
    addIf(topics, objective.sharesFairly(), Topic.PRIORITY);
    return topics;
  }

  /** Paths are shortened by latency, and a peak is set beside that of ECMP. */
  public static Set<Topic> besideProblem(Objective objective) {
    return objective.isRatio() ? Set.of(Topic.LATENCY, Topic.WEIGHT) : Set.of(Topic.LATENCY);
  }

  /** For any question about how traffic fits in some scenarios. */
  public static Set<Topic> ofRouting(Rerouting rerouting) {
    Set<Topic> topics = EnumSet.of(Topic.CAPACITY);
    addIf(topics, rerouting == Rerouting.ECMP, Topic.WEIGHT);
    return topics;
  }

  public static Set<Topic> ofPlan(Catalog catalog, Rerouting rerouting, Settings options) {
    Set<Topic> topics = ofBackups(options);
    topics.addAll(ofRouting(rerouting));
    Collections.addAll(topics, Topic.PRICE, Topic.SETUP_COST);
    addIf(topics, catalog.modules().isEmpty(), Topic.MODULES);
    return topics;
  }

  public static Set<Topic> ofChances(Settings options) {
    Set<Topic> topics = EnumSet.of(Topic.CHANCES);
    addIf(
        topics,
        options.has(GROUPS_ATTR)
            || (!options.has(GROUPS)
                && ReadingOptions.unavailability(options, FailureKind.GROUPS).isPresent()),
        Topic.GROUPS);
    return topics;
  }

  private static Set<Topic> ofBackups(Settings options) {
    Set<Topic> topics = EnumSet.of(Topic.CAPACITY);
    addIf(topics, options.has(PROTECT), Topic.PROTECTION);
    addIf(
        topics,
        options.has(PROTECT, FailureKind.GROUPS)
            && (options.has(GROUPS_ATTR) || !options.has(GROUPS)),
        Topic.GROUPS);
    return topics;
  }

  private static void addIf(Set<Topic> topics, boolean applies, Topic topic) {
    if (applies) {
      topics.add(topic);
    }
  }
}
