/** The flags that several commands share, and the codes that they name. */
@NullMarked
package org.gabidulin.cli.options;

import org.jspecify.annotations.NullMarked;
