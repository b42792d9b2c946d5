package dev.hopline.client;

import dev.hopline.client.model.Answer;
import dev.hopline.client.model.ContextReply;
import dev.hopline.client.model.SearchReply;
import dev.hopline.client.model.Tenant;
import dev.hopline.client.model.Token;
import java.time.Duration;

/**
 * One tenant: its questions, and the ways to its documents, graph and sources. Safe to share
 * between threads.
 */
public final class TenantClient {
  private final Session session;
  private final String id;
  private final String path;

  TenantClient(Session session, String id) {
    this.session = session;
    this.id = id;
    this.path = Tenants.pathOf(id);
  }

  /** The tenant's id. */
  public String id() {
    return id;
  }

  /** Fetches its counts, settings and usage. */
  public Tenant info() {
    return session.send(Request.get(path), Tenant.class);
  }

  /** The same tenant under another key or a token, over the same connections. */
  public TenantClient withKey(String keyOrToken) {
    return new TenantClient(session.withKey(keyOrToken), id);
  }

  /** Makes a token that only reads, and only the documents in the scope, for at most a day. */
  public Token createToken(Scope scope, Duration lifetime) {
    Fields body = scope.fields().with("expiresIn", lifetime.toSeconds());
    // A token is signed and not stored, so making one twice does no harm.
    return session.send(post("/tokens", body, Request.Effect.NONE), Token.class);
  }

  /** Finds passages with the default options. */
  public SearchReply search(String question) {
    return search(Question.of(question));
  }

  /** Finds passages and facts. No chat model is called. */
  public SearchReply search(Question question) {
    return session.send(
        post("/search", question.forSearch(), Request.Effect.NONE), SearchReply.class);
  }

  /** Gives numbered passages for a prompt of your own. */
  public ContextReply context(Question question) {
    return session.send(
        post("/context", question.forContext(), Request.Effect.NONE), ContextReply.class);
  }

  /** Asks with the default options. */
  public Answer ask(String question) {
    return ask(Question.of(question));
  }

  /** Gives a cited answer, or says that the documents have none. */
  public Answer ask(Question question) {
    return session.send(post("/query", question.forAnswer(), Request.Effect.COSTS), Answer.class);
  }

  /** Hands the answer to the listener while it is written, and then returns all of it. */
  public Answer ask(Question question, AnswerListener listener) {
    Request request =
        post("/query", question.forAnswer().with("stream", true), Request.Effect.COSTS);
    return Json.MAPPER.convertValue(AnswerEvents.read(session, request, listener), Answer.class);
  }

  private Request post(String route, Fields body, Request.Effect effect) {
    return Request.of("POST", path + route).json(body).withEffect(effect);
  }

  /** Storing, listing, changing and deleting documents. */
  public Documents documents() {
    return new Documents(session, path, jobs(), true);
  }

  /** The writes that the server has accepted. */
  public Jobs jobs() {
    return new Jobs(session, path);
  }

  /** The tenant's keys, which only the admin key may manage. */
  public Keys keys() {
    return new Keys(session, path);
  }

  /** The graph of all documents. */
  public Graph graph() {
    return new Graph(session, path, Scope.ALL);
  }

  /** The sites, feeds and other places from which the server keeps documents fresh. */
  public Sources sources() {
    return new Sources(session, path);
  }
}
