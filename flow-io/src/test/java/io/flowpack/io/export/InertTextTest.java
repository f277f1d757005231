package io.flowpack.io.export;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import io.flowpack.io.InputOptions;
import io.flowpack.io.read.Input;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Names stay what they were, and stay text, in every export. */
class InertTextTest {
  @TempDir Path folder;

  private static Network between(String... names) {
    return Network.of(
        Arrays.stream(names).map(Node::of).toList(),
        IntStream.range(1, names.length)
            .mapToObj(node -> Link.directed(node - 1, node, 1))
            .toList());
  }

  @Test
  void noCellIsAFormulaWhereverASpreadsheetSplits() throws IOException {
    Network network = between("x;=1+1;", "a\t@b", "c\n+d", "e; -f", "g;'=h", "i;\"=j");
    Path file = folder.resolve("links.csv");
    Export.linksCsv(network, file);
    assertThat(Splitter.onPattern("[;,\t\n]").split(Files.readString(file)))
        .noneMatch(cell -> cell.matches("(?s)[ \"]*[=+@-].*"));
    assertThat(Input.read(file, InputOptions.defaults()).network()).isEqualTo(network);
  }

  @Test
  void namesThatXmlCannotHoldStayApart() throws IOException {
    Network network = between("a\u0001b", "a\u0002b", "a_x0001_b", "rack_x0041_");
    Path file = folder.resolve("net.graphml");
    Export.graphMl(network, file);
    assertThat(Input.read(file, InputOptions.defaults()).network()).isEqualTo(network);
  }
}
