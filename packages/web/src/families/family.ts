import type { Schemas } from '../client.ts'

/** A transfer as the wallet's owner has entered it, once it is checked. */
export interface Transfer {
  readonly token: Schemas['Balance']
  readonly to: string
  readonly amount: bigint
  /** Empty unless the family takes one. */
  readonly comment: string
}

/** All that the pages know of a family of chains. */
export interface Family {
  /** A wallet's `type`. */
  readonly type: string
  /** The CAIP-2 namespace of its chains. */
  readonly namespace: string
  readonly label: string
  /** How an address begins, as a hint in an empty field. */
  readonly addressHint: string
  readonly takesComment: boolean
  /** A request that signs a message, to try a policy with. `params` is JSON. */
  readonly example: { readonly chain: string; readonly method: string; readonly params: string }
  /** Whether a search is for a wallet's address, and not for its label. */
  looksLikeAddress(text: string): boolean
  /** The address as it is shown and sent, or nothing if the text is not one. */
  readRecipient(text: string): string | undefined
  /** The method and parameters of the request that makes a transfer. */
  transferCall(transfer: Transfer): Pick<Schemas['SubmitRequestBody'], 'method' | 'params'>
  /** The text that a request signs, if it is a message. */
  signedText(request: Schemas['Request']): string | undefined
}
