/**
 * The record of truth, in SQL.
 *
 * <p>{@link dev.hopline.store.Store} finds tenants and keys, and leases work. Everything else goes
 * through a {@link dev.hopline.store.TenantStore}, which is opened for one tenant. A write to a
 * tenant first locks the tenant's row, so its writes commit in the order of their change log
 * entries, on any number of nodes. A write is on disk when its method returns.
 */
@NullMarked
package dev.hopline.store;

import org.jspecify.annotations.NullMarked;
