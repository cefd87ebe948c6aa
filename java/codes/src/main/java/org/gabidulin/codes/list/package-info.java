/** Decoding beyond the radius: the closest codewords, or all within a distance. */
@NullMarked
package org.gabidulin.codes.list;

import org.jspecify.annotations.NullMarked;
