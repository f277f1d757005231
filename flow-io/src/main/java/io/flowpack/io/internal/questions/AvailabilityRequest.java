package io.flowpack.io.internal.questions;

import io.flowpack.Options;
import io.flowpack.io.InputException;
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
import java.util.function.Consumer;

/** Finds the share of time in which all traffic fits. */
public final class AvailabilityRequest implements Request<AvailabilityRequest.Found> {
  private final Study study;
  private final List<Component> components;
  private final Rerouting rerouting;

  public AvailabilityRequest(
      Input input, List<Component> components, Rerouting rerouting, Consumer<String> warnings)
      throws InputException {
    this.components = components;
    this.rerouting = rerouting;
    study = Demands.study(input, warnings);
    if (Demands.hasUnprotected(study)) {
      warnings.accept(
          "availability counts every demand, also those that are marked as unprotected");
    }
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
