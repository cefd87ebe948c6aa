/** What every command stands on: streams, exit statuses, progress and output files. */
@NullMarked
package org.gabidulin.cli.frame;

import org.jspecify.annotations.NullMarked;
