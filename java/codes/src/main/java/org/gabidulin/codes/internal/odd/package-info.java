/**
 * The Java engine for odd characteristic. It shares no arithmetic with the reference model, which
 * only makes its constants.
 */
@NullMarked
package org.gabidulin.codes.internal.odd;

import org.jspecify.annotations.NullMarked;
