/** Several codewords that are sent together, and decoded jointly. */
@NullMarked
package org.gabidulin.codes.interleaved;

import org.jspecify.annotations.NullMarked;
