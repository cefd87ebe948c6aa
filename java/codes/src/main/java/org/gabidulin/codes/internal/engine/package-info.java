/** What an engine implements. Internal: not part of the API. */
@NullMarked
package org.gabidulin.codes.internal.engine;

import org.jspecify.annotations.NullMarked;
