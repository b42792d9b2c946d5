package dev.hopline.read.office;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/** Word's fields, as DOC and RTF files hold them: an instruction, and the result that is shown. */
final class Fields {
  private static final Pattern HYPERLINK = Pattern.compile("\\s*+HYPERLINK\\s++\"([^\"]++)\"");

  private Fields() {}

  /** Where a field's result goes: into a link if the field is one, else into the parent itself. */
  static Element targetOfResult(CharSequence instruction, Element parent) {
    Matcher link = HYPERLINK.matcher(instruction);
    return link.lookingAt() ? parent.appendElement("a").attr("href", link.group(1)) : parent;
  }
}
