import {
  type Caller,
  findListings,
  findListingsEndingLike,
  getWallet,
  type Wallet,
} from '@keyward/admin'
import { assetOfId, Unsimulated } from '@keyward/chains'
import { paidEndingLike } from '@keyward/ledger'
import { isOutage, type Sender, usdOf } from '@keyward/sending'
import {
  effectsSchema,
  isOpen,
  type RequestRow,
  rehearsalOf,
  rereadSend,
  type ShownEffects,
  showEffects,
} from '@keyward/signer'
import { z } from 'zod'

const usd = z.string().nullable()

export const explanationSchema = z
  .object({
    spendsUsd: z.array(usd).meta({ description: "What each of its intent's spends is worth" }),
    maxFeeUsd: usd,
    effects: effectsSchema.optional().meta({
      description: 'Simulated now for a send that is not signed yet, and otherwise as stored',
    }),
    unsimulated: z.string().optional().meta({ description: 'Why it could not be simulated now' }),
    names: z
      .array(z.object({ address: z.string(), list: z.string(), label: z.string().nullable() }))
      .meta({ description: 'What the lists call its addresses. Not for users, bots and signers' }),
    warnings: z.array(z.string()),
  })
  .meta({ id: 'Explanation' })
type Explanation = z.output<typeof explanationSchema>

const sides = ['sent', 'received', 'approvals', 'passed'] as const
const mostAddresses = 500

/** What an approver needs to know of a request beyond its own words. No decision rests on it. */
export async function explainRequest(
  sender: Sender,
  caller: Caller,
  request: RequestRow,
): Promise<Explanation> {
  const wallet = await getWallet(sender, caller, request.walletId)
  const { intent, findings } = request
  const worth = async ({
    asset,
    amount,
  }: {
    asset: string
    amount: string
  }): Promise<string | null> => {
    const price = findings?.prices?.[asset]
    // Today's price says nothing of what has ended.
    if (!price && !isOpen(request.status)) return null
    return usdOf(sender, { asset: assetOfId(asset), amount: BigInt(amount) }, price)
  }
  const { effects, unsimulated } = await effectsOf(sender, wallet, request)
  for (const flow of sides.flatMap((side) => effects?.[side] ?? []))
    flow.usd = (await worth(flow)) ?? undefined

  const flows = [
    ...(effects?.sent ?? []),
    ...(effects?.approvals ?? []),
    ...(effects?.passed ?? []),
  ]
  const payees = distinct([
    ...intent.spends.map(({ to }) => to),
    ...flows.map(({ party }) => party),
  ])
  const inArguments = JSON.stringify(findings?.calls ?? []).match(/(?<=")[\w:]{32,80}(?=")/g) ?? []
  const all = distinct([...payees, ...intent.targets, ...inArguments])
  const seesLists = ['admin', 'approver', 'viewer'].includes(caller.role)
  const names = seesLists ? await findListings(sender, caller.tenantId, all) : []
  const strangers = payees.filter((address) => !names.some((name) => name.address === address))
  return {
    spendsUsd: await Promise.all(intent.spends.map(worth)),
    maxFeeUsd: intent.maxFee ? await worth(intent.maxFee) : null,
    ...{ effects, unsimulated, names },
    warnings: [
      ...(await lookAlikes(sender, wallet, strangers, seesLists)),
      ...(intent.opaque && effects?.sent[0] && !effects.received[0]
        ? ['Value leaves the wallet in this call, and nothing comes back to it.']
        : []),
    ],
  }
}

function distinct(addresses: readonly (string | undefined)[]): string[] {
  return [...new Set(addresses.filter((each) => each !== undefined))].slice(0, mostAddresses)
}

async function effectsOf(
  sender: Sender,
  wallet: Wallet,
  request: RequestRow,
): Promise<{ effects: ShownEffects | undefined; unsimulated?: string }> {
  const stored = showEffects(request.findings ?? {})
  const isUnsigned = request.status === 'pending_approval' || request.status === 'queued'
  const sendable = isUnsigned && request.intent.opaque && rereadSend(sender, wallet, request)
  const rehearsal = sendable && sender.nodes.serves(request.chain) && rehearsalOf(sendable, request)
  if (!rehearsal || rehearsal instanceof Unsimulated) return { effects: stored }
  const outcome = await sender.oracle
    .simulate(wallet, rehearsal, [])
    .catch((error: unknown) => (isOutage(error) ? error : Promise.reject(error)))
  if (outcome instanceof Error) return { effects: stored, unsimulated: outcome.message }
  return { effects: showEffects({ effects: outcome }) }
}

/** A poisoner makes an address that starts and ends as a known one does, which is all that people check. */
function looksLike(a: string, b: string): boolean {
  return a !== b && a.slice(0, 5) === b.slice(0, 5) && a.slice(-3) === b.slice(-3)
}

async function lookAlikes(
  sender: Sender,
  wallet: Wallet,
  addresses: readonly string[],
  seesLists: boolean,
): Promise<string[]> {
  if (addresses.length === 0) return []
  const [paid, listed] = await Promise.all([
    paidEndingLike(sender, wallet.id, addresses),
    seesLists ? findListingsEndingLike(sender, wallet.tenantId, addresses) : [],
  ])
  const known = [
    ...listed.map(({ address, list, label }) => ({
      address,
      what: `${label ? `is "${label}"` : 'is'} on the list ${list}`,
    })),
    ...paid.map((address) => ({ address, what: 'this wallet has paid before' })),
    { address: wallet.account, what: "is this wallet's own" },
  ]
  return addresses.flatMap((address) => {
    const twin = known.find((each) => looksLike(address, each.address))
    if (!twin) return []
    return `${address} looks like ${twin.address}, which ${twin.what}, and is another address. Compare every character.`
  })
}
