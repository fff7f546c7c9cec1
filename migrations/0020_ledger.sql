CREATE TABLE "ledger_accounts" (
	"chain" text NOT NULL,
	"wallet_id" text NOT NULL,
	"address" text NOT NULL,
	"has_past" boolean DEFAULT false NOT NULL,
	"since_block" bigint,
	"position" jsonb,
	"holders" text[],
	"due_at" timestamp with time zone,
	"failed_at" timestamp with time zone,
	"reconciled_at" timestamp with time zone,
	"is_searched" boolean DEFAULT false NOT NULL,
	CONSTRAINT "ledger_accounts_chain_wallet_id_pk" PRIMARY KEY("chain","wallet_id")
);
--> statement-breakpoint
CREATE TABLE "allowances" (
	"wallet_id" text NOT NULL,
	"asset" text NOT NULL,
	"spender" text NOT NULL,
	"via" text NOT NULL,
	"seen_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "allowances_wallet_id_asset_spender_via_pk" PRIMARY KEY("wallet_id","asset","spender","via")
);
--> statement-breakpoint
CREATE TABLE "ledger_balances" (
	"wallet_id" text NOT NULL,
	"asset" text NOT NULL,
	"tenant_id" text NOT NULL,
	"amount" numeric NOT NULL,
	CONSTRAINT "ledger_balances_wallet_id_asset_pk" PRIMARY KEY("wallet_id","asset")
);
--> statement-breakpoint
CREATE TABLE "transfers" (
	"id" text PRIMARY KEY NOT NULL,
	"tenant_id" text NOT NULL,
	"wallet_id" text NOT NULL,
	"chain" text NOT NULL,
	"direction" text NOT NULL,
	"kind" text NOT NULL,
	"is_opening" boolean NOT NULL,
	"asset" text NOT NULL,
	"amount" numeric NOT NULL,
	"counterparty" text,
	"tx_hash" text,
	"block_number" bigint NOT NULL,
	"block_time" timestamp with time zone NOT NULL,
	"status" text NOT NULL,
	"request_id" text,
	"requested_by" text,
	"payment_id" text,
	"note" text,
	"reference" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "watchers" (
	"id" text PRIMARY KEY NOT NULL,
	"type" text NOT NULL,
	"assets" jsonb NOT NULL,
	"cursor" jsonb,
	"block" jsonb,
	"head" jsonb,
	"behind" integer DEFAULT 0 NOT NULL,
	"synced_at" timestamp with time zone NOT NULL,
	"problem" text,
	"round" text DEFAULT '' NOT NULL,
	"round_at" timestamp with time zone,
	"due_at" timestamp with time zone,
	"leased_until" timestamp with time zone,
	"lease_id" text,
	"stalls" integer,
	"revision" integer DEFAULT 0 NOT NULL,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "payments" ADD COLUMN "note" text;--> statement-breakpoint
ALTER TABLE "payments" ADD COLUMN "reference" text;--> statement-breakpoint
ALTER TABLE "requests" ADD COLUMN "fate" jsonb;--> statement-breakpoint
ALTER TABLE "requests" ADD COLUMN "note" text;--> statement-breakpoint
ALTER TABLE "requests" ADD COLUMN "reference" text;--> statement-breakpoint
CREATE INDEX "ledger_accounts_by_address" ON "ledger_accounts" USING btree ("chain","address");--> statement-breakpoint
CREATE INDEX "ledger_accounts_by_holder" ON "ledger_accounts" USING gin ("holders") WHERE holders is not null;--> statement-breakpoint
CREATE INDEX "ledger_accounts_due" ON "ledger_accounts" USING btree ("chain","failed_at" NULLS FIRST,"due_at") WHERE due_at is not null;--> statement-breakpoint
CREATE INDEX "ledger_balances_by_tenant" ON "ledger_balances" USING btree ("tenant_id","wallet_id","asset");--> statement-breakpoint
CREATE INDEX "transfers_by_tenant" ON "transfers" USING btree ("tenant_id","id");--> statement-breakpoint
CREATE INDEX "transfers_by_direction" ON "transfers" USING btree ("tenant_id","direction","id");--> statement-breakpoint
CREATE INDEX "transfers_by_asset" ON "transfers" USING btree ("tenant_id","asset","id");--> statement-breakpoint
CREATE INDEX "transfers_by_wallet" ON "transfers" USING btree ("wallet_id","id");--> statement-breakpoint
CREATE INDEX "transfers_by_holding" ON "transfers" USING btree ("wallet_id","asset","id");--> statement-breakpoint
CREATE INDEX "transfers_by_block" ON "transfers" USING btree ("chain","block_number");--> statement-breakpoint
CREATE INDEX "transfers_by_hash" ON "transfers" USING btree ("tx_hash") WHERE tx_hash is not null;--> statement-breakpoint
CREATE INDEX "transfers_by_request" ON "transfers" USING btree ("request_id") WHERE request_id is not null;--> statement-breakpoint
CREATE INDEX "checkout_transfers_by_hash" ON "checkout_transfers" USING btree ("hash");--> statement-breakpoint
CREATE INDEX "requests_by_time" ON "requests" USING btree ("tenant_id","created_at");--> statement-breakpoint
CREATE INDEX "requests_by_source" ON "requests" USING btree ("tenant_id","source","id");--> statement-breakpoint
CREATE INDEX "requests_by_credential" ON "requests" USING btree ("credential_id","id");--> statement-breakpoint
CREATE INDEX "requests_by_connection" ON "requests" USING btree ((context ->> 'connectionId'),"id") WHERE context ->> 'connectionId' is not null;--> statement-breakpoint
CREATE INDEX "requests_by_reference" ON "requests" USING btree ("tenant_id","reference","id") WHERE reference is not null;--> statement-breakpoint
CREATE INDEX "requests_by_slot" ON "requests" USING btree ("wallet_id","chain",(fate ->> 'slot')) WHERE fate is not null;--> statement-breakpoint
CREATE INDEX "requests_by_fate_block" ON "requests" USING btree ("chain",((fate ->> 'block')::bigint)) WHERE fate ->> 'block' is not null;--> statement-breakpoint
CREATE INDEX "requests_fate_due" ON "requests" USING btree ("chain",((fate ->> 'dueAt')::float8)) WHERE fate ->> 'dueAt' is not null;--> statement-breakpoint
CREATE INDEX "events_by_type" ON "events" USING btree ("tenant_id","type","id");--> statement-breakpoint
CREATE INDEX "events_by_actor" ON "events" USING btree ("tenant_id","actor","id");--> statement-breakpoint
CREATE INDEX "events_by_time" ON "events" USING btree ("tenant_id","created_at");--> statement-breakpoint

-- A new wallet gets its accounts in the commit that makes it, so no deposit can come before them.
create function open_accounts()
returns trigger
language plpgsql
as $$
begin
  insert into ledger_accounts (chain, wallet_id, address, due_at)
  select watcher.id, added.id, added.account, now()
  from added
  join watchers watcher on watcher.type = added.type
  where added.id like 'wal%';
  return null;
end
$$;
--> statement-breakpoint

create trigger open_accounts after insert on wallets
referencing new table as added
for each statement execute function open_accounts();
--> statement-breakpoint

-- Takes what a request was charged, [{meter, unit, amount}], out of its budgets again. Requests that
-- commit together share an entry, so the amount comes off the first entries from that commit on.
-- Those are never later than its own, so no window is left with less than was really spent in it.
create function refund_budgets(request_id text, spent jsonb)
returns void
language plpgsql
as $$
declare
  signed_at timestamptz;
  refund record;
  earlier numeric;
begin
  select min(created_at) into signed_at
  from events where subject_id = request_id and type = 'request.completed';
  -- No window reaches further back, and the entry itself may be gone.
  if signed_at is null or signed_at < now() - interval '370 days' then
    return;
  end if;

  perform lock_meters(array(select item ->> 'meter' from jsonb_array_elements(spent) as item));
  for refund in
    select * from jsonb_to_recordset(spent) as refund (meter text, unit text, amount numeric)
  loop
    select total - amount into earlier
    from budget_entries
    where meter = refund.meter and unit = refund.unit and at >= signed_at
    order by at
    limit 1;
    continue when earlier is null;

    update budget_entries set
      total = greatest(total - refund.amount, earlier),
      amount = greatest(total - refund.amount, earlier)
        - greatest(total - amount - refund.amount, earlier)
    where meter = refund.meter and unit = refund.unit and at >= signed_at;
    delete from budget_entries
    where meter = refund.meter and unit = refund.unit and at >= signed_at and amount = 0;
    update budget_accounts set total = greatest(total - refund.amount, earlier)
    where meter = refund.meter and unit = refund.unit;
  end loop;
end
$$;
--> statement-breakpoint

-- The text that a search of requests looks in.
create function request_text(
  id text, wallet_id text, intent jsonb, sending jsonb, context jsonb, note text, reference text
)
returns text
language sql
immutable parallel safe
return lower(
  id || ' ' || wallet_id || ' ' || (intent ->> 'summary')
  || coalesce(' ' || (intent ->> 'spends'), '') || coalesce(' ' || (intent ->> 'targets'), '')
  || coalesce(' ' || (sending ->> 'attempts'), '') || coalesce(' ' || (sending ->> 'receipts'), '')
  || coalesce(' ' || context::text, '') || coalesce(' ' || note, '') || coalesce(' ' || reference, '')
);
--> statement-breakpoint

create procedure index_request_text()
language plpgsql
as $$
begin
  create extension if not exists pg_trgm;
  execute format(
    $index$
      create index requests_by_text on requests
      using gin (request_text(id, wallet_id, intent, sending, context, note, reference) %s.gin_trgm_ops)
      with (gin_pending_list_limit = 65536)
      where status not in ('pending_approval', 'queued', 'submitted')
    $index$,
    (select extnamespace::regnamespace from pg_extension where extname = 'pg_trgm')
  );
end
$$;
--> statement-breakpoint

-- A server without the extension still searches, only slowly. `keyward doctor` says so.
do $$
begin
  call index_request_text();
exception when feature_not_supported or undefined_file or insufficient_privilege then
  null;
end
$$;
