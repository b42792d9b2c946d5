package dev.hopline.read.write;

import dev.hopline.core.Internal;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Removes tracking and session parameters from a URL. */
@Internal
public final class Tracking {
  private static final Pattern PARAMETER =
      Pattern.compile(
          "(?i)(?:utm_|mtm_|pk_|hsa_|_hs|__hs|mc_[ce]id|vero_|oly_|_ga|_gl|x-amz-)[\\w-]*+"
              + "|\\w{0,4}clid|[gw]braid|gclsrc|gad_source|igshid|mkt_tok|srsltid|ref_?(?:src|url)"
              + "|cmpid|icid|ocid|ncid|s_cid|spm|trk|_openstat"
              + "|(?:phpsess|j?session_?|asp\\.?net_session)id|_?(?:wp)?nonce|_"
              + "|_?(?:[cx]srf|authenticity)?[_-]?token|_?[cx]srf(?:middlewaretoken)?");

  /** A short "sid" is often a story's id. */
  private static final Pattern SESSION = Pattern.compile("(?i)sid=[\\w-]{16,}+");

  private static final Pattern SESSION_IN_PATH = Pattern.compile("(?i);jsessionid=[^/]*+");

  private Tracking() {}

  public static String remove(String address) {
    int hash = address.indexOf('#');
    String fragment = hash < 0 ? "" : address.substring(hash);
    String[] pathAndQuery =
        address.substring(0, address.length() - fragment.length()).split("\\?", 2);
    String query =
        Arrays.stream(pathAndQuery.length < 2 ? new String[0] : pathAndQuery[1].split("&", -1))
            .filter(pair -> !pair.isEmpty() && !isTracking(pair))
            .collect(Collectors.joining("&"));
    return SESSION_IN_PATH.matcher(pathAndQuery[0]).replaceAll("")
        + (query.isEmpty() ? "" : "?" + query)
        + (fragment.contains("=") && isTracking(fragment.substring(1)) ? "" : fragment);
  }

  private static boolean isTracking(String pair) {
    return PARAMETER.matcher(pair.split("=", 2)[0]).matches() || SESSION.matcher(pair).matches();
  }
}
