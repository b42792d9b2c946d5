/**
 * The HTTP API: routes, authentication and the handlers. A {@link dev.hopline.http.Route} is a
 * method, a path, an access level and a handler; each {@code *Routes} class contributes some. Read
 * {@link dev.hopline.http.HttpServer} first, whose {@code handle} method takes a request from start
 * to end.
 *
 * <p>{@link dev.hopline.http.Gate} checks the access level before a handler runs. The handler gets
 * a {@link dev.hopline.http.Call}, whose tenant is already confined to the caller's scope. Scoped
 * keys and tokens are refused on every route that is not marked as respecting scopes. Handlers
 * report errors by throwing, and are shared by all request threads.
 */
@NullMarked
package dev.hopline.http;

import org.jspecify.annotations.NullMarked;
