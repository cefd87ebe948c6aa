/** What make demo shows. */
@NullMarked
package org.gabidulin.bench.demo;

import org.jspecify.annotations.NullMarked;
