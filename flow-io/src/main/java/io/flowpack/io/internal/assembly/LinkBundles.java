package io.flowpack.io.internal.assembly;

import com.google.common.math.DoubleMath;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.LinkAttributes;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Numerals;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.Bundle;
import java.util.Optional;

/**
 * Finds the links that are bundles: by a count of members, a capacity such as 4x100G, or the size
 * of a member.
 */
final class LinkBundles {
  private final Draft draft;
  private final LinkAttributes attributes;
  private final Capacities capacities;
  private final Optional<String> count;

  LinkBundles(Draft draft, LinkAttributes attributes, Capacities capacities) {
    this.draft = draft;
    this.attributes = attributes;
    this.capacities = capacities;
    count = attributes.count.or(() -> attributes.countInTotal);
  }

  boolean mayBeAny() {
    return capacities.hasMultiples
        || count.isPresent()
        || attributes.memberSize.isPresent()
        || attributes.minLinks.isPresent();
  }

  /** Takes a link's place in the draft. */
  Optional<Bundle> of(int index) throws InputException {
    Draft.RawLink raw = draft.links.get(index);
    double capacity = capacities.of(index);
    double stated = capacities.memberSize(index);
    long members = (long) Numerals.members(raw.text(attributes.capacity)) * counted(raw);
    if ((stated == 0 && members < 2 && attributes.minLinks.isEmpty())
        || capacity == 0
        || Double.isInfinite(capacity)) {
      return Optional.empty();
    }
    if (stated > capacity * (1 + 1e-9)
        || (stated > 0
            && members > 1
            && !DoubleMath.fuzzyEquals(stated * members, capacity, 1e-9 * capacity))) {
      throw draft.place.error(
          raw.line(),
          "members of "
              + Place.quote(raw.text(attributes.memberSize))
              + " do not make up this link's capacity; beside a size of members, give the whole"
              + " bundle's, and no count");
    }
    Bundle bundle =
        new Bundle(stated > 0 ? stated : capacity / Math.max(1, members), minLinks(raw));
    int whole = bundle.membersIn(capacity);
    if (bundle.minLinks() > whole) {
      throw draft.place.error(
          raw.line(),
          "the link has "
              + Figures.count(whole, "member")
              + ", and needs "
              + bundle.minLinks()
              + " to be up");
    }
    return Optional.of(bundle).filter(found -> whole > 1);
  }

  /** A count that is no whole number only multiplies the capacity. */
  private int counted(Draft.RawLink raw) {
    String text = raw.text(count);
    return !text.isEmpty() && text.matches("\\d{1,6}([.,]0+)?")
        ? Integer.parseInt(text.replaceFirst("[.,].*", ""))
        : 1;
  }

  private int minLinks(Draft.RawLink raw) throws InputException {
    String text = raw.text(attributes.minLinks);
    return NameLists.meansNothing(text)
        ? 1
        : Math.max(
            1, draft.numbers.whole(text, raw.line(), "least number of members", Integer.MAX_VALUE));
  }
}
