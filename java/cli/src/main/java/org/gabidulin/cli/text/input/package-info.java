/** Reads words and settings, as text or JSON, in the forms that people type. */
@NullMarked
package org.gabidulin.cli.text.input;

import org.jspecify.annotations.NullMarked;
