import { randomUUID } from 'node:crypto'
import { equalBytes } from '@noble/curves/utils.js'
import { keccak_256 } from '@noble/hashes/sha3.js'
import { toPublicKey } from '../curves/index.ts'
import { ProviderError } from '../error.ts'
import type { Curve, KeyProvider, KeyRequest, StoredKey } from '../provider.ts'
import { noteOf, type ProviderHost } from '../remote/host.ts'
import { compactFrom, hexFrom, parseOrNothing } from '../remote/http.ts'
import { NotYet, persist } from '../remote/retry.ts'
import { litAction } from './action.ts'
import { callLit, type LitAccess } from './client.ts'

export interface LitSettings extends LitAccess {
  readonly groupId: number
  readonly requestsPerSecond: number
}

type Response = Record<string, unknown>

function refuseOthers(curve: Curve): void {
  if (curve !== 'secp256k1')
    throw new ProviderError('denied', `a PKP is a secp256k1 key, not ${curve}`)
}

/**
 * Keys in Lit's enclave. The handle is the PKP's address.
 *
 * Notes: `attempt/<wallet>` is the deadline of a creation under way and a nonce; `pkp/<wallet>` is
 * the wallet's PKP; `granted/<wallet>` says that the PKP is in the group.
 */
export function litProvider(settings: LitSettings, { notes, pace }: ProviderHost): KeyProvider {
  const turn = (deadline: number): Promise<void> =>
    pace('requests', settings.requestsPerSecond, deadline)

  async function run(parameters: Record<string, string>, deadline: number): Promise<Response> {
    // The code goes along each time, since its id alone works only while Lit has it in a cache.
    const body = { code: litAction, js_params: parameters }
    const { response, has_error } = await callLit<Response>(settings, 'lit_action', body, deadline)
    if (has_error) throw new ProviderError('unavailable', 'the action failed')
    return Object(typeof response === 'string' ? parseOrNothing(response) : response)
  }

  /**
   * Lit gives a PKP no name, so one whose reply is lost cannot be told from the others. It holds
   * nothing and costs nothing to keep. Even so, one call of this asks for at most one.
   */
  async function createPkp({ walletId, deadline }: KeyRequest): Promise<string> {
    const attempt = `attempt/${walletId}`
    let lost: unknown
    const pkpId = await persist(deadline, async () => {
      const known = await noteOf(notes, `pkp/${walletId}`)
      if (known) return known
      await turn(deadline)
      const mine = `${deadline} ${randomUUID()}`
      const current = await notes.add(attempt, mine)
      if (current !== mine) {
        if (Number.parseInt(current, 10) + 5000 < Date.now()) await notes.remove(attempt, current)
        throw new NotYet('another process is creating the key')
      }
      try {
        const { wallet_address } = await callLit<Response>(
          settings,
          'create_wallet',
          undefined,
          deadline,
        )
        const address = Buffer.from(hexFrom(wallet_address, 'address', 20)).toString('hex')
        return await notes.add(`pkp/${walletId}`, `0x${address}`)
      } catch (error) {
        await notes.remove(attempt, mine)
        if (error instanceof ProviderError && error.didNothing) throw error
        lost = error
        return undefined
      }
    })
    if (pkpId) return pkpId
    if (!(lost instanceof ProviderError)) throw lost
    throw new ProviderError(
      'unavailable',
      `${lost.message}; an unused PKP may be left in the account`,
    )
  }

  async function finish(pkpId: string, { walletId, deadline }: KeyRequest): Promise<StoredKey> {
    if (!(await noteOf(notes, `granted/${walletId}`))) {
      await persist(deadline, async () => {
        await turn(deadline)
        await callLit(
          settings,
          'add_pkp_to_group',
          { group_id: settings.groupId, pkp_id: pkpId },
          deadline,
        )
      })
      await notes.put(`granted/${walletId}`, pkpId)
    }
    const response = await persist(deadline, async () => {
      await turn(deadline)
      return run({ pkpId }, deadline).catch((error: unknown) => {
        const isEarly =
          error instanceof ProviderError &&
          error.fault === 'denied' &&
          !/HTTP 40[12]/.test(error.message)
        throw isEarly ? new NotYet(`the new PKP cannot be used yet: ${error.message}`) : error
      })
    })
    const publicKey = toPublicKey('secp256k1', hexFrom(response.publicKey, 'public key'))
    if (!equalBytes(keccak_256(publicKey.subarray(1)).subarray(12), hexFrom(pkpId, 'address'))) {
      throw new ProviderError('unavailable', "it gave a public key that is not the PKP's")
    }
    return { publicKey, handle: pkpId }
  }

  return {
    name: 'lit',
    curves: ['secp256k1'],
    inProcess: false,

    async createKey(request) {
      refuseOthers(request.curve)
      return finish(await createPkp(request), request)
    },

    async recoverKey(request) {
      const pkpId = await noteOf(notes, `pkp/${request.walletId}`)
      return pkpId === undefined ? undefined : finish(pkpId, request)
    },

    async sign({ curve, key, payload, deadline }) {
      refuseOthers(curve)
      const parameters = { pkpId: key.handle, digest: `0x${Buffer.from(payload).toString('hex')}` }
      const response = await persist(deadline, async () => {
        await turn(deadline)
        return run(parameters, deadline)
      })
      return {
        format: 'compact',
        bytes: compactFrom(response),
        recovery: Number(response.recovery),
      }
    },

    async check(deadline) {
      if ((await run({}, deadline)).keyward === 1) return "the usage key runs Keyward's action"
      throw new ProviderError('unavailable', 'the action gave an unexpected answer')
    },
  }
}
