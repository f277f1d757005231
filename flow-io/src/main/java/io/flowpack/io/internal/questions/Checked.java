package io.flowpack.io.internal.questions;

import com.google.common.collect.ImmutableList;
import io.flowpack.certificate.Verdict;
import io.flowpack.model.Status;
import java.util.List;

/**
 * What the check of any stored result found. Its figures are the verifier's, and not the file's.
 *
 * @param proved if it holds, what that proves, in sentences
 * @param unchecked if it holds, the fields that nothing proves
 */
public record Checked(Status status, Verdict verdict, List<String> proved, List<String> unchecked)
    implements Result {
  static Checked rejected(Verdict verdict) {
    return new Checked(Status.UNKNOWN, verdict, List.of(), List.of());
  }

  /** For a file that cannot even be a result for the input. */
  static Checked rejected(IllegalArgumentException unfit) {
    return rejected(
        new Verdict(ImmutableList.of(String.valueOf(unfit.getMessage())), Double.NaN, Double.NaN));
  }

  @Override
  public Claim claim() {
    return new Claim(status, verdict.value(), verdict.bound(), false);
  }
}
