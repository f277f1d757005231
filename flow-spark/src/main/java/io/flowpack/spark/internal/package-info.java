/** What lets the command line find Spark as a service. */
@NullMarked
package io.flowpack.spark.internal;

import org.jspecify.annotations.NullMarked;
