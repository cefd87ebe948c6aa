/** The commands that describe a code, the engines and their speed. */
@NullMarked
package org.gabidulin.cli.reports;

import org.jspecify.annotations.NullMarked;
