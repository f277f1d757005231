package io.flowpack.io.internal.matrices;

import io.flowpack.io.internal.decode.Place;
import io.flowpack.packing.Matrix;
import java.util.Collection;

/** A matrix as a file gives it. Either list of names may be empty. */
public record MatrixDraft(
    Matrix matrix, Collection<String> rowNames, Collection<String> columnNames, Place place) {}
