/**
 * Converts spreadsheets and CSV files to markdown tables. Each reader hands its rows, with cells as
 * they are displayed, to {@link dev.hopline.read.sheet.SheetWriter}, the class to read first. That
 * finds the tables and their headers, and writes markers that keep the sheet names and row numbers.
 * Formulas are never evaluated: their saved results are used.
 */
@NullMarked
package dev.hopline.read.sheet;

import org.jspecify.annotations.NullMarked;
