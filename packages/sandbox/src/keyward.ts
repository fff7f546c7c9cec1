import type { SpawnOptions } from 'node:child_process'
import { delimiter, dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { launch, type Program } from './process.ts'

const bundle = fileURLToPath(new URL('../../cli/dist/keyward.js', import.meta.url))

export type Environment = Record<string, string | undefined>

/** Runs the built `keyward` command with only the variables given. */
export function runKeyward(
  args: readonly string[],
  env: Environment,
  options: SpawnOptions = {},
): Program {
  const PATH = [dirname(process.execPath), env.PATH ?? process.env.PATH].join(delimiter)
  return launch(bundle, args, { ...options, env: { ...env, PATH } })
}

/** Runs `keyward serve` on a free loopback port, and waits until it listens. */
export async function serveKeyward(
  env: Environment,
  options?: SpawnOptions,
): Promise<Program & { url: string }> {
  const program = runKeyward(['serve'], { PORT: '0', ...env }, options)
  const [, url = ''] = await program.waitFor(/listening on (\S+)/)
  return { ...program, url }
}

/** The fields of Keyward's replies that scripts go on with. */
export type Reply = Record<
  'id' | 'address' | 'key' | 'status' | 'summary' | 'result' | 'detail',
  string
>

/** Gives a function that posts to Keyward with a key, and throws the problem of a refusal. */
export function poster(url: string, key: string): (path: string, body?: unknown) => Promise<Reply> {
  return async (path, body = {}) => {
    const headers = { authorization: `Bearer ${key}` }
    const response = await fetch(url + path, {
      method: 'POST',
      headers,
      body: JSON.stringify(body),
    })
    const reply = (await response.json()) as Reply
    if (!response.ok) throw new Error(reply.detail)
    return reply
  }
}
