package io.flowpack.cli.internal.workbench;

import com.google.common.collect.Iterables;
import io.flowpack.io.internal.decode.Limits;
import java.util.Arrays;

/** A call that is not answered, with the HTTP status that says why. */
public final class Refusal extends RuntimeException {
  public static final int BAD_REQUEST = 400;
  public static final int NOT_FOUND = 404;
  public static final int REPLACED = 409;
  public static final int OUT_OF_TIME = 422;
  public static final int TOO_MANY = 429;

  private static final long serialVersionUID = 1;

  public final int status;

  public Refusal(int status, String reason) {
    super(reason);
    this.status = status;
  }

  /** Says what went wrong, where it was not the request. */
  public static String explain(Throwable fault) {
    return fault instanceof OutOfMemoryError
        ? Limits.outOfMemory()
        : "this is a fault in Flowpack; please report it: "
            + fault
            + " at "
            + Iterables.getFirst(Arrays.asList(fault.getStackTrace()), "?");
  }
}
