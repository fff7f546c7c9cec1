-- A delivery is written with its event, so no event can be missed.
create function queue_for_delivery()
returns trigger
language plpgsql
as $$
begin
  insert into webhook_deliveries (webhook_id, id)
  select webhook.id, added.id
  from added
  join webhooks webhook on webhook.tenant_id = added.tenant_id
  where webhook.types is null or added.type = any (webhook.types);
  return null;
end
$$;
--> statement-breakpoint

create trigger queue_for_delivery after insert on events
referencing new table as added
for each statement execute function queue_for_delivery();
