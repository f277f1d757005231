package io.flowpack.io.internal.stored;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.InputFile;
import io.flowpack.io.internal.decode.Json;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.io.internal.decode.Tree;
import io.flowpack.io.internal.output.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Optional;

/** The name and version with which a stored result begins. */
public record FormatVersion(String name, int version) {
  public static final FormatVersion SOLUTION = new FormatVersion("flowpack-solution", 1);
  public static final FormatVersion FAILURES = new FormatVersion("flowpack-failures", 1);
  public static final FormatVersion JOURNAL = new FormatVersion("flowpack-failures-journal", 1);
  public static final FormatVersion PLAN = new FormatVersion("flowpack-plan", 1);
  public static final FormatVersion SERIES = new FormatVersion("flowpack-series", 1);
  public static final FormatVersion IGP = new FormatVersion("flowpack-igp", 1);

  public static final FormatVersion AVAILABILITY = new FormatVersion("flowpack-availability", 1);

  /** Returns the first field of such a file. */
  public JsonObject start() {
    return JsonObject.of("format", toString());
  }

  /** Reads a whole file of this format. */
  public Fields open(Path file) throws InputException {
    Place place = new Place(file.toString(), new ArrayList<>());
    Tree root = Json.parse(Text.decode(place, InputFile.read(file), Optional.empty()));
    check(place, root.find("format").orElse(root).line, root.textAt("format"));
    return new Fields(place, root);
  }

  /**
   * Whether a file says that it is of this kind, in any version. It is read only as far as that.
   */
  public boolean isKindOf(Path file) throws InputException {
    try (InputStream in = InputFile.open(file);
        JsonParser json = Json.parser(in)) {
      for (String field = json.nextToken() == JsonToken.START_OBJECT ? json.nextFieldName() : null;
          field != null;
          field = json.nextFieldName()) {
        json.nextToken();
        if (field.equals("format")) {
          return json.getText().startsWith(name + "/");
        }
        json.skipChildren();
      }
      return false;
    } catch (IOException problem) {
      throw Json.explain(file.toString(), problem);
    }
  }

  public void check(Place place, int line, String found) throws InputException {
    if (found.equals(toString())) {
      return;
    }
    throw place.error(
        line,
        found.startsWith(name + "/")
            ? "the format " + Place.quote(found) + " needs a newer Flowpack; this one reads " + this
            : "expected the format "
                + this
                + ", but found "
                + (found.isEmpty() ? "none" : Place.quote(found)));
  }

  @Override
  public String toString() {
    return name + "/" + version;
  }
}
