package io.flowpack.io.read;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.assembly.Account;
import io.flowpack.io.internal.decode.Remark;
import io.flowpack.io.internal.matrices.EntryRule;
import io.flowpack.io.internal.matrices.MatrixDraft;
import io.flowpack.io.internal.matrices.MatrixFormats;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.packing.Matrix;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;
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

  private NamedMatrix(MatrixDraft draft) {
    matrix = draft.matrix();
    rowNames = orNumbers(draft.rowNames(), matrix.rows());
    columnNames = orNumbers(draft.columnNames(), matrix.columns());
    warnings = draft.place().remarks().stream().map(Remark::toString).collect(toImmutableList());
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
    Settings settings = ReadingOptions.of(options);
    MatrixDraft draft = MatrixFormats.read(file, EntryRule.valueOf(entries.name()), settings);
    Account.of(draft.place().remarks()).refuseDoubts(settings, Set.of());
    return new NamedMatrix(draft);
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
