-- Every change to a request. Rows, budgets, events and idempotency keys commit together, in one
-- round trip, for one request or for several; all of them are saved or none.
--
-- Returns null once saved; "stale" if a row has moved on since it was read; "outdated" if a
-- policy in `versions` has; "assumed" if a standing has; or the usage of each check if a budget
-- is short. A repeated idempotency key breaks a unique constraint.
create function save_requests(
  added jsonb, changed jsonb, versions jsonb, checks jsonb, moves jsonb, claims jsonb,
  happened jsonb, signed jsonb, woken jsonb, assumed jsonb
)
returns jsonb
language plpgsql
set enable_seqscan = off
set jit = off
set plan_cache_mode = force_generic_plan
as $$
declare
  unchanged integer;
  usages jsonb;
begin
  -- A request that was judged on a remembered standing is saved only if that is still so.
  if assumed is not null then
    select count(*) into unchanged
    from (
      select array_agg(hash) as hashes, array_agg(wallet) as wallets, array_agg(digest) as digests
      from jsonb_to_recordset(assumed) as given (hash text, wallet text, digest text)
    ) as asked,
      read_standings(asked.hashes, '{}', asked.wallets)
    where standing_digest(standing) = asked.digests[place];
    if unchanged < jsonb_array_length(assumed) then
      return '"assumed"';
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
    update requests set
      status = saved.status,
      intent = saved.intent,
      sending = saved.sending,
      revision = saved.revision,
      decision = saved.decision,
      reviews = saved.reviews,
      approvals = saved.approvals,
      holds = saved.holds,
      result = saved.result,
      error = saved.error,
      join_key = saved.join_key,
      due_at = saved.due_at,
      expires_at = saved.expires_at,
      updated_at = saved.updated_at
    from jsonb_populate_recordset(null::requests, changed) as saved
    where requests.id = saved.id;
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
    on conflict (id) do update set due_at = least(queues.due_at, excluded.due_at);
  end if;

  if happened is not null then
    insert into events (id, tenant_id, type, actor, subject_id, wallet_id, data)
    select id, tenant_id, type, actor, subject_id, wallet_id, data
    from jsonb_populate_recordset(null::events, happened);
  end if;
  return null;
end
$$;
