package io.flowpack.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.List;
import org.junit.jupiter.api.Test;

class ContractionTest {
  @Test
  void nodesShareAPieceIfContractedLinksJoinThem() {
    Network line =
        Network.of(
            5,
            List.of(
                Link.directed(1, 0, 1),
                Link.directed(1, 2, 1),
                Link.shared(2, 3, 1),
                Link.directed(4, 3, 1)));

    int[] piece = Contraction.pieces(new ArcGraph(line), link -> link != 2);

    assertThat(piece[0]).isEqualTo(piece[1]).isEqualTo(piece[2]).isBetween(0, 2);
    assertThat(piece[3]).isEqualTo(piece[4]).isBetween(3, 4);
  }
}
