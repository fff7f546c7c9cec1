import { InputError, type Login, quote, type SignIn } from '@keyward/chains'
import { readAddress, readOwnAddress } from './address.ts'
import { checkChainId } from './chain.ts'
import { readLooseLogin } from './loose-login.ts'

const header =
  /^(?:([a-z][a-z\d+.-]*):\/\/)?((?:[\w.~%!$&'()*+,;=:-]+@)?(?:[\w.~-]+|\[[\da-f:.]+\])(?::\d+)?)$/i
const headerEnd = ' wants you to sign in with your Ethereum account:'
const uri = /^[a-z][a-z\d+.-]*:[\w.~%!$&'()*+,;=:@/?#[\]-]*$/i
const time = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/i

/** Parses a sign-in message for this wallet and chain, or refuses it. It need not be EIP-4361. */
export function readLogin(text: string, path: string, wallet: string, chain: string): Login {
  let signIn: SignIn
  try {
    signIn = readSignIn(text, path)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return readLooseLogin(text, path, wallet, chain)
  }
  readOwnAddress(signIn.address, `${path} (the sign-in address)`, wallet)
  checkChainId(signIn.chainId, `${path} (the sign-in Chain ID)`, chain)
  return signIn.login
}

/** Parses an EIP-4361 message, or names the line that is wrong. */
export function readSignIn(text: string, path: string): SignIn {
  const lines = text.split('\n')
  let next = 0
  const refuse = (wanted: string): InputError => {
    const found = next < lines.length ? `is ${quote(lines[next])}` : 'is missing'
    const problem = `line ${next + 1} ${found} where EIP-4361 has ${wanted}`
    return new InputError(path, `looks like a sign-in message, but ${problem}`)
  }
  const optional = (label: string, pattern: RegExp, wanted: string): string | undefined => {
    const line = lines[next]
    if (!line?.startsWith(label)) return undefined
    if (!pattern.test(line.slice(label.length))) throw refuse(wanted)
    next++
    return line.slice(label.length)
  }
  const required = (label: string, pattern: RegExp, wanted: string): string => {
    const value = optional(label, pattern, wanted)
    if (value === undefined) throw refuse(`"${label}" and ${wanted}`)
    return value
  }

  const [first = ''] = lines
  const authority = first.endsWith(headerEnd) && first.length < 1000
  const [, scheme, domain] = (authority && header.exec(first.slice(0, -headerEnd.length))) || []
  if (!domain) throw refuse(`a domain and "${headerEnd.trim()}"`)
  const address = readAddress(lines[1], `${path} (the sign-in address)`)
  next = 2
  required('', /^$/, 'an empty line')

  // The standard has two empty lines where there is no statement; older libraries write one.
  const hasStatement = lines[next] !== '' && lines[next + 1] === ''
  const statement = hasStatement ? required('', /^[^\r]*$/, 'a statement') : ''
  if (lines[next] === '') next++

  const target = required('URI: ', uri, 'a URI')
  required('Version: ', /^1$/, '1')
  const chainId = required('Chain ID: ', /^\d{1,20}$/, 'a decimal chain id')
  const nonce = required('Nonce: ', /^[\w-]{8,}$/, 'at least 8 letters or digits')
  const issuedAt = required('Issued At: ', time, 'an ISO 8601 time')
  const expirationTime = optional('Expiration Time: ', time, 'an ISO 8601 time')
  const notBefore = optional('Not Before: ', time, 'an ISO 8601 time')
  optional('Request ID: ', /^[\w.~%!$&'()*+,;=:@-]*$/, 'a request id')
  const resources: string[] = []
  if (optional('Resources:', /^$/, 'nothing after "Resources:"') !== undefined) {
    while (lines[next]) resources.push(required('- ', uri, 'a URI'))
  }
  if (next === lines.length - 1 && lines[next] === '') next++
  if (next < lines.length) throw refuse('no further line')

  const grantsCapabilities = resources.some((resource) => /^urn:recap:/i.test(resource))
  return {
    login: { domain: domain.toLowerCase(), uri: target, statement, resources, grantsCapabilities },
    scheme: scheme?.toLowerCase(),
    address,
    chainId: BigInt(chainId),
    nonce,
    issuedAt,
    expirationTime,
    notBefore,
  }
}
