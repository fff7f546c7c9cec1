import { KeywardError, readNumber, readVariable, SetupError, type Variables } from '@keyward/store'

export interface ConnectSettings {
  readonly projectId: string
  readonly relayUrl: string
  /** Where Verify is. Absent if it is off. */
  readonly verifyUrl: string | undefined
  /** How many shards new connections are spread over. */
  readonly shards: number
  /** What dapps show the wallet as. */
  readonly metadata: { name: string; description: string; url: string; icons: string[] }
}

/** Refuses a call that needs WalletConnect while that is off. */
export function checkIsOn(settings: ConnectSettings | undefined): asserts settings {
  if (!settings)
    throw new KeywardError('unavailable', 'WalletConnect is off; set WALLETCONNECT_PROJECT_ID')
}

/** Checks WalletConnect's variables. Without a project id it is off. */
export function readConnectSettings(variables: Variables): ConnectSettings | undefined {
  const read = (name: string): string | undefined =>
    readVariable(variables, `WALLETCONNECT_${name}`)
  const urlIn = (name: string, scheme: RegExp, example: string): string | undefined => {
    const url = read(name)
    if (url === undefined || (scheme.test(url) && URL.canParse(url))) return url
    throw new SetupError(`WALLETCONNECT_${name} must be ${example}`)
  }
  const projectId = read('PROJECT_ID')
  if (!projectId) return undefined
  const verify = read('VERIFY')?.toLowerCase() ?? 'on'
  const verifyUrl = verify === 'on' ? 'https://verify.walletconnect.org' : undefined
  const icon = urlIn('WALLET_ICON', /^https?:\/\//, 'an http(s) URL')
  return {
    projectId,
    relayUrl: urlIn('RELAY_URL', /^wss?:\/\//, 'a ws(s) URL') ?? 'wss://relay.walletconnect.org',
    verifyUrl: ['on', 'off'].includes(verify)
      ? verifyUrl
      : urlIn('VERIFY', /^https?:\/\//, 'on, off or an http(s) URL'),
    shards: readNumber(variables, 'WALLETCONNECT_SHARDS', 1, 1024) ?? 8,
    metadata: {
      name: read('WALLET_NAME') ?? 'Keyward',
      description: 'A wallet that signs only what its policy allows',
      url: urlIn('WALLET_URL', /^https?:\/\//, 'an http(s) URL') ?? 'https://keyward.invalid',
      icons: icon ? [icon] : [],
    },
  }
}
