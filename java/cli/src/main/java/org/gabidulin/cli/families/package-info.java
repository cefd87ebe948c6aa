/** The flags that name a code, and the handlers that each family's lines go to. */
@NullMarked
package org.gabidulin.cli.families;

import org.jspecify.annotations.NullMarked;
