/** Decoding by Gao's key equation, over any field. */
@NullMarked
package org.gabidulin.codes.gao;

import org.jspecify.annotations.NullMarked;
