/** Reads networks, demands and matrices, and writes results, exports and the report. */
module io.flowpack.io {
  requires transitive io.flowpack;
  requires com.fasterxml.jackson.core;
  requires de.siegmar.fastcsv;
  requires java.xml;
  requires com.github.albfernandez.juniversalchardet;
  requires unbescape;

  exports io.flowpack.io;
  exports io.flowpack.io.export;
  exports io.flowpack.io.read;
  exports io.flowpack.io.report;
  exports io.flowpack.io.result;
}
