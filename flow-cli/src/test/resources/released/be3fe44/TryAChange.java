package io.flowpack.examples;

import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.model.Deadline;
import io.flowpack.model.Demand;
import io.flowpack.model.Editor;
import io.flowpack.model.Link;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.time.Duration;
import java.util.List;

/** Edits a network, and solves again from the last answer, all within one deadline. */
public final class TryAChange {
  private TryAChange() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    Network ring =
        Network.of(
            3, List.of(Link.shared(0, 1, 100), Link.shared(0, 2, 40), Link.shared(2, 1, 40)));
    Problem problem = Problem.of(ring, List.of(new Demand(0, 1, 70)), Objective.CONGESTION);

    Deadline deadline = Deadline.after(Duration.ofMinutes(1));
    Options options = Options.defaults().withDeadline(deadline);
    Solution before = Flowpack.solve(problem, options);

    Editor editor = Editor.of(problem);
    editor.removeLink(0);
    editor.addLink(Link.shared(0, 1, 60), LinkTraits.NONE.withName("leased"));
    Solution after = Flowpack.solveFrom(before, editor.problem(), options);

    System.out.printf("the peak goes from %.1f to %.1f%n", before.value(), after.value());
  }
}
