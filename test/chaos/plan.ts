import { parseEther } from 'viem'
import { diceOf } from './dice.ts'

export const roundMilliseconds = 1500
export const blockMilliseconds = 400
export const confirmations = 2
/** How long the run waits for anything that Keyward has to do. It is twice the longest lease. */
export const patience = 90_000

export const stuckAfter = '2s'
/** The pause between two samples of the open sends. On a busy machine they are further apart. */
export const sampleMilliseconds = 250
/** In how many samples a send may stand without an obstacle: at least three times `stuckAfter`. */
export const silentSamples = 24
/** A queue's lease outlives its process, or its connection, by five seconds. A sweep follows. */
export const leaseMilliseconds = 6000

/** The most that a cancellation or a filler may cost, unless an admin has asked for it. */
export const maxSystemFee = parseEther('0.01')
export const chainId = 31_337
export const chain = `eip155:${chainId}`
/** From this many base units of USDC on, a spend needs an approval. */
export const reviewedFrom = 10_000_000

/** What a round asks for: by which door, and what policy and the approver are to make of it. */
const errands = [
  ['transfer', 'api', 'allowed'],
  ['transfer', 'api', 'allowed'],
  ['transfer', 'api', 'allowed'],
  ['transfer', 'api', 'approved'],
  ['transfer', 'rpc', 'allowed'],
  ['transfer', 'walletconnect', 'allowed'],
  ['message', 'api', 'allowed'],
  ['message', 'walletconnect', 'allowed'],
  ['payment', 'pay', 'allowed'],
  ['transfer', 'api', 'withdrawn'],
]
const rareErrands = [
  ['transfer', 'api', 'barred'],
  ['transfer', 'api', 'erring'],
  ['transfer', 'api', 'rejected'],
  ['transfer', 'walletconnect', 'barred'],
  ['transfer', 'walletconnect', 'approved'],
  ['payment', 'pay', 'approved'],
  ['transfer', 'rpc', 'approved'],
  ['transfer', 'rpc', 'barred'],
]
const kindsOfWallet = [
  { provider: 'local', isTight: true },
  { provider: 'kms', isTight: true },
  { provider: 'local', isTight: false },
  { provider: 'kms', isTight: false },
  { provider: 'local', isTight: false, maxFee: parseEther('0.05') },
  { provider: 'local', isTight: false, feeBudget: parseEther('0.5') },
  // It gets no orders of the rounds, one of which could rightly hold up a send that a fault needs.
  { provider: 'local', isTight: false },
]
/** The wallets that no USDC budget stops, by their index. Two cannot pay the fees of a spike. */
export const roomy = { local: 2, kms: 3, capped: 4, budgeted: 5, quiet: 6 }

/** Whether an order must never be signed, whatever its wallet's budget. */
export const isForbidden = ({ fate }) => ['barred', 'erring', 'rejected'].includes(fate)

/** Everything that a seed decides: wallets, orders, and one fault for each round. */
export function planOf({ seed, seconds, faults }) {
  const dice = diceOf(seed, 'plan')
  const count = Math.ceil((seconds * 1000) / roundMilliseconds)
  const deck = Array.from({ length: count }, () => dice.shuffle(faults)).flat()
  const rounds = Array.from({ length: count }, (_, round) => {
    const rare = [0, 1].map((index) => rareErrands[(2 * round + index) % rareErrands.length])
    const orders = [...errands, ...rare].map(([kind, door, fate], index) => {
      const next = (round + index + 1) % roomy.quiet
      // A remote key's signatures are traced to their requests, for which the fees must be known.
      // That rules out the market's price, an approval for Permit2, and a cancellation.
      const isRemote = kindsOfWallet[next].provider === 'kms'
      const wallet = isRemote && fate === 'withdrawn' ? next - 1 : next
      const isReviewed = fate === 'approved' || fate === 'rejected'
      const amount = (isReviewed ? reviewedFrom : 0) + (100 + dice.below(900)) * 10_000
      return {
        ...{ name: `order ${round}.${index}`, kind, door, fate, wallet },
        amount: kind === 'message' ? 0 : amount,
        // No two orders share it, so it finds an order's traces in the database and on the chain.
        mark: dice.hex(20),
        rail: dice.pick(isRemote ? ['erc3009'] : ['erc3009', 'permit2']),
        isPriced: isRemote || dice.below(2) === 0,
        delay: dice.below(roundMilliseconds / 2),
        losesReply: dice.below(4) === 0,
        ...(fate === 'withdrawn' && {
          withdrawal: { by: dice.pick(['signer', 'admin']), after: dice.below(blockMilliseconds) },
        }),
      }
    })
    return { orders, fault: deck[round], delay: dice.below(roundMilliseconds / 2) }
  })
  const orders = rounds.flatMap((round) => round.orders)
  const wallets = kindsOfWallet.map(({ provider, isTight, ...limits }, index) => {
    const own = orders.filter(({ wallet }) => wallet === index)
    const plain = own.filter(({ kind, fate }) => kind === 'transfer' && fate === 'allowed')
    // Plain transfers alone overrun a tight budget, and nothing but the reservation stops them.
    // A roomy one also has room for authorisations that are signed and then replaced,
    // and for the small sends of faults.
    const budget = isTight ? Math.max(Math.ceil(sumOf(plain) * 0.75), 1) : sumOf(own) * 10 + 1e6
    const privateKey = provider === 'local' ? dice.hex(32) : undefined
    return { provider, budget, privateKey, ...limits }
  })
  return { rounds, orders, wallets }
}

export const sumOf = (items) => items.reduce((sum, { amount }) => sum + amount, 0)
