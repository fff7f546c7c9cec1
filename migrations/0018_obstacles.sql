CREATE TABLE "outside_transactions" (
	"queue_id" text NOT NULL,
	"nonce" bigint NOT NULL,
	"hash" text,
	"fingerprint" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "outside_transactions_queue_id_nonce_pk" PRIMARY KEY("queue_id","nonce")
);
--> statement-breakpoint
ALTER TABLE "queues" ADD COLUMN "obstacles" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "queues" ADD COLUMN "waits" jsonb DEFAULT '{}'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "queues" ADD COLUMN "fill_nonce" bigint;--> statement-breakpoint
ALTER TABLE "transactions" ADD COLUMN "refusal" text;