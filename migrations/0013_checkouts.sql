CREATE TABLE "pos_attempts" (
	"id" text PRIMARY KEY NOT NULL,
	"tenant_id" text NOT NULL,
	"checkout_id" text NOT NULL,
	"site" text NOT NULL,
	"assets" text[] NOT NULL,
	"status" text NOT NULL,
	"revision" integer DEFAULT 1 NOT NULL,
	"keys" text,
	"pairing_topic" text,
	"session_topic" text,
	"unsent" jsonb,
	"awaited" bigint,
	"accounts" text[],
	"tx_hash" text,
	"is_disconnected" boolean DEFAULT false NOT NULL,
	"error" jsonb,
	"due_at" timestamp with time zone,
	"expires_at" timestamp with time zone NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "checkouts" (
	"id" text PRIMARY KEY NOT NULL,
	"tenant_id" text NOT NULL,
	"credential_id" text NOT NULL,
	"reference" text,
	"merchant" text NOT NULL,
	"description" text NOT NULL,
	"accepts" jsonb NOT NULL,
	"payer" text,
	"nonce" text NOT NULL,
	"expires_at" timestamp with time zone NOT NULL,
	"signer" text NOT NULL,
	"signature" text NOT NULL,
	"status" text NOT NULL,
	"cancelled_at" timestamp with time zone,
	"due_at" timestamp with time zone,
	"leased_until" timestamp with time zone,
	"revision" integer DEFAULT 0 NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "checkout_claims" (
	"id" text PRIMARY KEY NOT NULL,
	"checkout_id" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "checkout_transfers" (
	"checkout_id" text NOT NULL,
	"chain" text NOT NULL,
	"hash" text NOT NULL,
	"status" text NOT NULL,
	"refusal" text,
	"sender" text,
	"nonce" bigint,
	"replaced_by" text,
	"asset" text,
	"payer" text,
	"amount" text,
	"block_number" bigint,
	"block_hash" text,
	"mined_at" timestamp with time zone,
	"watch_until" timestamp with time zone,
	"revision" integer DEFAULT 0 NOT NULL,
	"changed_at" timestamp with time zone DEFAULT now() NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "checkout_transfers_checkout_id_chain_hash_pk" PRIMARY KEY("checkout_id","chain","hash")
);
--> statement-breakpoint
ALTER TABLE "pos_attempts" ADD CONSTRAINT "pos_attempts_checkout_id_checkouts_id_fk" FOREIGN KEY ("checkout_id") REFERENCES "public"."checkouts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "checkouts" ADD CONSTRAINT "checkouts_tenant_id_tenants_id_fk" FOREIGN KEY ("tenant_id") REFERENCES "public"."tenants"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "checkout_claims" ADD CONSTRAINT "checkout_claims_checkout_id_checkouts_id_fk" FOREIGN KEY ("checkout_id") REFERENCES "public"."checkouts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "checkout_transfers" ADD CONSTRAINT "checkout_transfers_checkout_id_checkouts_id_fk" FOREIGN KEY ("checkout_id") REFERENCES "public"."checkouts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "pos_attempts_by_checkout" ON "pos_attempts" USING btree ("checkout_id","id");--> statement-breakpoint
CREATE INDEX "pos_attempts_by_pairing" ON "pos_attempts" USING btree ("pairing_topic");--> statement-breakpoint
CREATE INDEX "pos_attempts_by_session" ON "pos_attempts" USING btree ("session_topic");--> statement-breakpoint
CREATE INDEX "pos_attempts_due" ON "pos_attempts" USING btree ("due_at") WHERE due_at is not null;--> statement-breakpoint
CREATE INDEX "checkouts_by_tenant" ON "checkouts" USING btree ("tenant_id","id");--> statement-breakpoint
CREATE INDEX "checkouts_by_reference" ON "checkouts" USING btree ("tenant_id","reference") WHERE reference is not null;--> statement-breakpoint
CREATE INDEX "checkouts_by_payer" ON "checkouts" USING btree ("payer","expires_at") WHERE payer is not null;--> statement-breakpoint
CREATE INDEX "checkouts_due" ON "checkouts" USING btree ("due_at") WHERE due_at is not null;--> statement-breakpoint
CREATE INDEX "checkouts_leased" ON "checkouts" USING btree ("leased_until") WHERE leased_until is not null;--> statement-breakpoint
CREATE INDEX "checkout_claims_by_checkout" ON "checkout_claims" USING btree ("checkout_id");