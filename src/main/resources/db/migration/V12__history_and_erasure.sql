-- Look-ups by document pass over finished tasks, which a nightly sync leaves by the thousand.
drop index tasks_by_document;
create index tasks_unfinished on tasks (tenant, document_key)
  where (retryable = 1 or state in ('QUEUED', 'RUNNING'));
create index tasks_in_order on tasks (job, task);
create index jobs_by_time on jobs (created_at);
create index changes_with_diff on changes (tenant, document_key) where diff is not null;
create index changes_by_tenant_and_time on changes (tenant, changed_at, change);

-- The change log has forgotten the deletions up to log_floor. It was at log_mark at log_mark_at.
alter table tenants add column log_floor bigint not null default 0;
alter table tenants add column log_mark bigint not null default 0;
alter table tenants add column log_mark_at bigint not null default 0;

-- 1 from the moment that a tenant is deleted until the last of its rows has been erased.
alter table tenants add column deleted integer not null default 0;

-- With these columns, the graph's statistics are counted from the index alone.
drop index mentions_by_entity;
create index mentions_by_entity on mentions (tenant, entity_key, role, document, type);
