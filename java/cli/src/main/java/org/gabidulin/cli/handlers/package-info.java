/** Ways to answer the words of one code: one by one, in batches, or with lists. */
@NullMarked
package org.gabidulin.cli.handlers;

import org.jspecify.annotations.NullMarked;
