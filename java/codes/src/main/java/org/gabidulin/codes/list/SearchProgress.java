package org.gabidulin.codes.list;

/**
 * How far a search has come in one level.
 *
 * @param level the distance being searched
 * @param tried the rows of this level that are done
 * @param rows all the rows of this level
 */
public record SearchProgress(int level, long tried, long rows) {}
