package io.flowpack.io.internal.decode;

import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;
import static io.flowpack.io.internal.options.ReadingOptions.ENCODING;
import static java.util.stream.Collectors.joining;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.options.Settings;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** An input file: a workbook, or else text. Either can be asked for a table. */
public final class Document {
  /** The remarks are made only if the sheet is read. */
  record Sheet(String name, boolean hidden, Table table, List<Remark> remarks) {}

  public final Path path;
  public final Place place;
  private final List<Sheet> sheets;
  private final Optional<Text> text;
  private final Map<String, String> useOfSheet = new HashMap<>();

  /** The text's table, if that was made ahead. */
  private Optional<Table> table = Optional.empty();

  private Document(Path path, Place place, List<Sheet> sheets, Optional<Text> text) {
    this.path = path;
    this.place = place;
    this.sheets = sheets;
    this.text = text;
  }

  public static Document open(Path path, Settings options, List<Remark> remarks)
      throws InputException {
    Place place = new Place(path.toString(), remarks);
    byte[] bytes = InputFile.read(path);
    boolean zip =
        bytes.length > 4 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3 && bytes[3] == 4;
    return zip
        ? new Document(path, place, Workbook.read(path, place, bytes, options), Optional.empty())
        : new Document(
            path, place, List.of(), Optional.of(Text.decode(place, bytes, encoding(options))));
  }

  /** Releases up to 1.1.0 took all that is not Unicode for Windows-1252. */
  private static Optional<Charset> encoding(Settings options) {
    return options
        .find(ENCODING)
        .or(() -> Optional.of(Text.WESTERN).filter(western -> options.has(EARLIER_RULES)));
  }

  /** Returns a document of text whose table is known, and whose warnings go to this list. */
  static Document of(Path path, Text text, Table table, List<Remark> remarks) {
    Place place = new Place(path.toString(), remarks);
    Document document =
        new Document(
            path, place, List.of(), Optional.of(new Text(place, text.content(), text.unsettled())));
    document.table = Optional.of(table.remarkingTo(remarks));
    return document;
  }

  /** Returns the text, unless this is a workbook. */
  public Optional<Text> text() {
    return text;
  }

  /** Whether a sheet that has no use yet suits, be it hidden or not. */
  public boolean hasSheet(Predicate<Table> suits) {
    return sheets.stream()
        .anyMatch(sheet -> !useOfSheet.containsKey(sheet.name()) && suits.test(sheet.table()));
  }

  /** The same for a visible one. */
  public boolean hasVisibleSheet(Predicate<Table> suits) {
    return sheets.stream()
        .anyMatch(
            sheet ->
                !sheet.hidden()
                    && !useOfSheet.containsKey(sheet.name())
                    && suits.test(sheet.table()));
  }

  /**
   * Returns the CSV table; or the sheet that is named, or else the only visible one that suits.
   *
   * @param use what the sheet is for
   * @param option how the user can name another
   */
  public Table table(Optional<String> name, Predicate<Table> suits, String use, String option)
      throws InputException {
    if (text.isPresent()) {
      return table.isPresent() ? table.get() : Csv.read(text.get());
    }
    List<Sheet> visible = sheets.stream().filter(sheet -> !sheet.hidden()).toList();
    List<Sheet> chosen =
        name.isPresent()
            ? sheets.stream().filter(sheet -> sheet.name().equalsIgnoreCase(name.get())).toList()
            : visible.stream()
                .filter(
                    sheet ->
                        (visible.size() == 1 && useOfSheet.isEmpty())
                            || (!useOfSheet.containsKey(sheet.name()) && suits.test(sheet.table())))
                .toList();
    if (chosen.size() != 1) {
      throw place.error(
          0,
          sheets.isEmpty()
              ? "is empty"
              : "choose the sheet to read, with "
                  + option
                  + "; there are "
                  + sheets.stream()
                      .map(sheet -> sheet.name() + (sheet.hidden() ? " (hidden)" : ""))
                      .collect(joining(", ")));
    }
    useOfSheet.put(chosen.get(0).name(), use);
    place.remarks().addAll(chosen.get(0).remarks());
    return chosen.get(0).table();
  }

  /** The same for a table that no option can choose a sheet for. */
  public Table table(Predicate<Table> suits, String use) throws InputException {
    return table(Optional.empty(), suits, use, "a workbook of its own");
  }

  /** Returns what each sheet was used for; an empty text for one that was not. */
  public Map<String, String> uses() {
    Map<String, String> uses = new LinkedHashMap<>();
    sheets.forEach(
        sheet ->
            uses.put(
                (sheet.hidden() ? "hidden sheet " : "sheet ") + Place.quote(sheet.name()),
                useOfSheet.getOrDefault(sheet.name(), "")));
    return uses;
  }
}
