/** So much of an asset that goes to or comes from someone. It is stored, and so is all text. */
export interface Flow {
  /** CAIP-19. */
  readonly asset: string
  /** Base units. */
  readonly amount: string
  /** Who gets it, or for what arrives, who gives it. Absent if only a balance shows it. */
  readonly party?: string | undefined
  /** The asset that it is wrapped as, or unwrapped into. */
  readonly into?: string | undefined
}

/** What one transaction does, as its wallet sees it, apart from its fee. */
export interface Effects {
  readonly sent: readonly Flow[]
  readonly received: readonly Flow[]
  /** The allowances that the wallet gives. */
  readonly approvals: readonly Flow[]
  /** What goes from others to others. */
  readonly passed: readonly Flow[]
}

/** Why a request has no simulation. */
export class Unsimulated extends Error {
  /**
   * `unsent` is a request that no simulation could speak for. `reverts` would do nothing as things
   * stand. `failed` is the node's inability.
   */
  readonly kind: 'unsent' | 'reverts' | 'failed'

  constructor(kind: Unsimulated['kind'], message: string) {
    super(message)
    this.kind = kind
  }
}
