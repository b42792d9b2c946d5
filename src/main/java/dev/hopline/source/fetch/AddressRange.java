package dev.hopline.source.fetch;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A CIDR range. */
record AddressRange(byte[] start, int bits) {
  private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern FORM =
      Pattern.compile(
          "(?:("
              + OCTET
              + "(?:\\."
              + OCTET
              + "){3})|\\[?([\\da-f.]*:[\\da-f:.]*)]?)(?:/(\\d{1,3}))?");

  /** Reads a range or a lone address. It never asks DNS. */
  static Optional<AddressRange> parse(String text) {
    Matcher form = FORM.matcher(text);
    if (!form.matches()) {
      return Optional.empty();
    }
    try {
      String literal = form.group(1) != null ? form.group(1) : "[" + form.group(2) + "]";
      byte[] start = InetAddress.getByName(literal).getAddress();
      int all = start.length * Byte.SIZE;
      int bits = form.group(3) == null ? all : Integer.parseInt(form.group(3));
      return bits > all ? Optional.empty() : Optional.of(new AddressRange(start, bits));
    } catch (UnknownHostException e) {
      return Optional.empty();
    }
  }

  static List<AddressRange> listOf(String... ranges) {
    return Arrays.stream(ranges).map(range -> parse(range).orElseThrow()).toList();
  }

  boolean contains(byte[] address) {
    return address.length == start.length && network(address).equals(network(start));
  }

  private BigInteger network(byte[] address) {
    return new BigInteger(1, address).shiftRight(address.length * Byte.SIZE - bits);
  }
}
