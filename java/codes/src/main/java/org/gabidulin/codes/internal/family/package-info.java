/** What the families that are made of a Gabidulin code share. Internal: not part of the API. */
@NullMarked
package org.gabidulin.codes.internal.family;

import org.jspecify.annotations.NullMarked;
