import { availableParallelism } from 'node:os'
import { extname } from 'node:path'
import type { SigningThread } from '@keyward/keys'
import { signingThread } from '@keyward/keys/thread'

/** A thread to sign on, if there is a core for it. */
export function spareThread(): SigningThread | undefined {
  // Its program lies beside this module, in the source as in the bundle.
  const program = new URL(`signer${extname(import.meta.url)}`, import.meta.url)
  return availableParallelism() > 1 ? signingThread(program) : undefined
}
