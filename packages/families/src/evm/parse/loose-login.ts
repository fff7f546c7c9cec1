import { InputError, type Login, quote } from '@keyward/chains'
import { readOwnAddress } from './address.ts'
import { checkChainId } from './chain.ts'

/*
 * Sign-in texts as real sites write them, which is often not as EIP-4361 does. Their servers read
 * them loosely too, so a text is refused wherever a reader could take it for another site's.
 */

const phrase = /wants\s+you\s+to\s+sign\s+in\s+with\s+your/gi
const site = /^(?:[a-z][a-z\d+.-]*:\/\/)?((?:[\w.~-]+|\[[\da-f:.]+\])(?::\d+)?)(?:\/[\w/~-]*)?$/i
/** Without a dot, an app's name cannot pass for a domain. */
const name = /^[\p{L}\p{N}][\p{L}\p{N} '&!-]{0,99}$/u
/** A domain in any script, a name with a port, localhost, or an IP address. */
const anyHost =
  /(?:(?:[\p{L}\p{N}_-]+[.。])+\p{L}{2,}|localhost|(?:\d+\.){3}\d+|\[[\da-f:.]+\])(?::\d+)?|\p{L}[\p{L}\p{N}-]*:\d+/gu
const usualEnd = /^(?:[\w-]+ ){0,2}(?:account|wallet|address)[.!]?$|^$/i
const mostCharacters = 32_768
const field =
  /^(URI|Version|Chain ?ID|Nonce|Issued At|Expiration Time|Not Before|Request ID|Resources):\s*(.*)$/i
/** A word that is alone on its line and this long is meant as an account. */
const account = /^(?:(?:did:pkh:)?eip155:(\d+):)?(0x\w+|\w{25,})$/i

/** Reads what policy needs of a sign-in text for this wallet and chain, or refuses it. */
export function readLooseLogin(text: string, path: string, wallet: string, chain: string): Login {
  const refuse = (problem: string): InputError =>
    new InputError(path, `looks like a sign-in message, but ${problem}`)
  if (text.length > mostCharacters)
    throw refuse(`departs from EIP-4361 and has more than ${mostCharacters} characters`)
  const [header, second] = text.matchAll(phrase)
  if (!header || second) throw refuse('asks to sign in more than once')
  const linesOf = (part: string): string[] =>
    part.split(/\r\n|[\r\n\u2028\u2029]/).map((line) => line.trim())
  const before = linesOf(text.slice(0, header.index))
  const [rest = '', ...after] = linesOf(text.slice(header.index + header[0].length))

  const asker = before.pop() ?? ''
  const isShort = asker.length < 1000 && before.join('').length < 1000
  const domain = isShort && (site.exec(asker)?.[1] ?? name.exec(asker)?.[0])?.toLowerCase()
  if (!domain) throw refuse(`starts with ${quote(asker)} where it should name one site`)
  const other = before
    .join('\n')
    .normalize('NFKC')
    .toLowerCase()
    .match(anyHost)
    ?.find((each) => each !== domain)
  if (other) throw refuse(`names ${quote(other)} before ${quote(domain)}`)

  const [, end = '', tail = ''] = /^([^:]*):?\s*(.*)$/.exec(rest) ?? []
  const lines = [tail, ...after].filter((line) => line !== '')
  const [, accountChain, address] = account.exec(lines[0] ?? '') ?? []
  if (address) readOwnAddress(address.toLowerCase(), `${path} (the sign-in address)`, wallet)
  const body = lines.slice(address ? 1 : 0)
  const valuesOf = (label: RegExp): string[] =>
    body.flatMap((line) => {
      const [, key = '', value = ''] = field.exec(line) ?? []
      return label.test(key) ? value : []
    })

  for (const id of [...valuesOf(/^chain/i), ...(accountChain ? [accountChain] : [])]) {
    const digits = /^(?:eip155:)?(\d{1,20}|0x[\da-f]{1,16})$/i.exec(id)?.[1]
    if (!digits) throw refuse(`its Chain ID, ${quote(id)}, is not an EVM chain's`)
    checkChainId(BigInt(digits), `${path} (the sign-in Chain ID)`, chain)
  }
  const [uri = '', otherUri] = new Set(valuesOf(/^uri/i))
  if (otherUri !== undefined) throw refuse('has two URIs')

  const opening = [...before, ...(usualEnd.test(end) ? [] : [end])].filter((line) => line !== '')
  const { words, resources } = readBody(body)
  return {
    domain,
    uri,
    statement: [...opening, ...words].join('\n'),
    resources,
    grantsCapabilities: /urn:recap:/i.test(text),
    ...(!/[.:]|^localhost$/.test(domain) && { isUnplaced: true }),
  }
}

/** Conditions read the statement and the resources, so no free text may pass for a field. */
function readBody(body: readonly string[]): { words: string[]; resources: string[] } {
  const fields = body.map((line) => field.exec(line))
  const keys = fields.map((each) => each?.[1]?.toLowerCase() ?? '')
  const listed = keys.indexOf('resources')
  const [words, resources]: [string[], string[]] = [[], []]
  for (const [at, line] of body.entries()) {
    const [key = '', value = ''] = [keys[at], fields[at]?.[2]]
    if (key === 'resources') resources.push(...(value ? [value] : []))
    else if (listed >= 0 && at > listed && /^[-*•]/.test(line)) resources.push(line.slice(1).trim())
    else if (!key || /\s/.test(value) || keys.indexOf(key) !== keys.lastIndexOf(key))
      words.push(line)
  }
  return { words, resources }
}
