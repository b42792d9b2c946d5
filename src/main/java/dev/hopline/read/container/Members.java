package dev.hopline.read.container;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.DocumentIds;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.LocationMarkers;
import dev.hopline.core.Texts;
import dev.hopline.core.Threads;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.ReadLimits;
import dev.hopline.read.ZipArchive;
import dev.hopline.read.clean.Fences;
import dev.hopline.read.write.Blocks;
import dev.hopline.read.write.Escapes;
import dev.hopline.read.write.FileProperties;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Reads the members of one archive or mail into its markdown. A member that cannot be read becomes
 * a warning. The limits count over all levels of nesting, and refuse the whole file.
 */
@Internal
public final class Members {
  static final int MAX_MEMBERS = 10_000;
  private static final int MAX_DEPTH = 5;
  private static final int MAX_WARNINGS = 50;

  /** What the uploaded file has used so far. */
  private static final class Totals {
    private int members;
    private long bytes;
  }

  private final BiFunction<Member, Members, ReadDocument> reader;
  private final Totals totals;
  private final String path;
  private final int depth;
  private final Blocks blocks = new Blocks();
  private final List<String> warnings = new ArrayList<>();

  /** {@code reader} reads one member, and is given the place for that member's own members. */
  public Members(BiFunction<Member, Members, ReadDocument> reader) {
    this(reader, new Totals(), "", 0);
  }

  private Members(
      BiFunction<Member, Members, ReadDocument> reader, Totals totals, String path, int depth) {
    this.reader = reader;
    this.totals = totals;
    this.path = path;
    this.depth = depth;
  }

  /** Refuses a file that is nested too deeply to have members of its own. */
  void checkDepth() {
    ReadLimits.check(depth + 1L, MAX_DEPTH, "levels of archives and mails around it");
  }

  void add(Member member) {
    count(member.bytes().length);
    add(member.name(), inner -> reader.apply(member, inner));
  }

  void count(long bytes) {
    totals.members++;
    totals.bytes += bytes;
    checkTotals();
  }

  private void checkTotals() {
    Threads.stopIfInterrupted();
    ReadLimits.check(totals.members, MAX_MEMBERS, "files in it");
    ZipArchive.checkSize(totals.bytes, ReadLimits.UNPACKED_MEGABYTES);
    ReadLimits.checkText(blocks.length());
  }

  void add(String name, Function<Members, ReadDocument> read) {
    try {
      ReadDocument member = read.apply(new Members(reader, totals, path + name + "/", depth + 1));
      blocks.add(LocationMarkers.file(path + name));
      if (!member.markdown().stripLeading().startsWith("# ") && member.format() != Format.ZIP) {
        blocks.add(
            Escapes.heading(
                1, Escapes.inline(requireNonNullElse(member.title(), DocumentIds.fileName(name)))));
      }
      blocks.add(Fences.closed(member.markdown().strip()));
      member.warnings().forEach(warning -> warnings.add(shown(name) + ": " + warning));
    } catch (HoplineException e) {
      leaveOut(name, e.detail());
    }
    checkTotals();
  }

  void leaveOut(String name, String reason) {
    warnings.add(shown(name) + " was left out. " + reason);
  }

  private static String shown(String name) {
    return Texts.head(Texts.oneLine(name), Limits.NAME_CHARS);
  }

  /** The container's own text, if it has any, and then its members. */
  ReadDocument finish(Format format, String ownMarkdown, FileProperties properties) {
    List<String> listed =
        new ArrayList<>(warnings.subList(0, Math.min(MAX_WARNINGS, warnings.size())));
    if (warnings.size() > listed.size()) {
      listed.add("There are " + (warnings.size() - listed.size()) + " more warnings.");
    }
    return ReadDocument.of(format, (ownMarkdown + "\n\n" + blocks).strip(), properties, listed);
  }
}
