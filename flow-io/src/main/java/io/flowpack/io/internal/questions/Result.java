package io.flowpack.io.internal.questions;

import io.flowpack.io.internal.page.PageContent;
import io.flowpack.io.result.Provenance;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;

/** What a request found. */
public interface Result {
  Claim claim();

  /** A result that has a file. */
  interface Storable extends Result {
    /** Writes it as JSON, and leaves the stream open. */
    void write(Provenance provenance, OutputStream out) throws IOException;

    /** Returns its page, if this kind of result has one. */
    default Optional<PageContent> page() {
      return Optional.empty();
    }

    /** Hears that all its files are safely written. */
    default void stored() throws IOException {}
  }
}
