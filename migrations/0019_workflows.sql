ALTER TABLE "connection_calls" ADD COLUMN "key" text GENERATED ALWAYS AS (connection_id || '/' || id::text) STORED NOT NULL;--> statement-breakpoint
ALTER TABLE "connection_calls" ADD COLUMN "request_id" text;--> statement-breakpoint
ALTER TABLE "connection_calls" ADD COLUMN "revision" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "connection_calls" ADD COLUMN "due_at" timestamp with time zone DEFAULT now();--> statement-breakpoint
ALTER TABLE "connection_calls" ADD COLUMN "leased_until" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "connection_calls" ADD COLUMN "lease_id" text;--> statement-breakpoint
ALTER TABLE "connection_calls" ADD COLUMN "stalls" integer;--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "leased_until" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "lease_id" text;--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "stalls" integer;--> statement-breakpoint
ALTER TABLE "pos_attempts" ADD COLUMN "leased_until" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "pos_attempts" ADD COLUMN "lease_id" text;--> statement-breakpoint
ALTER TABLE "pos_attempts" ADD COLUMN "stalls" integer;--> statement-breakpoint
ALTER TABLE "queues" ADD COLUMN "lease_id" text;--> statement-breakpoint
ALTER TABLE "queues" ADD COLUMN "stalls" integer;--> statement-breakpoint
ALTER TABLE "requests" ADD COLUMN "leased_until" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "requests" ADD COLUMN "lease_id" text;--> statement-breakpoint
ALTER TABLE "requests" ADD COLUMN "stalls" integer;--> statement-breakpoint
ALTER TABLE "wallet_creations" ADD COLUMN "leased_until" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "wallet_creations" ADD COLUMN "lease_id" text;--> statement-breakpoint
ALTER TABLE "wallet_creations" ADD COLUMN "stalls" integer;--> statement-breakpoint
ALTER TABLE "webhook_lanes" ADD COLUMN "lease_id" text;--> statement-breakpoint
ALTER TABLE "webhook_lanes" ADD COLUMN "stalls" integer;--> statement-breakpoint
ALTER TABLE "checkouts" ADD COLUMN "lease_id" text;--> statement-breakpoint
ALTER TABLE "checkouts" ADD COLUMN "stalls" integer;--> statement-breakpoint
ALTER TABLE "payments" ADD COLUMN "lease_id" text;--> statement-breakpoint
ALTER TABLE "payments" ADD COLUMN "stalls" integer;--> statement-breakpoint
CREATE INDEX "connections_leased" ON "connections" USING btree ("leased_until") WHERE leased_until is not null;--> statement-breakpoint
CREATE INDEX "pos_attempts_leased" ON "pos_attempts" USING btree ("leased_until") WHERE leased_until is not null;--> statement-breakpoint
CREATE INDEX "requests_leased" ON "requests" USING btree ("leased_until") WHERE leased_until is not null;--> statement-breakpoint
ALTER TABLE "connection_calls" ADD CONSTRAINT "connection_calls_key" UNIQUE("key");--> statement-breakpoint

-- Defines `update_requests`, which saves every column of `requests` but those named here. Keyward
-- calls this after its migrations, so a new column is saved without anyone having to list it.
create procedure define_update_requests()
language plpgsql
as $$
begin
  execute format(
    $define$
      create or replace function update_requests(changed jsonb) returns void language plpgsql as $body$
      begin
        update requests set %s
        from jsonb_populate_recordset(null::requests, changed) as saved
        where requests.id = saved.id;
      end
      $body$
    $define$,
    (
      select string_agg(format('%1$I = saved.%1$I', attname), ', ' order by attnum)
      from pg_attribute
      where attrelid = 'requests'::regclass and attnum > 0 and not attisdropped
        and attgenerated = '' and attname not in (
          -- What was asked for, and by whom, never changes.
          'id', 'tenant_id', 'wallet_id', 'credential_id', 'source', 'context', 'chain', 'method',
          'params', 'digest', 'note', 'reference', 'created_at',
          -- These are the workflow runner's.
          'leased_until', 'lease_id', 'stalls'
        )
    )
  );
end
$$;
--> statement-breakpoint

-- Saves steps of requests with all that goes with them, or nothing. `writes` has a list under each
-- of the names below that it needs. Returns null, or why nothing was saved.
create function save_requests(writes jsonb)
returns jsonb
language plpgsql
set enable_seqscan = off
set jit = off
set plan_cache_mode = force_generic_plan
as $$
declare
  added jsonb := writes -> 'added';
  changed jsonb := writes -> 'changed';
  versions jsonb := writes -> 'versions';
  checks jsonb := writes -> 'checks';
  moves jsonb := writes -> 'moves';
  claims jsonb := writes -> 'claims';
  signed jsonb := writes -> 'signed';
  woken jsonb := writes -> 'woken';
  remembered jsonb := writes -> 'remembered';
  new_events jsonb := writes -> 'events';
  unchanged integer;
  usages jsonb;
