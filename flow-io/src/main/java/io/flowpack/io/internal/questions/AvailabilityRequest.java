package io.flowpack.io.internal.questions;

import io.flowpack.Options;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.assembly.Topics;
import io.flowpack.io.internal.page.PageContent;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.AvailabilityFile;
import io.flowpack.io.result.Provenance;
import io.flowpack.model.Component;
import io.flowpack.model.Status;
import io.flowpack.planning.Availability;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the share of time in which all traffic fits. */
public final class AvailabilityRequest implements Request<AvailabilityRequest.Found> {
  private final Study study;
  private final List<Component> components;
  private final Rerouting rerouting;

  public AvailabilityRequest(Input input, Rerouting rerouting, CaveatLog log)
      throws InputException {
    this.rerouting = rerouting;
    Set<Topic> topics = Topics.ofRouting(rerouting);
    topics.addAll(Topics.ofChances(input.options()));
    study = Demands.study(input, topics, log);
    components = input.components(log::assume);
    Demands.noteGroupsThatNeverFail(input, log);
  }

  @Override
  public Found answer(Options options) {
    return new Found(Availability.of(study, components, rerouting, options));
  }

  /** Its value is the most downtime, and its bound the least. */
  public record Found(Availability availability) implements Result.Storable {
    @Override
    public Claim claim() {
      Status status = availability.status();
      return new Claim(
          status,
          1 - availability.atLeast(),
          1 - availability.atMost(),
          status != Status.CERTIFIED);
    }

    @Override
    public void write(Provenance provenance, OutputStream out) throws IOException {
      AvailabilityFile.write(availability, provenance, out);
    }

    @Override
    public Optional<PageContent> page() {
      return Optional.of(PageContent.of(availability));
    }
  }
}
