/** Multicommodity flow and routing, with a certificate for every answer. */
module io.flowpack {
  requires transitive com.google.common;
  requires transitive org.jgrapht.core;
  requires static transitive org.jspecify;

  exports io.flowpack;
  exports io.flowpack.certificate;
  exports io.flowpack.cluster;
  exports io.flowpack.model;
  exports io.flowpack.packing;
  exports io.flowpack.planning;
}
