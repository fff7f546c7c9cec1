import { domainToASCII } from 'node:url'
import { z } from 'zod'

const localPart = /^[\w!#$%&'*+/=?^`{|}~-]+(\.[\w!#$%&'*+/=?^`{|}~-]+)*$/
const domainName = /^([a-z\d]([a-z\d-]*[a-z\d])?\.)+[a-z]([a-z\d-]*[a-z\d])?$/

/** The one form in which an address is mailed, stored and compared; nothing if it is none. */
export function readEmail(text: string): string | undefined {
  // Phones and chat programs leave invisible marks around what is copied from them.
  const trimmed = text.replace(/^[\s\p{Cf}]+|[\s\p{Cf}]+$/gu, '')
  const [local = '', domain = '', ...more] = trimmed.split('@')
  const host = /^[\p{L}\p{M}\p{N}.-]+$/u.test(domain) ? domainToASCII(domain) : ''
  const isSound = more.length === 0 && localPart.test(local) && domainName.test(host)
  const address = `${local.toLowerCase()}@${host}`
  return isSound && local.length <= 64 && address.length <= 254 ? address : undefined
}

export const emailSchema = z
  .string()
  .max(400, { abort: true })
  .overwrite((text) => readEmail(text) ?? text)
  .refine((text) => readEmail(text) !== undefined, {
    error: 'must be one email address, such as "ada@example.com", in ASCII before the @',
  })
