import { availableParallelism } from 'node:os'
import { extname } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import type { SigningThread } from '@keyward/keys'
import { signingThread } from '@keyward/keys/thread'

/** A thread to sign on, if there is a core for it. */
export function spareThread(): SigningThread | undefined {
  if (availableParallelism() < 2) return undefined
  // This heap has its size already. The flag would override the thread's own limit, and cost 30 MB.
  setFlagsFromString('--max-semi-space-size=0')
  // Its program lies beside this module, in the source as in the bundle.
  return signingThread(new URL(`signer${extname(import.meta.url)}`, import.meta.url))
}
