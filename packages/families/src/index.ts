import type { DrivenFamily } from '@keyward/sending'
import { evm } from './evm/index.ts'
import { ton } from './ton/index.ts'

/** Every family of chains. The first is the default. */
export const families: readonly [DrivenFamily, ...DrivenFamily[]] = [evm, ton]
