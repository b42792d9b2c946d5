-- One schema for SQLite and PostgreSQL. The placeholders are filled in by Dialect.
-- Times are epoch milliseconds. A column named *_json holds JSON text.
-- A document id can be longer than a PostgreSQL index entry, so indexes use its digest
-- (document_key) or its first characters (id_head).

create table tenants (
  tenant        ${serial},
  id            ${sorted} not null unique,
  uid           text not null,             -- tells a tenant from an earlier one of the same id
  settings_json text not null,
  embedder      text,
  dimension     integer,
  log_seq       bigint not null default 0, -- the last entry of the change log
  epoch         bigint not null default 0, -- raised to have a remote vector index reconciled
  usage_json    text not null
);

create table api_keys (
  id         ${sorted} primary key,
  tenant     bigint not null references tenants on delete cascade,
  digest     text not null unique,
  role       text not null,
  name       text,
  created_at bigint not null
);
create index api_keys_by_tenant on api_keys (tenant, id);

create table documents (
  document        ${serial},
  tenant          bigint not null references tenants on delete cascade,
  document_key    text not null,
  id_head         ${sorted} not null,
  id              ${sorted} not null,
  digest          text not null,           -- of all that the revision was made from
  chunks          integer not null,
  has_statements  integer not null,        -- 1 if the caller gave entities or facts
  updated_at      bigint not null,
  title           text,
  url             text,
  metadata_json   text not null,
  warnings_json   text not null,
  model_warning   text,
  unpublished     integer not null default 0, -- 1 while model facts await the change log
  unique (tenant, document_key)
);
create index documents_by_id on documents (tenant, id_head);

create table document_texts (
  document        bigint primary key references documents on delete cascade,
  statements_json text not null,           -- the caller's own entities and facts
  markdown        text not null
);

create table chunks (
  chunk         ${serial},
  document      bigint not null references documents on delete cascade,
  id            text not null,
  position      integer not null,
  page          integer not null,          -- 0 in formats without pages
  digest        text not null,             -- of its links, and of what rules and caller said
  model_stamp   text,                      -- the model and settings that extracted from it
  headings_json text not null,
  links_json    text not null,
  text          text not null,
  search_text   text not null,
  vector        ${bytes} not null,
  unique (document, id)
);
create index chunks_in_order on chunks (document, position);

create table mentions (
  chunk        bigint not null references chunks on delete cascade,
  position     integer not null,
  origin       text not null,
  tenant       bigint not null,
  document     bigint not null,
  entity_key   ${sorted} not null,
  role         text not null,
  name         text not null,
  type         text,
  aliases_json text,
  description  text,
  primary key (chunk, origin, position)
) ${clustered};
create index mentions_by_entity on mentions (tenant, entity_key, role);

create table facts (
  chunk       bigint not null references chunks on delete cascade,
  position    integer not null,
  origin      text not null,
  tenant      bigint not null,
  document    bigint not null,
  subject_key ${sorted} not null,
  predicate   ${sorted} not null,
  object_key  ${sorted} not null,
  subject     text not null,
  object      text not null,
  confidence  double precision not null,
  primary key (chunk, origin, position)
) ${clustered};
create index facts_by_subject on facts (tenant, subject_key, predicate, object_key);
create index facts_by_object on facts (tenant, object_key);

-- The change log keeps only each document's latest entry; followers read the document itself.
create table change_log (
  tenant       bigint not null references tenants on delete cascade,
  document_key text not null,
  seq          bigint not null,
  primary key (tenant, document_key)
) ${clustered};
create index change_log_by_seq on change_log (tenant, seq);

-- Vectors that were paid for but are not published yet.
create table staged_vectors (
  tenant       bigint not null references tenants on delete cascade,
  document_key text not null,
  chunk_id     text not null,
  embedder     text not null,
  vector       ${bytes} not null,
  primary key (tenant, document_key, chunk_id)
);

create table jobs (
  job        ${serial},
  id         text not null unique,
  tenant     bigint not null references tenants on delete cascade,
  kind       text not null,
  created_at bigint not null,
  usage_json text not null
);
create index jobs_by_tenant on jobs (tenant, job);

-- A task is one document's share of a job. Its number gives the order of acceptance.
create table tasks (
  task          ${serial},
  job           bigint not null references jobs on delete cascade,
  tenant        bigint not null,
  document_key  text not null,
  document_id   ${sorted} not null,
  lane          text not null,             -- which workers take it next
  state         text not null,
  bytes         bigint not null,
  retryable     integer not null default 0,
  lease         text,
  lease_until   bigint,
  outcome       text,
  warnings_json text,
  model_warning text,
  error         text,
  error_code    text
);
create index tasks_by_job on tasks (job, state);
create index tasks_by_state on tasks (state, lane, tenant, task);
create index tasks_by_document on tasks (tenant, document_key);

create table uploads (
  task            bigint primary key references tasks on delete cascade,
  given_json      text not null,
  content_type    text,
  statements_json text not null,
  content         ${bytes} not null
);
