package io.flowpack.io.internal.matrices;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Document;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.io.internal.options.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Optional;

/** Tells the formats of matrices apart, and calls their readers. */
public final class MatrixFormats {
  private MatrixFormats() {}

  public static MatrixDraft read(Path file, EntryRule entries, Settings options)
      throws InputException {
    Document document = Document.open(file, options, new ArrayList<>());
    Optional<Text> text = document.text();
    if (text.filter(MatrixMarketReader::recognizes).isPresent()) {
      return MatrixMarketReader.read(text.get(), entries);
    }
    if (entries == EntryRule.ZERO_OR_ONE && text.filter(SetListReader::recognizes).isPresent()) {
      return SetListReader.read(text.get());
    }
    return MatrixTable.read(document.table(sheet -> true, "the matrix"), entries, options);
  }
}
