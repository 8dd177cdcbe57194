package org.fairflow.cli.internal.importer.inventory;

/**
 * The meaning of a heading.
 *
 * @param unit the unit of the bare numbers under it, or an empty string
 * @param rank the lower wins where two headings have one key, and it is negative if the user chose the key
 */
public record Heading(String written, ImportKey key, String unit, int rank) {}
