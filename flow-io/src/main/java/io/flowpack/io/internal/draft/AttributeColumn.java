package io.flowpack.io.internal.draft;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The text of one attribute for all links of a draft. */
public final class AttributeColumn {
  /** With more different texts than this, few are likely to come again. */
  private static final int MOST_SHARED = 4096;

  private final Numbering<String> shared = new Numbering<>();
  private @Nullable String[] texts = new String[16];

  /** For a link that lacks it, pandas and igraph write NaN. */
  void set(int link, String text) {
    if (link >= texts.length) {
      texts = Arrays.copyOf(texts, 2 * link);
    }
    texts[link] =
        Ascii.equalsIgnoreCase(text, "nan")
            ? null
            : shared.values.size() < MOST_SHARED ? shared.values.get(shared.of(text)) : text;
  }

  String get(int link) {
    return link < texts.length ? Strings.nullToEmpty(texts[link]) : "";
  }
}
