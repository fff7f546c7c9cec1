-- What counts against a budget whose window starts at `since`, and its oldest signed spend. It is
-- plain SQL without settings, so that the planner folds it into the statement that calls it.
create function usage_since(meter_id text, units text[], since timestamptz)
returns table (used numeric, oldest_at timestamptz, oldest_amount numeric)
language sql stable
as $$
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
  where account.meter = meter_id and account.unit = any (units)
$$;
--> statement-breakpoint

-- The same, for a caller that does not have these settings.
create or replace function budget_usage(meter_id text, units text[], since timestamptz)
returns table (used numeric, oldest_at timestamptz, oldest_amount numeric)
language plpgsql stable
set enable_seqscan = off
set jit = off
as $$
begin
  return query select * from usage_since(meter_id, units, since);
end
$$;
--> statement-breakpoint

-- Applies `moves`, [{meter, unit, held, spent}], if every one of `checks`,
-- [{meter, units, seconds, room}], has no more than `room` used. If one has, it changes nothing
-- and returns the usage of each check. It runs under the settings of `save_requests`.
create or replace function change_budgets(checks jsonb, moves jsonb)
returns jsonb
language plpgsql
as $$
declare
  locked_at timestamptz;
begin
  perform lock_meters(array(select item ->> 'meter' from jsonb_array_elements(moves) as item));
  locked_at := clock_timestamp();

  perform
  from jsonb_to_recordset(checks) as checked (meter text, units text[], seconds integer, room numeric),
    usage_since(meter, units, locked_at - make_interval(secs => seconds)) as usage
  where usage.used > room;
  if found then
    return (
      select jsonb_agg(
        jsonb_build_object(
          'used', usage.used::text,
          'oldestAt', usage.oldest_at,
          'oldestAmount', usage.oldest_amount::text
        )
        order by position
      )
      from rows from (jsonb_to_recordset(checks) as (meter text, units text[], seconds integer))
          with ordinality as checked (meter, units, seconds, position),
        usage_since(meter, units, locked_at - make_interval(secs => seconds)) as usage
    );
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
