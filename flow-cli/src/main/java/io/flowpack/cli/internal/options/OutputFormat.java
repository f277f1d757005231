package io.flowpack.cli.internal.options;

import com.google.common.base.Ascii;
import io.flowpack.io.export.Export;
import io.flowpack.model.Network;
import io.flowpack.model.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** The formats that a network or a problem can be written in. */
public enum OutputFormat {
  GRAPHML,
  CSV,
  DIMACS,
  LP;

  /** Returns the format that a file's name suggests. */
  public static Optional<OutputFormat> of(Path file) {
    String name = Ascii.toLowerCase(file.toString()).replaceFirst("\\.gz$", "");
    return Optional.ofNullable(
        switch (name.substring(name.lastIndexOf('.') + 1)) {
          case "graphml" -> GRAPHML;
          case "csv" -> CSV;
          case "dimacs", "max", "min" -> DIMACS;
          case "lp" -> LP;
          default -> null;
        });
  }

  public boolean holdsOnlyNetwork() {
    return this == GRAPHML || this == CSV;
  }

  /** Takes a file whose name gives a format that holds a network. */
  public static void writeAsNamed(Network network, Path file) throws IOException {
    of(file).orElseThrow().write(network, file);
  }

  public void write(Network network, Path file) throws IOException {
    if (this == GRAPHML) {
      Export.graphMl(network, file);
    } else {
      Export.linksCsv(network, file);
    }
  }

  public void write(Problem problem, Path file) throws IOException {
    if (this == DIMACS) {
      Export.dimacs(problem, file);
    } else {
      Export.linearProgram(problem, file);
    }
  }

  @Override
  public String toString() {
    return Ascii.toLowerCase(name());
  }
}
