import type { Runtime } from '@keyward/workflow'
import type { PolicyStore } from '../policy/compiled.ts'
import type { VaultStore } from '../vault/vault.ts'

/** All that judging, reserving and signing need. */
export interface Signer extends Runtime, PolicyStore, VaultStore {}
