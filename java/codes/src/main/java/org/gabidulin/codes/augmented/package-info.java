/** Gabidulin codes with a tail of zeros, whose length may exceed m. */
@NullMarked
package org.gabidulin.codes.augmented;

import org.jspecify.annotations.NullMarked;
