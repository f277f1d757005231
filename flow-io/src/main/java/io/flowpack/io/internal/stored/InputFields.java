package io.flowpack.io.internal.stored;

import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;

import io.flowpack.io.Caveats;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.RecordedOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.output.JsonObject;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** How a result file says what its input was taken to mean. */
public final class InputFields {
  /** Releases up to 1.1.0 wrote no such field. */
  public static final String RULES = "input_rules";

  private static final int TODAYS_RULES = 2;

  private InputFields() {}

  public static JsonObject of(InputOptions input, Optional<Caveats> caveats) {
    Settings settings = ReadingOptions.of(input);
    return JsonObject.of("input", RecordedOptions.write(settings))
        .andIf(!settings.has(EARLIER_RULES), RULES, TODAYS_RULES)
        .and("left_out", caveats.map(Caveats::leftOut))
        .and("assumed", caveats.map(Caveats::assumed))
        .and("unknown", caveats.map(Caveats::unknown));
  }

  /** Returns the options that a result records, under the rules of the release that wrote it. */
  public static InputOptions read(Fields root) throws InputException {
    Map<String, String> recorded = new TreeMap<>();
    root.object()
        .find("input")
        .ifPresent(
            input -> input.children.forEach(option -> recorded.put(option.name, option.rawText())));
    if (root.has(RULES) && root.whole(RULES) != TODAYS_RULES) {
      throw root.place()
          .error(root.get(RULES).line, "the input was read by rules that need a newer Flowpack");
    }
    try {
      InputOptions options = ReadingOptions.forLibrary(RecordedOptions.read(recorded));
      // A file with no "input" is from another program, and means what the input says.
      return root.has("input") && !root.has(RULES)
          ? options.with(EARLIER_RULES.name, true)
          : options;
    } catch (IllegalArgumentException unfit) {
      throw root.place()
          .error(root.get("input").line, "the input options cannot be used: " + unfit.getMessage());
    }
  }
}
