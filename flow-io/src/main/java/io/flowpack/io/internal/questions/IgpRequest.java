package io.flowpack.io.internal.questions;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.Options;
import io.flowpack.io.Assumption;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.assembly.Topics;
import io.flowpack.io.internal.decode.Times;
import io.flowpack.io.internal.edits.EditAction;
import io.flowpack.io.internal.page.PageContent;
import io.flowpack.io.internal.writers.ConfigWriter;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.IgpFile;
import io.flowpack.io.result.Provenance;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.planning.IgpRules;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Lowers the peak of ECMP with weights and waypoints. */
public final class IgpRequest implements Request<IgpRequest.Tuned> {
  private final Input input;
  private final Study periods;
  private final FailureChoice failing;
  private final IgpRules rules;

  public IgpRequest(Input input, FailureChoice failing, IgpRules rules, CaveatLog log)
      throws InputException {
    this.input = input;
    this.failing = failing;
    this.rules =
        input.routingArea().map(area -> rules.forProtocol(area.highestWeight())).orElse(rules);
    Set<Topic> topics = Topics.ofRouting(Rerouting.ECMP);
    periods = Demands.study(input, failing.isAskedFor() ? failing.and(topics) : topics, log);
    checkArgument(
        rules.maxMoves().isEmpty()
            || input.options().assumes(Assumption.ROW_ORDER)
            || Times.inOrder(periods.periods(), Period::name).equals(periods.periods()),
        "the periods are not listed in the order of time, and moves are counted from one to the"
            + " next; sort them, or %s",
        Assumption.ROW_ORDER.explained());
  }

  /**
   * Refuses, before the search, an input whose new weights could not be written for its routers.
   */
  public void checkConfigurable() {
    checkArgument(
        input.routingArea().isPresent(), "--config needs a router's database as the network");
    checkArgument(
        !Demands.hasEdit(input, EditAction.WEIGHT),
        "--config starts from the routers' own weights, so none may be edited");
    Network network = input.network();
    IntStream.range(0, network.links().size())
        .filter(e -> network.traits(e).segment().isEmpty())
        .forEach(e -> ConfigWriter.interfaceOf(network, e));
  }

  @Override
  public Tuned answer(Options options) throws InputException {
    IgpTuning tuning =
        IgpTuning.of(
            periods.withFailures(failing.toSurviveIfAsked(input, options)), rules, options);
    // A search uses all its time, so only a cancellation cuts it short.
    return new Tuned(
        tuning,
        Claim.of(
            tuning.claim().congestion(),
            tuning.sharpestBound(),
            options.epsilon(),
            options.deadline().isCancelled()));
  }

  public record Tuned(IgpTuning tuning, Claim claim) implements Result.Storable {
    @Override
    public void write(Provenance provenance, OutputStream out) throws IOException {
      IgpFile.write(tuning, provenance, out);
    }

    @Override
    public Optional<PageContent> page() {
      return Optional.of(PageContent.of(tuning));
    }
  }
}
