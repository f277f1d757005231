/** Serves the workbench over HTTP. Only this package uses Jetty. */
@NullMarked
package io.flowpack.cli.internal.server;

import org.jspecify.annotations.NullMarked;
