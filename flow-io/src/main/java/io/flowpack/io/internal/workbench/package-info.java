/** What the workbench answers, as JSON in and JSON out. It knows nothing of sockets. */
@NullMarked
package io.flowpack.io.internal.workbench;

import org.jspecify.annotations.NullMarked;
