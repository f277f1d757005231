/** Checks a solution from its paths and lengths alone. Shares no code with the solvers. */
@NullMarked
package io.flowpack.certificate;

import org.jspecify.annotations.NullMarked;
