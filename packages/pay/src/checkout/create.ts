import { randomBytes } from 'node:crypto'
import { type Admin, type Caller, change, getTenant, listWallets } from '@keyward/admin'
import { type Asset, assetId, assetsNamed, type Catalog, InputError, quote } from '@keyward/chains'
import { durationSchema, readAmount, textSchema, toSeconds } from '@keyward/policy'
import { driverOn, type Sender, serviceOf } from '@keyward/sending'
import { claimed, newUnguessableId } from '@keyward/store'
import { z } from 'zod'
import { type Accept, type Checkout, checkouts } from './checkout.sql.ts'
import { eventOf, getCheckout } from './checkout.ts'
import { signTerms, type Terms } from './terms.ts'

const longestSeconds = 30 * 86_400

const acceptSchema = z.strictObject({
  asset: textSchema(200).meta({ description: 'CAIP-19, or a symbol for every chain with a node' }),
  amount: z
    .preprocess((value) => (Number.isSafeInteger(value) ? `${value}` : value), textSchema(120))
    .meta({ description: 'Base units, or "25.50 USDC"' }),
  recipient: textSchema(200),
})

export const newCheckoutSchema = z.strictObject({
  accepts: z.array(acceptSchema).min(1).max(20),
  expiresIn: z
    .preprocess(
      (value) => (typeof value !== 'object' && /^\d+$/.test(`${value}`) ? `${value}s` : value),
      durationSchema,
    )
    .default('5m')
    .meta({ description: 'Seconds, or a duration such as "15m". At most 30 days' }),
  payer: textSchema(200).optional().meta({ description: 'Only transfers from this address count' }),
  merchant: textSchema(200).min(1).optional().meta({ description: "Default: the tenant's name" }),
  description: textSchema(500).default(''),
  reference: textSchema(200)
    .optional()
    .meta({ description: 'Your own id of the sale. It is in events, and not shown to the payer' }),
})

type Wanted = z.output<typeof acceptSchema>

/** Makes a checkout, and has its terms signed. */
export async function createCheckout(
  sender: Sender,
  caller: Caller,
  input: z.output<typeof newCheckoutSchema>,
): Promise<Checkout> {
  const repeated = await claimed(sender, caller.claim)
  if (repeated) return getCheckout(sender, caller, repeated)
  const seconds = toSeconds(input.expiresIn)
  if (seconds > longestSeconds) throw new InputError('expiresIn', 'is longer than 30 days')
  const { tenantId } = caller
  const accepts = await readAccepts(sender, caller, input.accepts)
  const terms: Terms = {
    id: newUnguessableId('chk'),
    merchant: input.merchant ?? (await getTenant(sender, caller)).name,
    description: input.description,
    payer: input.payer === undefined ? null : readPayer(sender, input.payer, accepts),
    accepts,
    nonce: `0x${randomBytes(32).toString('hex')}`,
    expiresAt: new Date((Math.ceil(sender.clock.now() / 1000) + seconds) * 1000),
  }
  const signed = await signTerms(sender, tenantId, terms)
  const own = { tenantId, credentialId: caller.id, reference: input.reference }
  const id = await change(sender, caller, terms.id, async (tx) => {
    const [made] = await tx
      .insert(checkouts)
      .values({ ...terms, ...signed, ...own, status: 'open', dueAt: terms.expiresAt })
      .returning()
    return made && eventOf(sender.clock, { ...made, transfers: [] }, 'checkout.created')
  })
  return getCheckout(sender, caller, id)
}

async function readAccepts(sender: Sender, caller: Caller, wanted: Wanted[]): Promise<Accept[]> {
  const accepts = new Map<string, Omit<Accept, 'afterBlock'>>()
  for (const [index, each] of wanted.entries()) {
    const path = `accepts[${index}]`
    const assets = readAssets(sender, each.asset, `${path}.asset`)
    const amount = readAmount(each.amount, `${path}.amount`, sender.catalog, assets)
    if (amount === 0n) throw new InputError(`${path}.amount`, 'is zero')
    for (const one of assets) {
      const { readAddress } = sender.catalog.familyOfChain(one.chain)
      const recipient = readAddress(each.recipient, `${path}.recipient`)
      await checkRecipient(sender, caller, recipient, `${path}.recipient`)
      const asset = assetId(one)
      if (accepts.has(asset)) throw new InputError(`${path}.asset`, `${asset} is listed twice`)
      if (recipient === one.reference)
        throw new InputError(`${path}.recipient`, "is the token's own contract")
      accepts.set(asset, { chain: one.chain, asset, amount: `${amount}`, recipient })
    }
  }
  const heads = new Map<string, Promise<number>>()
  return Promise.all(
    [...accepts.values()].map(async (accept) => {
      const head =
        heads.get(accept.chain) ??
        serviceOf(sender, accept.chain, 'transfers').headOf(sender, accept.chain)
      heads.set(accept.chain, head)
      return { ...accept, afterBlock: await head }
    }),
  )
}

/** The payer's address, as the family of the first asset reads it. */
function readPayer(
  { catalog }: { catalog: Catalog },
  text: string,
  [first]: readonly Accept[],
): string {
  return catalog.familyOfChain(first?.chain ?? '').readAddress(text, 'payer')
}

function readAssets(sender: Sender, name: string, path: string): Asset[] {
  const { catalog, nodes } = sender
  const named = assetsNamed(name, path, catalog)
  const refuse = (problem: string): InputError => new InputError(path, `${quote(name)} ${problem}`)
  if (named.length === 0) throw refuse('is not a known token; give its CAIP-19 id')
  const fungible = named.filter(
    (asset) => driverOn(sender, asset.chain).transfers && catalog.isFungible(asset),
  )
  if (fungible.length === 0) throw refuse('is not a coin or a token that a checkout can take')
  const served = fungible.filter(({ chain }) => nodes.serves(chain))
  // A testnet's tokens are free, so beside real ones they have to be named by their id.
  const real = served.filter(({ chain }) => !catalog.isTestnet(chain))
  if (served.length > 0) return real.length > 0 ? real : served
  throw refuse('is on no chain with a node to check payments at; add one to KEYWARD_CHAINS')
}

/** A key that is limited to wallets must not have the tenant vouch for an address of its choice. */
async function checkRecipient(
  admin: Admin,
  caller: Caller,
  address: string,
  path: string,
): Promise<void> {
  if (/^0x0+$/.test(address)) throw new InputError(path, 'is the zero address')
  if (!caller.walletIds) return
  if ((await listWallets(admin, caller, { address, limit: 1 })).data.length > 0) return
  throw new InputError(path, 'is not one of the wallets that this key is limited to')
}
