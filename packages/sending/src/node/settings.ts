import type { PriceSource } from '@keyward/chains'
import { durationSchema, textSchema, toSeconds } from '@keyward/policy'
import { z } from 'zod'
import { retrySchema } from './retry.ts'

const rpcUrl = z
  .string()
  .trim()
  // The value is left out of the error, since a node's URL often holds its API key.
  .refine((url) => /^https?:\/\//i.test(url) && URL.canParse(url), {
    error: 'is not an http(s) URL',
  })
const symbol = z
  .string()
  .regex(/^[A-Za-z][\w.]{0,19}$/, { error: 'is not a symbol such as "USDC"' })

const watchSchema = z.strictObject({
  every: durationSchema
    .refine((text) => toSeconds(text) <= 600, { error: 'must be 10m at the most' })
    .optional(),
  coin: z.boolean().default(true),
  skipTo: z.int().min(1).optional(),
})
/** How the ledger follows a chain. */
export type WatchSettings = z.output<typeof watchSchema>

const dollars = z
  .preprocess((value) => (typeof value === 'number' ? String(value) : value), z.string())
  .refine((text) => /^\d{1,18}(\.\d{1,18})?$/.test(text) && /[1-9]/.test(text), {
    error: 'is not a price above zero, such as "1" or "0.25"',
  })
const priceSchema = z
  .strictObject({ usd: dollars, feed: z.string(), maxAge: durationSchema })
  .partial()
  .refine(({ usd, feed, maxAge }) => (usd ? !feed && !maxAge : feed), {
    error: 'needs either "usd", or a "feed" with its "maxAge"',
  })
  .transform(
    ({ usd, feed = '', maxAge = '25h' }): PriceSource => (usd ? { usd } : { feed, maxAge }),
  )

/** One chain's entry in KEYWARD_CHAINS. */
export const chainSchema = z.strictObject({
  rpc: z
    .preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(rpcUrl))
    .default([]),
  confirmations: z.int().min(1).max(10_000).default(1),
  pollMilliseconds: z.int().min(50).max(60_000).default(400),
  requestsPerSecond: z.number().min(0.1).max(100_000).optional(),
  maxInFlight: z.int().min(1).max(2000).default(512),
  maxQueued: z.int().min(2).max(1_000_000).default(20_000),
  maxQueuedBytes: z
    .int()
    .min(4 * 1024 * 1024)
    .max(1024 ** 3)
    .default(32 * 1024 * 1024),
  gasMargin: z.int().min(0).max(10_000_000).optional(),
  stuckAfter: durationSchema.default('1m'),
  maxSystemFee: z
    .string()
    .regex(/^\d{1,40}$/, { error: 'is not a whole number of wei' })
    .default('10000000000000000'),
  retry: retrySchema.prefault({}),
  watch: z
    .preprocess(
      (value) => (value === true ? {} : value === false ? null : value),
      watchSchema.nullable(),
    )
    .prefault(true),
  name: textSchema(60).min(1).optional(),
  coin: symbol.optional(),
  isTestnet: z.boolean().optional(),
  tokens: z
    .record(symbol, z.strictObject({ address: z.string(), decimals: z.int().min(0).max(77) }))
    .optional(),
  prices: z.record(symbol, priceSchema).optional(),
  sequencerFeed: z.string().optional(),
  delegates: z.array(z.string()).optional(),
  accounts: z.array(z.string()).default([]),
  bundler: rpcUrl.optional(),
  paymaster: rpcUrl.optional(),
  paymasterContext: z.record(z.string(), z.unknown()).optional(),
  routers: z.array(z.string()).default([]),
})
export type ChainSettings = z.output<typeof chainSchema>
