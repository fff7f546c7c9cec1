import type { TurnkeyApiTypes } from '@turnkey/sdk-server'
import { toPublicKey } from '../curves/index.ts'
import { ProviderError } from '../error.ts'
import type { KeyProvider, KeyRequest, StoredKey } from '../provider.ts'
import { noteOf, type ProviderHost } from '../remote/host.ts'
import { compactFrom, hexFrom } from '../remote/http.ts'
import { TurnkeyClient, type TurnkeySettings } from './client.ts'
import { type Creation, findMade, makeOnce } from './once.ts'

const byCurve = {
  secp256k1: {
    curve: 'CURVE_SECP256K1',
    path: "m/44'/60'/0'/0/0",
    hashFunction: 'HASH_FUNCTION_NO_OP',
  },
  ed25519: {
    curve: 'CURVE_ED25519',
    path: "m/44'/607'/0'/0'/0'",
    hashFunction: 'HASH_FUNCTION_NOT_APPLICABLE',
  },
} as const

function present(value: string | undefined, what: string): string {
  if (value) return value
  throw new ProviderError('unavailable', `its answer has no ${what}`)
}

/**
 * Keys in Turnkey: a sub-organisation for each user, or for each wallet that has none, and in it a
 * Turnkey wallet for each key. The handle is `<sub-organisation> <public key>`.
 */
export function turnkeyProvider(settings: TurnkeySettings, host: ProviderHost): KeyProvider {
  const client = new TurnkeyClient(settings, host)

  function subOrganization({ userId, walletId, deadline }: KeyRequest): Creation {
    const { organizationId, publicKey } = settings
    const name = `keyward ${userId ?? walletId}`
    // A parent cannot sign in its sub-organisations, so Keyward's API key is each one's root user.
    const apiKeys = [{ apiKeyName: 'keyward', publicKey, curveType: 'API_KEY_CURVE_P256' as const }]
    const rootUsers = [{ userName: 'keyward', apiKeys, authenticators: [], oauthProviders: [] }]
    // Nobody is to get in through an email or a phone number.
    const closed = {
      disableEmailRecovery: true,
      disableEmailAuth: true,
      disableSmsAuth: true,
      disableOtpEmailAuth: true,
    }
    const parameters = { subOrganizationName: name, rootUsers, rootQuorumThreshold: 1, ...closed }
    return {
      name: `organization/${userId ?? walletId}`,
      async find() {
        const { organizationIds } = await client.query<TurnkeyApiTypes['v1GetSubOrgIdsResponse']>({
          organizationId,
          deadline,
          stamp: (sdk) =>
            sdk.stampGetSubOrgIds({ organizationId, filterType: 'NAME', filterValue: name }),
        })
        return organizationIds?.[0]
      },
      async submit(timestampMs) {
        const result = await client.submit({
          organizationId,
          deadline,
          stamp: (sdk) =>
            sdk.stampCreateSubOrganization({ organizationId, timestampMs, ...parameters }),
        })
        return present(result.createSubOrganizationResultV8?.subOrganizationId, 'sub-organisation')
      },
    }
  }

  function wallet(organizationId: string, request: KeyRequest): Creation {
    const { walletId: walletName, deadline } = request
    const { curve, path } = byCurve[request.curve]
    // In this format an account's address is its public key, on either curve.
    const account = {
      curve,
      path,
      pathFormat: 'PATH_FORMAT_BIP32',
      addressFormat: 'ADDRESS_FORMAT_COMPRESSED',
    } as const
    const within = { organizationId, deadline }
    return {
      name: `wallet/${walletName}`,
      async find() {
        const { wallets } = await client.query<TurnkeyApiTypes['v1GetWalletsResponse']>({
          ...within,
          stamp: (sdk) => sdk.stampGetWallets({ organizationId }),
        })
        const walletId = wallets?.find((each) => each.walletName === walletName)?.walletId
        if (!walletId) return undefined
        const { accounts } = await client.query<TurnkeyApiTypes['v1GetWalletAccountsResponse']>({
          ...within,
          stamp: (sdk) => sdk.stampGetWalletAccounts({ organizationId, walletId }),
        })
        const own = accounts?.find(
          (each) => each.path === path && each.addressFormat === account.addressFormat,
        )
        return present(own?.address, 'account')
      },
      async submit(timestampMs) {
        const result = await client.submit({
          ...within,
          stamp: (sdk) =>
            sdk.stampCreateWallet({ organizationId, timestampMs, walletName, accounts: [account] }),
        })
        return present(result.createWalletResult?.addresses?.[0], 'account')
      },
    }
  }

  function stored({ curve }: KeyRequest, organizationId: string, address: string): StoredKey {
    return {
      publicKey: toPublicKey(curve, hexFrom(address, 'public key')),
      handle: `${organizationId} ${address}`,
    }
  }

  return {
    name: 'turnkey',
    curves: ['secp256k1', 'ed25519'],
    inProcess: false,

    async createKey(request) {
      const organizationId = await makeOnce(host.notes, subOrganization(request))
      return stored(
        request,
        organizationId,
        await makeOnce(host.notes, wallet(organizationId, request)),
      )
    },

    async recoverKey(request) {
      const organizationId = await noteOf(host.notes, subOrganization(request).name)
      const address =
        organizationId && (await findMade(host.notes, wallet(organizationId, request)))
      return address ? stored(request, organizationId, address) : undefined
    },

    async sign({ curve, key, payload, deadline }) {
      const [organizationId = '', signWith = ''] = key.handle.split(' ')
      const activity = {
        organizationId,
        // Fixed for every try, so that a lost reply is never a second, billed signature.
        timestampMs: String(Date.now()),
        signWith,
        payload: Buffer.from(payload).toString('hex'),
        encoding: 'PAYLOAD_ENCODING_HEXADECIMAL',
        hashFunction: byCurve[curve].hashFunction,
      } as const
      const result = await client.submit({
        organizationId,
        deadline,
        stamp: (sdk) => sdk.stampSignRawPayload(activity),
      })
      const signature = result.signRawPayloadResult
      return {
        format: 'compact',
        bytes: compactFrom(signature ?? {}),
        recovery: Number(signature?.v),
      }
    },

    async check(deadline) {
      const { organizationId } = settings
      const { username, organizationName } = await client.send<
        TurnkeyApiTypes['v1GetWhoamiResponse']
      >({
        organizationId,
        deadline,
        stamp: (sdk) => sdk.stampGetWhoami({ organizationId }),
      })
      return `the API key is "${username}" in "${organizationName}"`
    },
  }
}
