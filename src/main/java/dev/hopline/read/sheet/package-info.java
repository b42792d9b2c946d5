/**
 * Spreadsheets and CSV files. Each reader hands its rows, as they are shown, to the {@link
 * dev.hopline.read.sheet.SheetWriter}, which finds the tables and their headers.
 */
@NullMarked
package dev.hopline.read.sheet;

import org.jspecify.annotations.NullMarked;
