package dev.hopline.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Limits;
import dev.hopline.core.Problem;
import dev.hopline.core.ScopeDefinition;
import dev.hopline.core.TenantId;
import dev.hopline.http.json.ApiJson;
import dev.hopline.store.Keys;
import dev.hopline.store.Store;
import dev.hopline.store.Tenant;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Issues and verifies short-lived read tokens. A token is its claims and their HMAC, and is not
 * stored. The HMAC secret derives from the digest of the key that asked for it, so every node can
 * verify it, and revoking the key invalidates it.
 */
final class SignedTokens {
  private static final String PREFIX = "hopt_";
  private static final String ADMIN = "admin";
  private static final String ALGORITHM = "HmacSHA256";

  /** Half of what a request's headers may hold. */
  private static final int MAX_CHARS = 32_000;

  /** The tenant, the id of the key, the claims and the signature. */
  private static final Pattern FORM =
      Pattern.compile("(" + PREFIX + "([\\w-]+)\\.(\\w+)\\.([\\w-]+))\\.([\\w-]+)");

  private record Claims(ScopeDefinition scope, long expiresAt) {}

  /** The key that issued a token, with its tenant and scope. */
  private record Signer(String tenantUid, String digest, ScopeDefinition scope) {}

  private final Store store;
  private final String adminDigest;

  SignedTokens(Store store, String adminDigest) {
    this.store = store;
    this.adminDigest = adminDigest;
  }

  static boolean isToken(String bearer) {
    return bearer.startsWith(PREFIX);
  }

  /** Issues a token. A null {@code key} stands for the admin key. */
  String sign(Tenant tenant, Keys.@Nullable Stored key, ScopeDefinition scope, Instant expiresAt) {
    String claims = encode(ApiJson.bytes(new Claims(scope, expiresAt.toEpochMilli())));
    String signed = PREFIX + tenant.id() + "." + (key == null ? ADMIN : key.id()) + "." + claims;
    String token = signed + "." + signature(key == null ? adminOf(tenant) : signerOf(key), signed);
    Limits.check("The length of a token with this filter", token.length(), MAX_CHARS);
    return token;
  }

  /** Checks the signature but not the expiry, which the caller must check. */
  Caller.TokenHolder verify(String token) {
    Matcher parts = FORM.matcher(token);
    if (!parts.matches() || !TenantId.isValid(parts.group(2))) {
      throw invalid();
    }
    TenantId tenant = new TenantId(parts.group(2));
    Signer signer = findSigner(tenant, parts.group(3)).orElseThrow(SignedTokens::invalid);
    byte[] expected = signature(signer, parts.group(1)).getBytes(UTF_8);
    if (!MessageDigest.isEqual(expected, parts.group(5).getBytes(UTF_8))) {
      throw invalid();
    }
    Claims claims = ApiJson.parse(Base64.getUrlDecoder().decode(parts.group(4)), Claims.class);
    return new Caller.TokenHolder(
        tenant,
        signer.tenantUid(),
        signer.scope().toScope().and(claims.scope().toScope()),
        Instant.ofEpochMilli(claims.expiresAt()));
  }

  private Optional<Signer> findSigner(TenantId tenant, String keyId) {
    if (keyId.equals(ADMIN)) {
      return store.find(tenant).map(found -> adminOf(found.tenant()));
    }
    return store
        .findKeyById(keyId)
        .filter(key -> key.grant().tenant().equals(tenant))
        .map(SignedTokens::signerOf);
  }

  private Signer adminOf(Tenant tenant) {
    return new Signer(tenant.uid(), adminDigest, ScopeDefinition.ALL);
  }

  private static Signer signerOf(Keys.Stored key) {
    return new Signer(key.grant().tenantUid(), key.digest(), key.scope());
  }

  /**
   * The secret includes the tenant's uid. So a token is invalid in a later tenant of the same name,
   * and cannot be used to guess the key offline.
   */
  private static String signature(Signer signer, String signed) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(
          new SecretKeySpec((signer.digest() + signer.tenantUid()).getBytes(UTF_8), ALGORITHM));
      return encode(mac.doFinal(signed.getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java runtime has " + ALGORITHM, e);
    }
  }

  private static String encode(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }

  private static HoplineException invalid() {
    return new HoplineException(
        Problem.UNAUTHORIZED, "The token is not valid, or the key that made it has been revoked.");
  }
}
