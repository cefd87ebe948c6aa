/** Checks of arguments, and packed words. Internal: not part of the API. */
@NullMarked
package org.gabidulin.codes.internal;

import org.jspecify.annotations.NullMarked;
