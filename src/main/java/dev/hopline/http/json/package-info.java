/**
 * The API's JSON mapping. Read {@link dev.hopline.http.json.ApiJson} first; it holds the shared
 * mapper.
 *
 * <p>Parsing is strict: unknown fields, duplicate keys and values of the wrong type are refused,
 * unless a type opts out of a check. Errors name the JSON field, never a Java class. Replies leave
 * out null fields and write enums in lower case.
 */
@NullMarked
package dev.hopline.http.json;

import org.jspecify.annotations.NullMarked;
