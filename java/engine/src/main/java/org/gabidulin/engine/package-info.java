/** The binding of the native core. Internal: not part of the API. */
@NullMarked
package org.gabidulin.engine;

import org.jspecify.annotations.NullMarked;
