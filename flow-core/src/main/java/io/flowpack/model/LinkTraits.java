package io.flowpack.model;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What is known of a link beyond its {@link Link}. Immutable: start from {@link #NONE}. */
public final class LinkTraits {
  /** The traits of a link of which nothing more is known. */
  public static final LinkTraits NONE = new LinkTraits();

  private double minimumLoad;
  private double credit;

  private LinkTraits() {}

  private LinkTraits with(Consumer<LinkTraits> change) {
    LinkTraits copy = new LinkTraits();
    copy.minimumLoad = minimumLoad;
    copy.credit = credit;
    change.accept(copy);
    return copy;
  }

  /** Sets the least that the link must carry. Only min-cost flow of one commodity allows one. */
  public LinkTraits withMinimumLoad(double minimumLoad) {
    Amounts.checkFiniteAmount("minimum load", minimumLoad);
    return with(copy -> copy.minimumLoad = minimumLoad);
  }

  /**
   * Sets what each unit carried earns: a negative cost. Only min-cost flow of one commodity allows
   * one.
   */
  public LinkTraits withCredit(double credit) {
    Amounts.checkFiniteAmount("credit", credit);
    return with(copy -> copy.credit = credit);
  }

  /** See {@link #withMinimumLoad}; 0 unless set. */
  public double minimumLoad() {
    return minimumLoad;
  }

  /** See {@link #withCredit}; 0 unless set. */
  public double credit() {
    return credit;
  }

  private List<Object> parts() {
    return List.of(minimumLoad, credit);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LinkTraits that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }
}
