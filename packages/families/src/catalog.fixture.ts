import { Catalog } from '@keyward/chains'
import { families } from './index.ts'

/** The built-in chains of every family, with what an operator adds to them. */
export const openCatalog = (configured = {}) => new Catalog(families, configured)
