create table sources (
  source          ${serial},
  tenant          bigint not null references tenants on delete cascade,
  name            ${sorted} not null,
  settings_json   text not null,
  sealed_secrets  text,
  every_millis    bigint,
  next_sync_at    bigint,
  job             bigint references jobs on delete set null, -- its latest sync or event
  job_scheduled   integer not null default 0,                -- 1 if nobody asked for that job
  note_json       text,                                      -- for the next sync, such as an ETag
  notified        bigint,                                    -- the last change posted; null: off
  notify_through  bigint,                                    -- the end of the message under way
  notify_at       bigint not null default 0,                 -- no attempt is made before
  notify_failures integer not null default 0,
  notify_error    text,
  unique (tenant, name)
);
create index sources_by_job on sources (job);

-- What a source last handed in for each of its documents.
create table source_items (
  source       bigint not null references sources on delete cascade,
  document_key text not null,
  document_id  text not null,
  text_digest  text not null,              -- empty after a CMS has deleted it
  digest       text not null,
  changed_at   bigint not null,
  note_json    text,
  pending_task bigint,                     -- null once the pipeline has stored this version
  seen_job     bigint,                     -- lets an interrupted sync go on where it was
  event_at     bigint,                     -- the CMS's time of the latest event
  primary key (source, document_key)
) ${clustered};
create index source_items_by_task on source_items (pending_task) where pending_task is not null;

create table source_events (
  source      bigint not null references sources on delete cascade,
  digest      text not null,
  received_at bigint not null,
  primary key (source, digest)
) ${clustered};

-- The history that users read. change_log is what indexes follow.
create table changes (
  change       ${serial},
  tenant       bigint not null references tenants on delete cascade,
  document_key text not null,
  document_id  ${sorted} not null,
  kind         text not null,
  changed_at   bigint not null,
  diff         text,
  summary      text
);
create index changes_by_tenant on changes (tenant, change);
create index changes_by_time on changes (changed_at);
create index changes_with_diff on changes (tenant, document_key) where diff is not null;
