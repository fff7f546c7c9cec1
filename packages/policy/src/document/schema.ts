import { intentKinds, limits } from '@keyward/chains'
import { z } from 'zod'
import { durationSchema } from './duration.ts'

/** The version of the policy language. It is stored with every policy. */
export const policyFormat = 1

export const sources = ['api', 'rpc', 'walletconnect', 'pay'] as const
export type Source = (typeof sources)[number]

/** Whose spending a budget sums. */
export const budgetScopes = ['wallet', 'user', 'policy', 'recipient'] as const

/** Trimmed text that Postgres can store. */
export function textSchema(maxLength: number): z.ZodString {
  return z
    .string()
    .trim()
    .max(maxLength)
    .refine((text) => !text.includes('\0') && text.isWellFormed(), {
      error: 'has a NUL or half of a surrogate pair',
    })
}

function listOf<Entry extends z.ZodType>(entry: Entry): z.ZodType<z.output<Entry>[]> {
  const wrap = (value: unknown): unknown => (typeof value === 'string' ? [value] : value)
  return z.preprocess(wrap, z.array(entry).max(limits.listEntries))
}

function countUpTo(max: number): z.ZodType<number> {
  // YAML is read as text, so its numbers arrive as digits.
  const toNumber = (value: unknown): unknown =>
    typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value
  return z.preprocess(toNumber, z.int().min(1).max(max))
}

const name = textSchema(200).min(1)
const words = listOf(textSchema(300).min(1))
const amount = z
  .preprocess((value) => (typeof value === 'number' ? String(value) : value), textSchema(120))
  .meta({
    description: 'Base units, such as "500000000", "250.5 USDC" for a known token, or "250 USD"',
  })
const flag = z.preprocess(
  (value) => ({ true: true, false: false })[`${value}`] ?? value,
  z.boolean(),
)
const addresses = (description: string) =>
  words.meta({ description: `${description}. "list:<name>" stands for all on a named list` })
const assets = words.meta({ description: 'CAIP-19 ids, or the symbols of known tokens' })

const matchSchema = z
  .strictObject({
    kinds: listOf(z.enum(intentKinds)),
    chains: words.meta({ description: 'CAIP-2 ids' }),
    methods: words,
    sources: listOf(z.enum(sources)),
    origins: words.meta({ description: 'The dapps that may ask; "*.example.com" for subdomains' }),
    domains: words.meta({ description: 'The domain in a sign-in message' }),
    capabilities: flag.meta({
      description: 'Whether it is a sign-in that also grants capabilities, by ReCaps',
    }),
    contracts: addresses('The account called, or the verifying contract'),
    assets,
    nfts: flag.meta({ description: 'Whether its spends are NFTs, of any collection' }),
    recipients: addresses('Who receives the value, or may spend it'),
    spenders: addresses('Who may spend the value: approvals and permits only'),
    payees: addresses('Who receives the value: transfers only'),
    newRecipient: flag.meta({ description: 'Whether the wallet has never paid its recipient' }),
    minAmount: amount,
    maxAmount: amount,
    maxFee: amount,
  })
  .partial()

const expression = z.preprocess(
  (value) => (typeof value === 'number' ? String(value) : value),
  textSchema(1000).min(1),
)
const declaredSchema = z.strictObject({
  asset: expression.meta({
    description: "The argument with the token's address, or the asset itself",
  }),
  amount: expression.meta({ description: 'The argument with the base units, or a CEL expression' }),
  to: expression.optional().meta({ description: 'Who gets it. Default: the contract' }),
})

const ruleSchema = z.strictObject({
  name: name.optional(),
  description: textSchema(2000).optional(),
  effect: z.enum(['allow', 'review', 'deny']),
  match: matchSchema.optional(),
  abi: listOf(textSchema(4000))
    .optional()
    .meta({ description: 'Solidity signatures. The rule matches only calls to one of them' }),
  spends: z
    .preprocess((value) => [value].flat(), z.array(declaredSchema).min(1).max(20))
    .optional()
    .meta({ description: 'For an allow: what the calls or typed data that it matches spend' }),
  when: textSchema(4000).min(1).optional().meta({ description: 'A CEL expression' }),
  approvals: countUpTo(100).optional().meta({ description: 'For a review. Default 1' }),
  approvers: words.optional().meta({ description: 'For a review: API key ids, or "owner"' }),
  expiresIn: durationSchema.optional().meta({ description: 'For a review. Default "24h"' }),
})

const budgetSchema = z.strictObject({
  name: name.optional(),
  window: durationSchema.meta({ description: 'A rolling window, such as "24h"' }),
  assets: assets.optional(),
  limit: amount.optional(),
  count: countUpTo(Number.MAX_SAFE_INTEGER).optional().meta({ description: 'Signed requests' }),
  counts: z.enum(['authorized', 'outflow']).optional().meta({
    description: 'What is signed for, which is the default, or what leaves the wallet',
  }),
  trustedSpenders: addresses('For an outflow: those whom it costs nothing to approve').optional(),
  match: matchSchema.optional().meta({ description: 'Count only the requests that may fit this' }),
  rules: words.optional().meta({ description: 'Count only the requests that these rules match' }),
  per: z.enum(budgetScopes).optional().meta({ description: 'Default "wallet"' }),
  onExceed: z.enum(['deny', 'review']).optional().meta({ description: 'Default "deny"' }),
})

export const policySchema = z
  .strictObject({
    name: name.optional(),
    description: textSchema(2000).optional(),
    rules: z.array(ruleSchema).max(limits.policyRules).optional(),
    budgets: z.array(budgetSchema).max(100).optional(),
  })
  .meta({ id: 'PolicyDocument' })

export type PolicyDocument = z.output<typeof policySchema>
export type RuleDocument = z.output<typeof ruleSchema>
export type MatchDocument = z.output<typeof matchSchema>
export type BudgetDocument = z.output<typeof budgetSchema>
