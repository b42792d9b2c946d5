package dev.hopline.chunk;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Internal;
import dev.hopline.core.Markup;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.InlineParserContext;
import org.commonmark.parser.Parser;
import org.commonmark.parser.beta.InlineContentParser;
import org.commonmark.parser.beta.InlineContentParserFactory;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.LinkInfo;
import org.commonmark.parser.beta.LinkResult;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/**
 * The markdown parser's configuration: CommonMark with tables, strikethrough, wiki links and
 * attribute lists.
 */
@Internal
public final class Dialect {
  /** Deeper nesting is read as text, which keeps every walk of the tree shallow. */
  private static final int MAX_NESTING = 40;

  private static final Pattern WIKI_LINK =
      Pattern.compile("([^\\[\\]|\\n]{1,300}+)(?:\\|([^\\[\\]\\n]{1,300}+))?");

  /** Nested lists of numbers or strings, which look like wiki links. */
  private static final Pattern ARRAY = Pattern.compile("[\"']|[\\d. -]++,|\\d{1,3}$");

  /** Converters leave these, and the fence would then stay open over the prose after it. */
  private static final Pattern ANCHOR_AFTER_FENCE =
      Pattern.compile("(?m)```((?:<a (?:name|id)=\"[^\"\\n]{0,300}+\"></a>){1,8})$");

  private static final Parser WITH_TABLES =
      common().extensions(List.of(TablesExtension.create())).build();
  private static final Parser WITHOUT_TABLES = common().build();
  private static final Parser INSIDE_HTML =
      common()
          .enabledBlockTypes(Set.of(FencedCodeBlock.class, Heading.class, ListBlock.class))
          .build();

  private Dialect() {}

  public static Node parse(String source) {
    // Blanked, not removed, so that positions in the tree are those of the source.
    String markdown =
        ANCHOR_AFTER_FENCE
            .matcher(source)
            .replaceAll(line -> "```" + " ".repeat(line.group(1).length()));
    try {
      return WITH_TABLES.parse(markdown);
    } catch (IllegalArgumentException tooManyCells) {
      return WITHOUT_TABLES.parse(markdown);
    }
  }

  /** Reads a block of HTML as paragraphs with tags in them; its indentation means nothing. */
  static Node parseHtml(String html) {
    return INSIDE_HTML.parse(html);
  }

  private static Parser.Builder common() {
    return Parser.builder()
        .extensions(List.of(StrikethroughExtension.builder().requireTwoTildes(true).build()))
        .maxOpenBlockParsers(MAX_NESTING)
        .maxInlineNesting(MAX_NESTING)
        .includeSourceSpans(IncludeSourceSpans.BLOCKS)
        .inlineParserFactory(WindowedInlineParser::new)
        .customInlineContentParserFactory(new AttributeLists())
        .linkProcessor(Dialect::wikiLink);
  }

  /** Works from the inner pair of brackets, because the parser never offers the outer one. */
  private static @Nullable LinkResult wikiLink(
      LinkInfo info, Scanner scanner, InlineParserContext context) {
    if (!(info.openingBracket().getPrevious() instanceof Text outer)
        || !outer.getLiteral().equals("[")) {
      return LinkResult.none();
    }
    String text = info.text(scanner);
    Matcher wiki = WIKI_LINK.matcher(text);
    scanner.setPosition(info.afterTextBracket());
    boolean closed = scanner.next(']') && scanner.peek() != '(';
    if (!closed || !wiki.matches() || ARRAY.matcher(text).lookingAt()) {
      return LinkResult.none();
    }
    outer.setLiteral("");
    Link link = new Link(wiki.group(1).strip(), null);
    link.appendChild(new Text(requireNonNullElse(wiki.group(2), wiki.group(1)).strip()));
    return LinkResult.replaceWith(link, scanner.position());
  }

  /** Drops anchors and styling such as <code>{ #install }</code>. */
  private static final class AttributeLists implements InlineContentParserFactory {
    private static final int MAX_CHARS = 300;

    @Override
    public Set<Character> getTriggerCharacters() {
      return Set.of('{');
    }

    @Override
    public InlineContentParser create() {
      return AttributeLists::skip;
    }

    private static @Nullable ParsedInline skip(InlineParserState state) {
      Scanner scanner = state.scanner();
      Position start = scanner.position();
      scanner.next();
      for (int read = 0; read < MAX_CHARS && scanner.hasNext() && scanner.peek() != '{'; read++) {
        if (scanner.next('}')) {
          String braces = scanner.getSource(start, scanner.position()).getContent();
          return Markup.ATTRIBUTES.matcher(braces).matches()
              ? ParsedInline.of(new Text(""), scanner.position())
              : ParsedInline.none();
        }
        scanner.next();
      }
      return ParsedInline.none();
    }
  }
}
