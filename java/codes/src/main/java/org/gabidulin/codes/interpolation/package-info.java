/** The interpolation loop on which every decoder stands. */
@NullMarked
package org.gabidulin.codes.interpolation;

import org.jspecify.annotations.NullMarked;
