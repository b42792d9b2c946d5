package dev.hopline.model;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.core.UsageMeter;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A call to another service failed. The message holds no key. */
@Internal
public final class UpstreamException extends HoplineException {
  private static final long serialVersionUID = 1;

  /** What the failure says about trying again. */
  public enum Kind {
    /** Overload, throttling or a lost connection: the same call may work later. */
    PASSING,
    /** This input was refused or its reply was unusable; other calls may work. */
    THIS_CALL,
    /** A bad key, an unknown model or a spent quota: no call will work until someone acts. */
    LASTING
  }

  /** What a model server's error reply says about the request. */
  enum Refusal {
    /** Nothing, or there was no such reply. */
    NONE,
    /** The server is up, and only wants fewer calls. */
    THROTTLED,
    /** The server will not take the request as it is. */
    REQUEST,
    /** Likewise, and it speaks of the messages' roles. */
    ROLES,
    /** The server failed, which some do on an input that they cannot take. */
    SERVER_ERROR
  }

  /** The setting that a failure points to. */
  public enum Suspect {
    NONE,
    KEY,
    MODEL,
    URL
  }

  private final Kind kind;
  private Suspect suspect = Suspect.NONE;
  private final @Nullable Duration retryAfter;
  private final Refusal refusal;

  public UpstreamException(Kind kind, String detail) {
    this(kind, detail, null);
  }

  public UpstreamException(Kind kind, String detail, @Nullable Duration retryAfter) {
    this(kind, detail, retryAfter, Refusal.NONE);
  }

  UpstreamException(Kind kind, String detail, @Nullable Duration retryAfter, Refusal refusal) {
    this(Problem.UPSTREAM_FAILED, kind, detail, retryAfter, refusal);
  }

  private UpstreamException(
      Problem problem, Kind kind, String detail, @Nullable Duration retryAfter, Refusal refusal) {
    super(problem, detail);
    this.kind = kind;
    this.retryAfter = retryAfter;
    this.refusal = refusal;
  }

  /**
   * Throws if the tenant's budget is spent; call it before each paid call. Callers then fall back
   * as they do when the model is down.
   */
  public static void requireBudget(UsageMeter usage) {
    Optional<String> refusal = usage.budgetRefusal();
    if (refusal.isPresent()) {
      throw new UpstreamException(
          Problem.RATE_LIMITED, Kind.LASTING, refusal.get(), null, Refusal.NONE);
    }
  }

  /** Whether the failure is that of {@link #requireBudget}, so that the work should wait. */
  public static boolean isOverBudget(@Nullable Throwable failure) {
    return failure instanceof UpstreamException upstream
        && upstream.problem() == Problem.RATE_LIMITED;
  }

  UpstreamException suspecting(Suspect setting) {
    suspect = setting;
    return this;
  }

  public Suspect suspect() {
    return suspect;
  }

  Refusal refusal() {
    return refusal;
  }

  boolean isRefusedRequest() {
    return refusal == Refusal.REQUEST || refusal == Refusal.ROLES;
  }

  boolean mayBeDueToInput() {
    return isRefusedRequest() || (refusal == Refusal.SERVER_ERROR && retryAfter == null);
  }

  /** This refusal as a lasting failure, for when a harmless probe was refused too. */
  UpstreamException ofEveryInput() {
    return new UpstreamException(
        Kind.LASTING,
        detail() + " It refuses any input, so check its API key and its other settings.");
  }

  public Kind kind() {
    return kind;
  }

  public @Nullable Duration retryAfter() {
    return retryAfter;
  }
}