begin
  -- A request that was judged on a remembered credential is saved only if that is still so.
  if remembered is not null then
    select count(*) into unchanged
    from (
      select array_agg(hash) as hashes, array_agg(wallet) as wallets, array_agg(digest) as digests
      from jsonb_to_recordset(remembered) as given (hash text, wallet text, digest text)
    ) as asked,
      read_standings(asked.hashes, '{}', asked.wallets)
    where standing_digest(standing) = asked.digests[place];
    if unchanged < jsonb_array_length(remembered) then
      return '"remembered"';
    end if;
  end if;

  if changed is not null then
    select count(distinct id) into unchanged
    from (
      select request.id
      from jsonb_to_recordset(changed) as saved (id text, revision integer)
      join requests request on request.id = saved.id and request.revision = saved.revision - 1
      order by request.id
      for update of request
    ) as locked;
    if unchanged < jsonb_array_length(changed) then
      return '"stale"';
    end if;
  end if;

  -- An edit that widens a budget waits for these locks, and then finds every spend on the meters.
  if versions is not null then
    select count(*) into unchanged
    from (
      select from jsonb_to_recordset(versions) as judged (id text, version integer)
      join policies policy using (id, version)
      order by id
      for key share of policy
    ) as locked;
    if unchanged < jsonb_array_length(versions) then
      return '"outdated"';
    end if;
  end if;

  if moves is not null then
    usages := change_budgets(checks, moves);
    if usages is not null then
      return usages;
    end if;
  end if;

  if claims is not null then
    insert into idempotency_keys (id, fingerprint, resource_id)
    select id, fingerprint, resource_id
    from jsonb_populate_recordset(null::idempotency_keys, claims)
    order by id;
  end if;

  if added is not null then
    insert into requests select * from jsonb_populate_recordset(null::requests, added);
  end if;

  if changed is not null then
    perform update_requests(changed);
  end if;

  -- A nonce is taken here, with the row that owns it. A second taker breaks a unique constraint.
  if signed is not null then
    insert into transactions select * from jsonb_populate_recordset(null::transactions, signed);
  end if;

  if woken is not null then
    insert into queues (id, wallet_id, chain, due_at)
    select distinct id, wallet_id, chain, now()
    from jsonb_populate_recordset(null::queues, woken)
    order by id
    on conflict (id) do update set due_at = least(queues.due_at, excluded.due_at), stalls = null;
  end if;

  if new_events is not null then
    insert into events (id, tenant_id, type, actor, subject_id, wallet_id, data)
    select id, tenant_id, type, actor, subject_id, wallet_id, data
    from jsonb_populate_recordset(null::events, new_events);
  end if;
  return null;
end
$$;
--> statement-breakpoint

-- Format 1 stores no phase for a send. It follows from the fields that the send has.
create function with_phase(sending jsonb)
returns jsonb
language sql
immutable strict
return sending || jsonb_build_object('phase', case
  when sending ->> 'nonce' is not null then 'in_flight'
  when sending ? 'operation' then 'sponsored'
  when sending #>> '{funding,status}' = 'bridging' then 'bridging'
  when sending ? 'doubt' then 'held'
  else 'waiting'
end);
--> statement-breakpoint

update requests set sending = with_phase(sending)
where status <> 'completed' and status in ('pending_approval', 'queued', 'submitted')
  and sending is not null;
--> statement-breakpoint

create function with_phases(given jsonb)
returns jsonb
language sql
immutable strict
return (
  select jsonb_agg(
    case when request ? 'sending'
      then jsonb_set(request, '{sending}', with_phase(request -> 'sending'))
      else request
    end
  )
  from jsonb_array_elements(given) as request
);
--> statement-breakpoint

-- Processes of format 1 go on running during a deployment, and save through this.
create or replace function save_requests(
  added jsonb, changed jsonb, versions jsonb, checks jsonb, moves jsonb, claims jsonb,
  happened jsonb, signed jsonb, woken jsonb, assumed jsonb
)
returns jsonb
language sql
as $$
  select case when refusal = '"remembered"' then '"assumed"' else refusal end
  from save_requests((
    select jsonb_object_agg(name, list)
    from (
      values ('added', with_phases(added)), ('changed', with_phases(changed)),
        ('versions', versions), ('checks', checks), ('moves', moves), ('claims', claims),
        ('events', happened), ('signed', signed), ('woken', woken), ('remembered', assumed)
    ) as lists (name, list)
    where list is not null
  )) as refusal
$$;
