package dev.hopline.read.sheet;

import dev.hopline.core.Internal;
import java.util.Locale;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.DateUtil;

/** Shows a number as its cell's format does, the same on every server. */
@Internal
public final class CellFormats extends DataFormatter {
  /** These two formats follow the reader's own region, so the file does not say how they look. */
  private static final int SHORT_DATE = 14;

  private static final int SHORT_DATE_AND_TIME = 22;

  private final boolean from1904;

  public CellFormats(boolean from1904) {
    super(Locale.US);
    this.from1904 = from1904;
  }

  @Override
  public String formatRawCellContents(double value, int formatIndex, String format) {
    if ((formatIndex == SHORT_DATE || formatIndex == SHORT_DATE_AND_TIME)
        && DateUtil.isValidExcelDate(value)) {
      String pattern = formatIndex == SHORT_DATE ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm";
      return formatRawCellContents(value, -1, pattern, from1904);
    }
    return formatRawCellContents(value, formatIndex, format, from1904);
  }
}
