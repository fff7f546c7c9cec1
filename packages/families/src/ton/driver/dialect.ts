import { isObject, type Json } from '@keyward/chains'
import { type Dialect, failureOfReply, isRefusal } from '@keyward/sending'

/** By the root hash of their first state. */
const tonNetworks: Readonly<Record<string, string>> = {
  'F6OpKZKqvqeFp6CQmFomXNMfMj2EnaUSOXN+Mh+wVWk=': 'ton:-239',
  'gj+B8wb/AmlPk1z1AhVI484rhrUpgSr2oSFIh56VoSg=': 'ton:-3',
}

type Masterchain = Partial<Record<'init' | 'last', { root_hash: string; seqno: number }>> | null

/** How toncenter speaks JSON-RPC. */
export const dialect: Dialect = {
  noParams: {},
  // It reports a message that a contract refuses with HTTP 500.
  read(status, reply) {
    const { ok, result, error } = isObject(reply) ? reply : {}
    if (status > 500 || isRefusal(status) || typeof ok !== 'boolean')
      throw failureOfReply(status, error)
    return ok ? { result: result as Json } : { error: { code: status, message: String(error) } }
  },
  weigh: () => 'trouble',
  refusesSending: async () => undefined,
  chainOf: async (ask) =>
    tonNetworks[((await ask('getMasterchainInfo')) as Masterchain)?.init?.root_hash ?? ''],
  headOf: async (ask) => Number(((await ask('getMasterchainInfo')) as Masterchain)?.last?.seqno),
  rateOf: (url) => (new URL(url).searchParams.has('api_key') ? 10 : 1),
}
