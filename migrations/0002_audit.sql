create function refuse_change()
returns trigger
language plpgsql
as $$
begin
  raise exception '% is append-only', tg_table_name;
end
$$;
--> statement-breakpoint

create trigger append_only before update or delete or truncate on events
for each statement execute function refuse_change();
--> statement-breakpoint

create trigger append_only before update or delete or truncate on audit_seals
for each statement execute function refuse_change();
--> statement-breakpoint

create trigger append_only before update or delete or truncate on policy_versions
for each statement execute function refuse_change();
--> statement-breakpoint

create function queue_for_sealing()
returns trigger
language plpgsql
as $$
begin
  insert into unsealed_events (id) select id from added;
  return null;
end
$$;
--> statement-breakpoint

create trigger queue_for_sealing after insert on events
referencing new table as added
for each statement execute function queue_for_sealing();
