/** From bytes to text, tables, trees and numbers. */
@NullMarked
package io.flowpack.io.internal.decode;

import org.jspecify.annotations.NullMarked;
