package io.flowpack.cli.internal.verifying;

import io.flowpack.certificate.Verdict;
import java.util.List;

/**
 * What the check of any stored result found. Its figures are the verifier's, and not the file's.
 *
 * @param faults none if it holds
 * @param proved if it holds, what that proves, in sentences
 * @param unchecked if it holds, the fields that nothing proves
 */
public record Checked(List<String> faults, List<String> proved, List<String> unchecked) {
  static Checked holding(List<String> proved, List<String> unchecked) {
    return new Checked(List.of(), proved, unchecked);
  }

  static Checked rejected(Verdict verdict) {
    return new Checked(verdict.faults(), List.of(), List.of());
  }

  /** For a file that cannot even be a result for the input. */
  static Checked rejected(IllegalArgumentException unfit) {
    return new Checked(List.of(String.valueOf(unfit.getMessage())), List.of(), List.of());
  }
}
