/** Runs the benchmarks and their baselines, and writes the tables and the chart. */
@NullMarked
package org.gabidulin.bench.report;

import org.jspecify.annotations.NullMarked;
