package dev.hopline.read;

import dev.hopline.core.Internal;
import dev.hopline.read.markup.SourceCode;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The formats that can be read. */
@Internal
public enum Format {
  MARKDOWN("md markdown mdown mkd mdx"),
  PLAIN_TEXT("txt text"),
  HTML("html htm xhtml"),
  PDF("pdf"),
  DOCX("docx docm dotx"),
  DOC("doc"),
  RTF("rtf"),
  PPTX("pptx pptm ppsx potx"),
  PPT("ppt pps"),
  XLSX("xlsx xlsm xltx"),
  XLS("xls"),
  CSV("csv tsv"),
  OPEN_DOCUMENT("odt ods odp ott"),
  EPUB("epub"),
  EML("eml mht mhtml"),
  OUTLOOK("msg"),
  NOTEBOOK("ipynb"),
  RST("rst"),
  ASCIIDOC("adoc asciidoc"),
  SOURCE_CODE(""),
  ZIP("zip"),
  PICTURE("png jpg jpeg tif tiff bmp gif webp");

  private static final Pattern EXTENSION = Pattern.compile("\\.(\\w++)$");
  private static final Pattern URL_QUERY = Pattern.compile("^(https?://[^?#]*+).*");

  private final String extensions;

  Format(String extensions) {
    this.extensions = " " + extensions + " ";
  }

  /** The format that a file's name or an address stands for, if it can be read. */
  public static Optional<Format> ofName(String name) {
    String extension = extension(name);
    return Arrays.stream(values())
        .filter(format -> !extension.isEmpty() && format.extensions.contains(" " + extension + " "))
        .findFirst()
        .or(() -> SourceCode.languageOf(name).map(language -> SOURCE_CODE));
  }

  /** Whether documents of this format may hold a web page's menus, banners and scripts. */
  public boolean mayBeScraped() {
    return this == MARKDOWN || this == HTML;
  }

  static String extension(String id) {
    Matcher extension = EXTENSION.matcher(URL_QUERY.matcher(id).replaceFirst("$1"));
    return extension.find() ? extension.group(1).toLowerCase(Locale.ROOT) : "";
  }
}
