package dev.hopline.source.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.UnknownHostException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Judges literal addresses only: nothing here looks up a name or opens a socket. */
class AddressRulesTest {
  private static boolean permits(String allowed, String host, String literal) {
    try {
      byte[] address = AddressRange.parse(literal).orElseThrow().start();
      return new AddressRules(allowed).permits(host, InetAddress.getByAddress(address));
    } catch (UnknownHostException e) {
      throw new AssertionError(e);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0.0.0",
        "10.1.2.3",
        "100.64.0.1",
        "127.255.255.254",
        "169.254.0.1",
        "172.31.255.255",
        "192.168.0.1",
        "224.0.0.1",
        "255.255.255.255",
        "::",
        "::1",
        "::ffff:127.0.0.1",
        "::10.0.0.1",
        "64:ff9b::10.0.0.1",
        "64:ff9b:1::1",
        "2002:7f00:1::",
        "2001::1",
        "fd00::1",
        "fe80::1",
        "ff02::1"
      })
  void anAddressThatIsNotPublicIsRefused(String address) {
    assertThat(permits("", "site.test", address)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "9.255.255.255",
        "11.0.0.0",
        "172.15.255.255",
        "172.32.0.0",
        "2a00::1",
        "64:ff9b::11.0.0.1"
      })
  void aPublicAddressIsPermitted(String address) {
    assertThat(permits("", "site.test", address)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "wiki.internal, 192.168.1.1, true",
    "a.wiki.internal, 192.168.1.1, false",
    "site.test, 10.1.255.255, true",
    "site.test, 10.2.0.0, false",
    "site.test, 127.0.0.1, true",
    "site.test, 127.0.0.2, false",
    "site.test, fd12::1, true",
    "site.test, ::1, false"
  })
  void onlyWhatTheOperatorNamesIsAdded(String host, String address, boolean expected) {
    assertThat(permits("Wiki.internal, 10.1.0.0/16,127.0.0.1,fd00::/8", host, address))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"10.0.0.0/33", "10.0.0", "300.1.1.1", "http://wiki", "wiki:8080", "*", "1:2"})
  void anEntryThatMeansNothingIsRefused(String entry) {
    assertThatThrownBy(() -> new AddressRules(entry)).hasMessageContaining("HOPLINE_FETCH_ALLOW");
  }
}
