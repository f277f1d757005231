/** What a file says, before options are applied. */
@NullMarked
package io.flowpack.io.internal.draft;

import org.jspecify.annotations.NullMarked;
