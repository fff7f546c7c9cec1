CREATE TABLE "list_entries" (
	"list_id" text NOT NULL,
	"address" text NOT NULL,
	"label" text,
	CONSTRAINT "list_entries_list_id_address_pk" PRIMARY KEY("list_id","address")
);
--> statement-breakpoint
CREATE TABLE "lists" (
	"id" text PRIMARY KEY NOT NULL,
	"tenant_id" text NOT NULL,
	"name" text NOT NULL,
	"description" text,
	"size" integer DEFAULT 0 NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "transfers" ADD COLUMN "usd" numeric;--> statement-breakpoint
ALTER TABLE "requests" ADD COLUMN "findings" jsonb;--> statement-breakpoint
ALTER TABLE "list_entries" ADD CONSTRAINT "list_entries_list_id_lists_id_fk" FOREIGN KEY ("list_id") REFERENCES "public"."lists"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lists" ADD CONSTRAINT "lists_tenant_id_tenants_id_fk" FOREIGN KEY ("tenant_id") REFERENCES "public"."tenants"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "list_entries_by_ending" ON "list_entries" USING btree ("list_id",right(address, 3));--> statement-breakpoint
CREATE UNIQUE INDEX "lists_name" ON "lists" USING btree ("tenant_id","name");--> statement-breakpoint
CREATE INDEX "transfers_by_payee" ON "transfers" USING btree ("wallet_id",right(counterparty, 3)) WHERE direction = 'out' and request_id is not null and counterparty is not null;