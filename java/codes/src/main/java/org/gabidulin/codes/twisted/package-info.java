/** Twisted Gabidulin codes. */
@NullMarked
package org.gabidulin.codes.twisted;

import org.jspecify.annotations.NullMarked;
