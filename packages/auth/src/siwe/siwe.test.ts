import { families } from '@keyward/families'
import { hasVectors, readVectors } from '@keyward/sandbox'
import { describe, expect, it } from 'vitest'
import { checkMessage } from './message.ts'

const cases = (name) => Object.entries(JSON.parse(readVectors(`siwe/${name}.json`)))
const { signIn } = families[0].driver
const withoutNodes = { nodes: { serves: () => false } }

/** Writes fields out as EIP-4361 does, whether or not they are valid. */
function textOf({ domain, address, statement, resources, ...fields }) {
  const labels = {
    uri: 'URI',
    version: 'Version',
    chainId: 'Chain ID',
    nonce: 'Nonce',
    issuedAt: 'Issued At',
    expirationTime: 'Expiration Time',
    notBefore: 'Not Before',
    requestId: 'Request ID',
  }
  return [
    `${domain ?? ''} wants you to sign in with your Ethereum account:`,
    address,
    '',
    ...(statement ? [statement] : []),
    '',
    ...Object.entries(labels).flatMap(([name, label]) =>
      fields[name] === undefined ? [] : `${label}: ${fields[name]}`,
    ),
    ...(resources ? ['Resources:', ...resources.map((resource) => `- ${resource}`)] : []),
  ].join('\n')
}

async function verify(fields) {
  const text = textOf(fields)
  const now = Date.parse(fields.time ?? '2026-01-01')
  const message = signIn.read(text, 'message')
  checkMessage(message, 'message', [`https://${fields.domainBinding ?? fields.domain}`], now)
  const verified = await signIn.verify(withoutNodes, text, message, fields.signature)
  if (verified.problem) throw new Error(verified.problem)
  return { nonce: message.nonce, signer: verified.account }
}

describe.skipIf(!hasVectors)('the SIWE vectors', () => {
  it('that upstream verifies are verified', async () => {
    const all = cases('verification_positive')
    expect(all).toHaveLength(4)
    for (const [name, fields] of all) {
      expect(await verify(fields), name).toEqual({
        nonce: fields.nonce,
        signer: `eip155:*:${fields.address.toLowerCase()}`,
      })
    }
  })

  it('that upstream refuses are refused, each for its own fault', async () => {
    const outcomes = {}
    for (const [name, fields] of cases('verification_negative')) {
      outcomes[name] = await verify(fields).then(
        ({ nonce }) => (nonce === fields.matchNonce ? 'accepted' : 'another nonce'),
        (error) => error.message,
      )
    }
    const about = (text) => expect.stringContaining(text)
    expect(outcomes).toEqual({
      'expired message': about('expired'),
      'domain binding': about('allowedOrigins'),
      'custom time': about('expired'),
      'custom nonce': 'another nonce',
      'malformed signature': about('signature is not'),
      'wrong signature': about('signature is not'),
      'not yet valid': about('not valid yet'),
      'invalid issuedAt': about('issuedAt'),
      'invalid notBefore': about('notBefore'),
      'invalid expirationTime': about('expirationTime'),
    })
  })

  it('with invalid fields do not parse', () => {
    const all = cases('parsing_negative_objects')
    expect(all).toHaveLength(18)
    for (const [name, fields] of all) {
      const check = () =>
        checkMessage(
          signIn.read(textOf(fields), 'message'),
          'message',
          ['https://service.org'],
          Date.parse('2022-06-01'),
        )
      expect(check, name).toThrow(/^message[: ]/)
    }
  })
})
