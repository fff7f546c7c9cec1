-- Budgets are checked and changed inside the database, so that no lock is held across a round
-- trip. Sequential scans are off because a plan cached while the tables are small would
-- otherwise go on scanning them as they grow; JIT is off because that setting inflates costs.

-- What counts against a budget whose window starts at `since`, and its oldest signed spend.
create function budget_usage(meter_id text, units text[], since timestamptz)
returns table (used numeric, oldest_at timestamptz, oldest_amount numeric)
language plpgsql stable
set enable_seqscan = off
set jit = off
as $$
begin
  return query
  select
    coalesce(sum(account.held + coalesce(account.total - oldest.total + oldest.amount, 0)), 0),
    min(oldest.at),
    (array_agg(oldest.amount order by oldest.at))[1]
  from budget_accounts account
  left join lateral (
    select entry.at, entry.amount, entry.total
    from budget_entries entry
    where entry.meter = account.meter and entry.unit = account.unit and entry.at > since
    order by entry.at
    limit 1
  ) oldest on true
  where account.meter = meter_id and account.unit = any (units);
end
$$;
--> statement-breakpoint

-- Locks meters, always in the same order. It writes to the row, so that under a stricter
-- isolation level a second spender fails instead of going on with an old snapshot.
create function lock_meters(meter_ids text[])
returns void
language plpgsql
as $$
begin
  insert into budget_meters as meter (id)
  select distinct id from unnest(meter_ids) as id order by id
  on conflict (id) do update set changes = meter.changes + 1;
end
$$;
--> statement-breakpoint

-- Applies `moves`, [{meter, unit, held, spent}], if every one of `checks`,
-- [{meter, units, seconds, room}], has no more than `room` used. If one has, it changes nothing
-- and returns the usage of each check.
create function change_budgets(checks jsonb, moves jsonb)
returns jsonb
language plpgsql
as $$
declare
  usages jsonb;
  is_short boolean;
  locked_at timestamptz;
begin
  perform lock_meters(array(select item ->> 'meter' from jsonb_array_elements(moves) as item));
  locked_at := clock_timestamp();

  select
    bool_or(usage.used > (item ->> 'room')::numeric),
    jsonb_agg(
      jsonb_build_object(
        'used', usage.used::text,
        'oldestAt', usage.oldest_at,
        'oldestAmount', usage.oldest_amount::text
      )
      order by position
    )
  into is_short, usages
  from jsonb_array_elements(checks) with ordinality as checked (item, position),
    budget_usage(
      item ->> 'meter',
      array(select jsonb_array_elements_text(item -> 'units')),
      locked_at - make_interval(secs => (item ->> 'seconds')::integer)
    ) as usage;
  if is_short then
    return usages;
  end if;

  with move as (
    select *
    from jsonb_to_recordset(moves) as move (meter text, unit text, held numeric, spent numeric)
  ), moved as (
    insert into budget_accounts as account (meter, unit, held, total, last_at)
    select meter, unit, held, spent, locked_at from move
    on conflict (meter, unit) do update set
      held = account.held + excluded.held,
      total = account.total + excluded.total,
      -- Entries have to stay in the order of their totals, even if the clock steps back.
      last_at = greatest(excluded.last_at, account.last_at + interval '1 microsecond')
    returning meter, unit, total, last_at
  )
  insert into budget_entries (meter, unit, at, amount, total)
  select meter, unit, moved.last_at, move.spent, moved.total
  from moved join move using (meter, unit)
  where move.spent > 0;
  return null;
end
$$;
--> statement-breakpoint

-- Rebuilds a policy's meters per `scope` (user or policy) from its meters per wallet, which are
-- always kept. An edit that widens a budget thereby keeps what was spent.
create function widen_budget(policy_id text, scope text, units text[])
returns void
language plpgsql
as $$
declare
  narrow text[];
  wide text[];
begin
  select array_agg(meter.id), array_agg(policy_id || '/' || subject)
  into narrow, wide
  from budget_meters meter
  join wallets wallet on wallet.id = split_part(meter.id, '/', 2),
    lateral (select case scope when 'user' then wallet.user_id else 'all' end as subject) as chosen
  where starts_with(meter.id, policy_id || '/') and subject is not null;

  perform lock_meters(wide);
  delete from budget_entries where meter = any (wide) and unit = any (units);

  with rebuilt as (
    insert into budget_entries (meter, unit, at, amount, total)
    select
      pair.wide_id, entry.unit, entry.at, sum(entry.amount),
      sum(sum(entry.amount)) over (partition by pair.wide_id, entry.unit order by entry.at)
    from unnest(narrow, wide) as pair (narrow_id, wide_id)
    join budget_entries entry on entry.meter = pair.narrow_id and entry.unit = any (units)
    group by pair.wide_id, entry.unit, entry.at
    returning meter, unit, at, total
  )
  insert into budget_accounts (meter, unit, held, total, last_at)
  select meter, unit, 0, max(total), max(at) from rebuilt group by meter, unit
  on conflict (meter, unit) do update set total = excluded.total, last_at = excluded.last_at;
end
$$;
