/** What every long computation needs: settings, a clock, progress reports and threads. */
@NullMarked
package io.flowpack.internal.run;

import org.jspecify.annotations.NullMarked;
