package io.flowpack.io.internal.decode;

import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** An input file: a workbook, or else text. Either can be asked for a table. */
public final class Document {
  public final Place place;
  private final Map<String, Table> sheets;
  private final Optional<Text> text;

  private Document(Place place, Map<String, Table> sheets, Optional<Text> text) {
    this.place = place;
    this.sheets = sheets;
    this.text = text;
  }

  public static Document open(Path path, InputOptions options, List<String> warnings)
      throws InputException {
    Place place = new Place(path.toString(), warnings);
    byte[] bytes = InputFile.read(path);
    return Workbook.isZip(bytes)
        ? new Document(place, Workbook.read(place, bytes), Optional.empty())
        : new Document(place, Map.of(), Optional.of(Text.decode(place, bytes, options.encoding())));
  }

  /** Returns the text, unless this is a workbook. */
  public Optional<Text> text() {
    return text;
  }

  public boolean hasSheet(Predicate<Table> suits) {
    return sheets.values().stream().anyMatch(suits);
  }

  /** Returns the CSV table; or the sheet that is named, or alone, or the only one that suits. */
  public Table table(Optional<String> name, Predicate<Table> suits, String option)
      throws InputException {
    if (text.isPresent()) {
      return Csv.read(text.get());
    }
    List<Table> chosen =
        sheets.entrySet().stream()
            .filter(
                sheet ->
                    name.isPresent()
                        ? sheet.getKey().equalsIgnoreCase(name.get())
                        : sheets.size() == 1 || suits.test(sheet.getValue()))
            .map(Map.Entry::getValue)
            .toList();
    if (chosen.size() != 1) {
      throw place.error(
          0,
          sheets.isEmpty()
              ? "is empty"
              : "choose the sheet to read, with "
                  + option
                  + "; there are "
                  + String.join(", ", sheets.keySet()));
    }
    return chosen.get(0);
  }
}
