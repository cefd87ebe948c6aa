/** The commands that carry a file in packets: through files and pipes, or over UDP. */
@NullMarked
package org.gabidulin.cli.commands.packets;

import org.jspecify.annotations.NullMarked;
