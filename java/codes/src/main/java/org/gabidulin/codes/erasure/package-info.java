/** Decoding when part of the error is known. */
@NullMarked
package org.gabidulin.codes.erasure;

import org.jspecify.annotations.NullMarked;
