package dev.hopline.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopline.core.Digests;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.store.Json;
import dev.hopline.store.SourceRow;
import dev.hopline.store.TenantStore;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Encrypts sources' secrets for storage, with AES-256-GCM. A value decrypts only under the same key
 * and for the same tenant and source. Safe to share between threads.
 */
@Internal
public final class Vault {
  private static final int SHORTEST_KEY = 16;
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BITS = 128;

  private final SecretKeySpec key;

  public Vault(String key) {
    if (key.length() < SHORTEST_KEY) {
      throw HoplineException.invalid(
          "HOPLINE_SECRET_KEY must have at least " + SHORTEST_KEY + " characters.");
    }
    try {
      this.key =
          new SecretKeySpec(
              MessageDigest.getInstance("SHA-256").digest(key.getBytes(UTF_8)), "AES");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime has SHA-256", e);
    }
  }

  @Nullable String seal(TenantStore tenant, String source, Secrets secrets) {
    if (secrets.equals(Secrets.NONE)) {
      return null;
    }
    String nonce = Digests.random(NONCE_BYTES);
    try {
      byte[] sealed =
          cipher(Cipher.ENCRYPT_MODE, nonce, tenant, source)
              .doFinal(Json.write(secrets).getBytes(UTF_8));
      return nonce + HexFormat.of().formatHex(sealed);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java runtime has AES-GCM", e);
    }
  }

  /**
   * Decrypts a source's secrets, or throws a {@link HoplineException} if they were encrypted under
   * another key.
   */
  Secrets open(TenantStore tenant, SourceRow source) {
    String sealed = source.sealedSecrets();
    if (sealed == null) {
      return Secrets.NONE;
    }
    int nonceEnd = 2 * NONCE_BYTES;
    try {
      byte[] json =
          cipher(Cipher.DECRYPT_MODE, sealed.substring(0, nonceEnd), tenant, source.name())
              .doFinal(HexFormat.of().parseHex(sealed, nonceEnd, sealed.length()));
      return Json.read(new String(json, UTF_8), Secrets.class);
    } catch (AEADBadTagException e) {
      throw new HoplineException(
          Problem.CONFLICT,
          "The source's secrets were encrypted under another key. Give every node that key, as"
              + " HOPLINE_SECRET_KEY or secret.key in the data folder, or put the source again with"
              + " all its secrets.");
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java runtime has AES-GCM", e);
    }
  }

  private Cipher cipher(int mode, String nonce, TenantStore tenant, String source)
      throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, HexFormat.of().parseHex(nonce)));
    cipher.updateAAD((tenant.tenant().uid() + "/" + source).getBytes(UTF_8));
    return cipher;
  }
}
