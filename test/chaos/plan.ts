import { diceOf } from './dice.ts'

export const roundMilliseconds = 1500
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
]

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
      const wallet = (round + index + 1) % kindsOfWallet.length
      const isReviewed = fate === 'approved' || fate === 'rejected'
      const amount = (isReviewed ? reviewedFrom : 0) + (100 + dice.below(900)) * 10_000
      // A remote key's signatures are traced to their requests, for which the fees must be known.
      const rails = kindsOfWallet[wallet].provider === 'kms' ? ['erc3009'] : ['erc3009', 'permit2']
      return {
        ...{ name: `order ${round}.${index}`, kind, door, fate, wallet },
        amount: kind === 'message' ? 0 : amount,
        // No two orders share it, so it finds an order's traces in the database and on the chain.
        mark: dice.hex(20),
        rail: dice.pick(rails),
        delay: dice.below(roundMilliseconds / 2),
        losesReply: dice.below(4) === 0,
      }
    })
    return { orders, fault: deck[round], delay: dice.below(roundMilliseconds / 2) }
  })
  const orders = rounds.flatMap((round) => round.orders)
  const wallets = kindsOfWallet.map(({ provider, isTight }, index) => {
    const own = orders.filter(({ wallet }) => wallet === index)
    const plain = own.filter(({ kind, fate }) => kind === 'transfer' && fate === 'allowed')
    // Plain transfers alone overrun a tight budget, and nothing but the reservation stops them.
    // A roomy one also has room for authorisations that are signed and then replaced.
    const budget = isTight ? Math.max(Math.ceil(sumOf(plain) * 0.75), 1) : sumOf(own) * 10
    return { provider, budget, privateKey: provider === 'local' ? dice.hex(32) : undefined }
  })
  return { rounds, orders, wallets }
}

export const sumOf = (items) => items.reduce((sum, { amount }) => sum + amount, 0)
