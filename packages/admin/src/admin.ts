import type { Catalog } from '@keyward/chains'
import type { Store } from '@keyward/store'

/** The store, with the catalog that policies and addresses are read against. */
export interface Admin extends Store {
  readonly catalog: Catalog
}
