-- Documents that are already stored get their true score at the next reindex.
alter table documents add column readiness integer not null default 100;
alter table documents add column readiness_json text not null default '[]'; -- the reasons
