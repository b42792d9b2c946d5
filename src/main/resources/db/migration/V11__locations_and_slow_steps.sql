-- The file, slide, sheet and rows that a chunk comes from; null in formats that have none.
alter table chunks add column location_json text;

-- Names the workers that take a task when those of its lane have passed it on, as for a scan.
alter table tasks add column step text not null default '';
create index tasks_queued on tasks (lane, step, tenant, task) where state = 'QUEUED';
