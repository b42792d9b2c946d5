package dev.hopline.core;

import java.util.regex.Pattern;

/** The name by which callers address a tenant. */
@Internal
public record TenantId(String value) {
  private static final Pattern FORM = Pattern.compile("[a-z0-9][a-z0-9_-]{0,62}");

  public static final TenantId DEFAULT = new TenantId("default");

  public TenantId {
    if (!isValid(value)) {
      throw HoplineException.invalid(
          "A tenant id has 1 to 63 lower-case letters, digits, '-' or '_', and starts with a"
              + " letter or digit.");
    }
  }

  public static boolean isValid(String value) {
    return FORM.matcher(value).matches();
  }

  @Override
  public String toString() {
    return value;
  }
}
