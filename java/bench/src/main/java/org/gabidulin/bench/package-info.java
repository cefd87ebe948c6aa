/** The JMH benchmarks. */
@NullMarked
package org.gabidulin.bench;

import org.jspecify.annotations.NullMarked;
