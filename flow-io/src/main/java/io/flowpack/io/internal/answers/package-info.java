/** Each kind of result as an answer: a claim, a proof and tables. */
@NullMarked
package io.flowpack.io.internal.answers;

import org.jspecify.annotations.NullMarked;
