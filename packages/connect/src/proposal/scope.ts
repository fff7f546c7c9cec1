import { InputError, methodsOf, quote } from '@keyward/chains'
import { driverOf, type Sender } from '@keyward/sending'
import { z } from 'zod'
import type { Namespaces, Proposal } from './proposal.ts'

/** Why a connection ended, with the code that WalletConnect has for it. */
export interface Reason {
  readonly code: number
  readonly message: string
}

export const reasons = {
  rejected: { code: 5000, message: 'User rejected.' },
  disconnected: { code: 6000, message: 'User disconnected.' },
} as const satisfies Record<string, Reason>

/** What a session lets its dapp ask for. */
export interface Scope {
  readonly chains: string[]
  readonly methods: string[]
  readonly events: string[]
}

export const scopeSchema = z.strictObject({
  chains: z.array(z.string()).min(1).max(1000).optional(),
  methods: z.array(z.string()).min(1).max(100).optional(),
})

const knownEvents = ['chainChanged', 'accountsChanged', 'connect', 'disconnect', 'message']
const kinds = ['chains', 'methods', 'events'] as const
const codes = { chains: 5100, methods: 5101, events: 5102 } as const

function supports(sender: Sender, type: string): Record<keyof Scope, (name: string) => boolean> {
  const family = sender.catalog.familyOfType(type)
  const { namespace } = family
  const { rpc } = driverOf(sender, family)
  const methods = methodsOf(family)
  return {
    chains(chain) {
      try {
        return chain.startsWith(`${namespace}:`) && family.readChain(chain, 'chain') === chain
      } catch {
        return false
      }
    },
    methods: (method) => methods.includes(method) || Boolean(rpc?.answersDapps(method)),
    events: (event) => knownEvents.includes(event),
  }
}

/** All that namespaces name. A key can be a chain itself, such as `eip155:1`. */
export function flatten(namespaces: Namespaces, only?: string): Scope {
  const entries = Object.entries(namespaces).filter(([key]) => !only || key.split(':')[0] === only)
  const all = entries.map(([key, each]) => ({
    ...each,
    chains: key.includes(':') ? [key] : (each.chains ?? []),
  }))
  const union = (kind: keyof Scope): string[] => [...new Set(all.flatMap((each) => each[kind]))]
  return { chains: union('chains'), methods: union('methods'), events: union('events') }
}

/** The overlap of a proposal with what a type of wallet supports, or the reason to reject it. */
export function offerFor(
  sender: Sender,
  { required, optional, signIn }: Proposal,
  type: string,
): Scope | Reason {
  const { namespace } = sender.catalog.familyOfType(type)
  const can = supports(sender, type)
  const foreign = Object.keys(required).find((key) => key.split(':')[0] !== namespace)
  if (foreign) return { code: 5104, message: `Unsupported namespace key: ${quote(foreign)}` }
  const [needed, wanted] = [flatten(required), flatten(optional, namespace)]
  for (const kind of kinds) {
    const lacking = needed[kind].find((name) => !can[kind](name))
    if (lacking !== undefined)
      return { code: codes[kind], message: `Unsupported ${kind}: ${quote(lacking)}` }
  }

  // A dapp sends the wallet every method that it has listed, whether or not that was granted.
  const overlap = (kind: keyof Scope): string[] => [
    ...new Set([...needed[kind], ...wanted[kind].filter((name) => can[kind](name))]),
  ]
  const offer = {
    chains: overlap('chains'),
    methods: overlap('methods'),
    events: overlap('events'),
  }
  if (offer.chains.length === 0)
    return {
      code: codes.chains,
      message: `Unsupported chains: the dapp asks for none of ${namespace}`,
    }
  const isSignInOnly = signIn && wanted.methods.length === 0
  if (offer.methods.length > 0 || isSignInOnly) return offer
  return {
    code: codes.methods,
    message: 'Unsupported methods: the dapp asks for none that Keyward has',
  }
}

/** A connection's scope with other chains or methods, which must keep what its dapp requires. */
export function rescope(
  sender: Sender,
  current: Scope & { chain: string | null; proposal: Proposal | null },
  type: string,
  wanted: z.output<typeof scopeSchema>,
): Omit<Scope, 'events'> & { chain: string | null } {
  const can = supports(sender, type)
  const needed = flatten(current.proposal?.required ?? {})
  const choose = (kind: 'chains' | 'methods'): string[] => {
    const chosen = wanted[kind] ?? current[kind]
    const index = chosen.findIndex((name) => !can[kind](name))
    if (index >= 0)
      throw new InputError(`${kind}[${index}]`, `${quote(chosen[index])} is not supported`)
    const dropped = needed[kind].find((name) => !chosen.includes(name))
    if (dropped) throw new InputError(kind, `lacks ${quote(dropped)}, which the dapp requires`)
    return [...new Set(chosen)]
  }
  const chains = choose('chains')
  return {
    chains,
    methods: choose('methods'),
    chain: chains.find((chain) => chain === current.chain) ?? chains[0] ?? null,
  }
}
