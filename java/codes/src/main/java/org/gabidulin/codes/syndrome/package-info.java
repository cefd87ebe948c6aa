/** Syndromes, and the errors and supports that they stand for. */
@NullMarked
package org.gabidulin.codes.syndrome;

import org.jspecify.annotations.NullMarked;
