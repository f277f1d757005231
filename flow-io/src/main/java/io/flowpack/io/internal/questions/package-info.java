/**
 * Each question that a user can ask, as a request and a result. Nothing here parses options or
 * prints. The door is {@code Request}.
 */
@NullMarked
package io.flowpack.io.internal.questions;

import org.jspecify.annotations.NullMarked;
