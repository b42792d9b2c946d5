-- The tokens that a tenant has used in one month, such as 2026-03, in UTC.
alter table tenants add column usage_month text not null default '';
alter table tenants add column month_tokens bigint not null default 0;

-- A subscription follows the changes of one source: to send digests, or to publish its documents.
create table subscriptions (
  source      bigint not null references sources on delete cascade,
  kind        text not null,
  position    bigint not null,           -- the last change that it has dealt with
  through     bigint not null default 0, -- the end of the digest under way, or 0
  wake_at     bigint not null,           -- when it runs, whether or not anything has changed
  not_before  bigint not null default 0, -- the end of its lease, or of the pause after a failure
  lease       text,
  generation  bigint not null default 0, -- raised each time that the source is put
  failures    integer not null default 0,
  error       text,
  primary key (source, kind)
) ${clustered};

-- The Notion page of each document. A row is written before its page is created.
create table published_pages (
  source         bigint not null references sources on delete cascade,
  database_id    text not null,
  document_key   text not null,
  document_id    text not null,
  marker         text not null,              -- by which a page is found whose id never arrived
  attempts       integer not null default 0, -- to create it, that may have succeeded
  first_attempt  bigint not null default 0,
  last_attempt   bigint not null default 0,
  page_id        text,
  version        text not null default '',   -- of the document, when it was last dealt with
  digests_json   text,                       -- of its properties and blocks; null while they are written
  retry_at       bigint not null default 0,  -- when to come back to it, or 0
  error          text,
  primary key (source, database_id, document_key)
) ${clustered};
create index published_pages_by_page on published_pages (page_id);
