/** Named values, and the text that they are written in. */
@NullMarked
package org.gabidulin.settings.values;

import org.jspecify.annotations.NullMarked;
