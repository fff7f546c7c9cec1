ALTER TABLE "checkout_claims" DROP CONSTRAINT "checkout_claims_checkout_id_checkouts_id_fk";
