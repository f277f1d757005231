package io.flowpack.io.read;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.text.Document;
import io.flowpack.io.internal.text.NumberReader;
import io.flowpack.io.internal.text.Place;
import io.flowpack.io.internal.text.Text;
import io.flowpack.packing.Matrix;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.IntStream;

/** A matrix from a file, with the names of its rows and columns; unnamed ones count from 1. */
public final class NamedMatrix {
  private final Matrix matrix;
  private final ImmutableList<String> rowNames;
  private final ImmutableList<String> columnNames;
  private final ImmutableList<String> warnings;

  /** What a matrix will be used for, which limits its entries. */
  public enum Entries {
    /** Any finite numbers, as in a game. */
    ANY,
    /** No negative numbers, as in packing and covering. */
    NON_NEGATIVE,
    /** Zeros and ones, as in set cover. The file may also list sets, as in "north: a, b, c". */
    ZERO_OR_ONE
  }

  NamedMatrix(
      Matrix matrix, Collection<String> rowNames, Collection<String> columnNames, Place place) {
    this.matrix = matrix;
    this.rowNames = orNumbers(rowNames, matrix.rows());
    this.columnNames = orNumbers(columnNames, matrix.columns());
    warnings = ImmutableList.copyOf(place.warnings());
  }

  private static ImmutableList<String> orNumbers(Collection<String> names, int count) {
    return names.isEmpty()
        ? IntStream.rangeClosed(1, count).mapToObj(Integer::toString).collect(toImmutableList())
        : ImmutableList.copyOf(names);
  }

  /**
   * Reads CSV or a sheet, with or without names, or Matrix Market. Encoding and decimal mark apply.
   */
  public static NamedMatrix read(Path file, Entries entries, InputOptions options)
      throws InputException {
    Document document = Document.open(file, options, new ArrayList<>());
    Optional<Text> text = document.text();
    if (text.filter(MatrixMarketReader::recognizes).isPresent()) {
      return MatrixMarketReader.read(text.get(), entries);
    }
    if (entries == Entries.ZERO_OR_ONE && text.filter(SetListReader::recognizes).isPresent()) {
      return SetListReader.read(text.get());
    }
    return MatrixTable.read(
        document.table(Optional.empty(), sheet -> true, "a workbook of its own"), entries, options);
  }

  static double entry(NumberReader numbers, Place place, int line, String text, Entries entries)
      throws InputException {
    double value = numbers.signed(text, line, "entry");
    if (entries == Entries.NON_NEGATIVE && value < 0) {
      throw place.error(line, "the entry " + text + " is negative, which only a game allows");
    }
    if (entries == Entries.ZERO_OR_ONE && value != 0 && value != 1) {
      throw place.error(line, "the entry " + text + " is neither 0 nor 1, as set cover needs");
    }
    return value;
  }

  /** Returns the numbers. */
  public Matrix matrix() {
    return matrix;
  }

  /** Returns the name of each row. */
  public ImmutableList<String> rowNames() {
    return rowNames;
  }

  /** Returns the name of each column. */
  public ImmutableList<String> columnNames() {
    return columnNames;
  }

  /** Returns what was assumed, each with its file and line. */
  public ImmutableList<String> warnings() {
    return warnings;
  }
}
