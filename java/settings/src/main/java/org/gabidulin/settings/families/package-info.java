/** What each family of codes makes of its settings. */
@NullMarked
package org.gabidulin.settings.families;

import org.jspecify.annotations.NullMarked;
