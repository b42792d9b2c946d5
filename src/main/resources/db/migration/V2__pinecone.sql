-- A mirror is a namespace of a remote vector index that follows one tenant's change log.
-- Deleting the tenant leaves the row without one, which is the order to delete the namespace.
-- Until that is done, the row keeps a new tenant of the same id from writing there.
create table mirrors (
  mirror      ${serial},
  host        ${sorted} not null,
  namespace   ${sorted} not null,
  tenant      bigint references tenants on delete set null,
  epoch       bigint not null default 0, -- the tenant's epoch when it was last reconciled
  applied_seq bigint not null default 0, -- the columns of MirrorCursor
  applied_at  bigint not null default 0,
  earlier_seq bigint not null default 0,
  earlier_at  bigint not null default 0,
  settled_seq bigint not null default 0,
  lease       text,
  busy_until  bigint not null default 0, -- the end of the lease, or of the pause after a failure
  error       text,
  unique (host, namespace)
);
create index mirrors_by_tenant on mirrors (tenant);

-- Every record that a mirror may hold. The remote index's own listing lags, so it cannot say
-- what to delete.
create table mirror_records (
  mirror       bigint not null references mirrors on delete cascade,
  document_key text not null,
  chunk_id     text not null,
  digest       text not null,              -- empty while it is unknown what the record holds
  primary key (mirror, document_key, chunk_id)
) ${clustered};
