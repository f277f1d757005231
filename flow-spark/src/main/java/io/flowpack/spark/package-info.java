/** Runs the scenarios of sweeps and plans on Apache Spark. */
@NullMarked
package io.flowpack.spark;

import org.jspecify.annotations.NullMarked;
