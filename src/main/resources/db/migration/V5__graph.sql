-- Raised with each change of a tenant's merge rules, so that nodes know when to read them again.
alter table tenants add column rules_seq bigint not null default 0;

create table merge_rules (
  rule      ${serial},
  tenant    bigint not null references tenants on delete cascade,
  id        text not null,
  rule_json text not null,
  unique (tenant, id)
);

create index facts_by_predicate on facts (tenant, predicate, subject_key, object_key);

-- In this order, the facts that point at a hub can be read a page at a time without sorting.
drop index facts_by_object;
create index facts_by_object on facts (tenant, object_key, subject_key, predicate);
