package io.flowpack.io.internal.stored;

import com.fasterxml.jackson.core.JsonGenerator;
import io.flowpack.io.Caveats;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.output.JsonOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** How a result file says what its input was taken to mean. */
public final class InputFields {
  /** Releases up to 1.1.0 wrote no such field. */
  public static final String RULES = "input_rules";

  private static final int TODAYS_RULES = 2;

  private InputFields() {}

  public static void write(JsonGenerator json, InputOptions input, Optional<Caveats> caveats)
      throws IOException {
    JsonOutput.writeTexts(json, "input", input.toMap());
    if (!input.earlierRules()) {
      json.writeNumberField(RULES, TODAYS_RULES);
    }
    if (caveats.isPresent()) {
      JsonOutput.writeTexts(json, "left_out", caveats.get().leftOut());
      JsonOutput.writeTexts(json, "assumed", caveats.get().assumed());
      JsonOutput.writeTexts(json, "unknown", caveats.get().unknown());
    }
  }

  /** Returns the options that a result records, under the rules of the release that wrote it. */
  public static InputOptions read(Fields root) throws InputException {
    Map<String, String> recorded = new HashMap<>();
    root.object()
        .find("input")
        .ifPresent(
            input -> input.children.forEach(option -> recorded.put(option.name, option.rawText())));
    if (root.has(RULES) && root.whole(RULES) != TODAYS_RULES) {
      throw root.place()
          .error(root.get(RULES).line, "the input was read by rules that need a newer Flowpack");
    }
    try {
      InputOptions options = InputOptions.fromMap(recorded);
      // A file with no "input" is from another program, and means what the input says.
      return root.has("input") && !root.has(RULES) ? options.withEarlierRules() : options;
    } catch (IllegalArgumentException unfit) {
      throw root.place()
          .error(root.get("input").line, "the input options cannot be used: " + unfit.getMessage());
    }
  }
}
