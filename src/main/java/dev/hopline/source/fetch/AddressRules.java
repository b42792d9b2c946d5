package dev.hopline.source.fetch;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The allow-list against server-side request forgery: public IP addresses, and the hosts and ranges
 * that the operator has named.
 */
@Internal
public final class AddressRules {
  private static final Pattern HOST_NAME = Pattern.compile("(?:[\\w-]+\\.)*[a-z][\\w-]*");

  private static final List<AddressRange> NOT_PUBLIC =
      AddressRange.listOf(
          "0.0.0.0/8",
          "10.0.0.0/8",
          "100.64.0.0/10",
          "127.0.0.0/8",
          "169.254.0.0/16",
          "172.16.0.0/12",
          "192.0.0.0/24",
          "192.0.2.0/24",
          "192.88.99.0/24",
          "192.168.0.0/16",
          "198.18.0.0/15",
          "198.51.100.0/24",
          "203.0.113.0/24",
          "224.0.0.0/3",
          // Of IPv6, only 2000::/3 is public, less its tunnels and examples.
          "::/3",
          "4000::/2",
          "8000::/1",
          "2001::/23",
          "2001:db8::/32",
          "2002::/16");

  /** An IPv6-only network reaches IPv4 through this range; the last four bytes say where. */
  private static final AddressRange NAT64 = AddressRange.parse("64:ff9b::/96").orElseThrow();

  private final Set<String> hosts = new HashSet<>();
  private final List<AddressRange> ranges = new ArrayList<>();

  /** Takes host names, addresses and CIDR ranges, with commas between them. */
  public AddressRules(String allowed) {
    for (String part : allowed.toLowerCase(Locale.ROOT).split(",", -1)) {
      String entry = part.strip();
      if (HOST_NAME.matcher(entry).matches()) {
        hosts.add(entry);
      } else if (!entry.isEmpty()) {
        ranges.add(AddressRange.parse(entry).orElseThrow(() -> unreadable(entry)));
      }
    }
  }

  private static HoplineException unreadable(String entry) {
    return HoplineException.invalid(
        "HOPLINE_FETCH_ALLOW holds \""
            + entry
            + "\", which is no host name, address or CIDR range. Write it like"
            + " wiki.internal,10.1.0.0/16, without schemes or ports.");
  }

  /** Whether a request for {@code host} may go to the address that the host led to. */
  boolean permits(String host, InetAddress address) {
    byte[] bytes = address.getAddress();
    byte[] target = NAT64.contains(bytes) ? Arrays.copyOfRange(bytes, 12, 16) : bytes;
    return NOT_PUBLIC.stream().noneMatch(range -> range.contains(target))
        || ranges.stream().anyMatch(range -> range.contains(target))
        || hosts.contains(host.toLowerCase(Locale.ROOT));
  }
}
