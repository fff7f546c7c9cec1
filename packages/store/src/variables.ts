import { quote } from '@keyward/chains'
import type { KmsSettings } from '@keyward/keys'
import { SetupError } from './error.ts'

/** Environment variables, as an entry point hands them over. */
export type Variables = Readonly<Record<string, string | undefined>>

/** Reads a variable. Spaces and quotes that an env file left around it go; empty means unset. */
export function readVariable(variables: Variables, name: string): string | undefined {
  return variables[name]?.trim().replace(/^(["'])(.*)\1$/s, '$2') || undefined
}

/** Reads a variable that holds a whole number. */
export function readNumber(
  variables: Variables,
  name: string,
  min: number,
  max: number,
): number | undefined {
  const text = readVariable(variables, name)
  if (text === undefined) return undefined
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text)
  throw new SetupError(`${name} must be a whole number from ${min} to ${max}, not ${quote(text)}`)
}

/** Reads a variable that holds an http(s) URL, without a slash at its end. */
export function readUrl(variables: Variables, name: string): string | undefined {
  const url = readVariable(variables, name)
  if (url === undefined || (/^https?:\/\//.test(url) && URL.canParse(url)))
    return url?.replace(/\/+$/, '')
  throw new SetupError(`${name} must be an http(s) URL`)
}

/** Reads how to reach an AWS service, named as in AWS_ENDPOINT_URL_<service>. */
export function readAws(variables: Variables, service: string, purpose: string): KmsSettings {
  const read = (name: string): string | undefined => readVariable(variables, name)
  const region = read('AWS_REGION') ?? read('AWS_DEFAULT_REGION')
  if (!region) throw new SetupError(`AWS_REGION is required for ${purpose}`)
  const [accessKeyId, secretAccessKey] = [read('AWS_ACCESS_KEY_ID'), read('AWS_SECRET_ACCESS_KEY')]
  const sessionToken = read('AWS_SESSION_TOKEN')
  return {
    region,
    endpoint: readUrl(variables, `AWS_ENDPOINT_URL_${service}`),
    credentials:
      accessKeyId && secretAccessKey
        ? { accessKeyId, secretAccessKey, ...(sessionToken && { sessionToken }) }
        : undefined,
  }
}
