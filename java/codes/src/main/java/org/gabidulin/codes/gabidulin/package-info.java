/** Gabidulin codes, one word at a time. */
@NullMarked
package org.gabidulin.codes.gabidulin;

import org.jspecify.annotations.NullMarked;
