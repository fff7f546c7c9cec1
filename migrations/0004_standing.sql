-- For each credential asked about, by its hash or its id: whether it holds, the wallet beside it
-- if it may see that, and the versions of the policies that their requests answer to.
--
-- Every request starts with this. It is a function so that it is planned once: as a prepared
-- statement it is planned anew on each call, which takes five times as long as running it.
create function read_standings(hashes text[], key_ids text[], wallet_ids text[])
returns table (place bigint, standing json)
language plpgsql stable
set enable_seqscan = off
set plan_cache_mode = force_generic_plan
set jit = off
as $$
begin
  return query
  select asked.place, json_build_object(
    'lapse', case
      when key.revoked_at is not null then 'was revoked'
      when key.expires_at <= now() then 'has expired'
    end,
    'caller', json_build_object(
      'id', key.id, 'tenantId', key.tenant_id, 'role', key.role, 'walletIds', key.wallet_ids
    ),
    'rateLimit', key.rate_limit,
    'wallet', case when wallet.id is not null then json_build_object(
      'id', wallet.id, 'userId', wallet.user_id, 'type', wallet.type, 'address', wallet.address,
      'label', wallet.label, 'frozen', wallet.frozen, 'provider', wallet.provider,
      'publicKey', wallet.public_key, 'handle', wallet.handle
    ) end,
    'policies', array(
      select json_build_object('id', policy.id, 'version', policy.version)
      from policies policy
      where policy.id = any (
        (select policy_ids from tenants where id = key.tenant_id)
        || (select policy_ids from users where id = wallet.user_id)
        || wallet.policy_ids
        || key.policy_ids
      )
      order by policy.id
    )
  )
  from unnest(hashes, key_ids, wallet_ids) with ordinality as asked (hash, key_id, wallet_id, place)
  -- The limits keep these as index lookups, whatever the planner believes of the tables' sizes.
  cross join lateral (
    select * from api_keys where hash = asked.hash or id = asked.key_id limit 1
  ) as key
  left join lateral (
    select * from wallets where id = asked.wallet_id limit 1
  ) as wallet
    on wallet.tenant_id = key.tenant_id
    and (key.wallet_ids is null or wallet.id = any (key.wallet_ids));
end
$$;
--> statement-breakpoint

create function standing_digest(standing json)
returns text
language sql stable
return encode(sha256(convert_to(standing::text, 'UTF8')), 'hex');
