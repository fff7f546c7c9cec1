import { oneLine } from '@keyward/chains'
import type { Network } from '@keyward/sending'
import { KeywardError } from '@keyward/store'
import type { Hex } from 'viem'
import { toHex } from 'viem/utils'
import { z } from 'zod'
import { chainIdOf } from '../../parse/chain.ts'
import { entryPoint, type Operation } from '../../parse/operation.ts'
import type { Price } from '../node/fees.ts'

/** A bundler or a paymaster has said no. */
export class Declined extends KeywardError {}

/** It recovers to some address, so that validation runs to its end while gas is estimated. */
const stubSignature = `0x${'f'.repeat(31)}${'0'.repeat(33)}7${'a'.repeat(63)}1c` as const
/** ERC-7769's code for an operation whose calls revert. */
const executionReverted = -32521

const hex = (pattern: RegExp) => z.custom<Hex>((value) => pattern.test(`${value}`))
const gas = hex(/^0x[\da-f]{1,30}$/i)

// Only these fields are taken from a reply, so that neither service can change the calls.
const sponsorshipSchema = z.object({
  // Without a paymaster, the wallet itself would pay whatever fees the operation names.
  paymaster: hex(/^0x(?!0{40})[\da-f]{40}$/i),
  paymasterData: hex(/^0x([\da-f]{2}){0,4096}$/i),
  paymasterVerificationGasLimit: gas.nullish(),
  paymasterPostOpGasLimit: gas.nullish(),
  isFinal: z.boolean().nullish(),
})
const estimateSchema = z.object({
  preVerificationGas: gas,
  verificationGasLimit: gas,
  callGasLimit: gas,
  paymasterVerificationGasLimit: gas.nullish(),
  paymasterPostOpGasLimit: gas.nullish(),
})

async function ask<Reply>(
  { nodes }: Network,
  [chain, service]: [string, 'bundler' | 'paymaster'],
  method: string,
  operation: Operation,
  schema: z.ZodType<Reply>,
): Promise<Reply> {
  const extra = [toHex(chainIdOf(chain)), nodes.settingsOf(chain).paymasterContext ?? {}]
  const params = [operation, entryPoint, ...(service === 'paymaster' ? extra : [])]
  const reply = await nodes.requestService(chain, service, method, params)
  if ('error' in reply) {
    const { code, message } = reply.error
    const reason = oneLine(message, 200)
    throw code === executionReverted
      ? new Declined('would_revert', `The calls would revert: ${reason}`)
      : new Declined('unavailable', `The ${service} declined: ${reason}`)
  }
  const { data } = schema.safeParse(reply.result)
  if (data) return data
  throw new Declined('unavailable', `The ${service} gave a reply that makes no sense`)
}

/** What an operation does, without its gas and its sponsor. */
export type Draft = Pick<
  Operation,
  'sender' | 'nonce' | 'callData' | 'factory' | 'factoryData' | 'eip7702Auth'
>

function blank(draft: Draft, { max, tip }: Price): Operation {
  return {
    ...{ callGasLimit: '0x0', verificationGasLimit: '0x0', preVerificationGas: '0x0' },
    ...{ maxFeePerGas: toHex(max), maxPriorityFeePerGas: toHex(tip), signature: stubSignature },
    ...draft,
  }
}

/** Whether a chain has a paymaster, and that offers to pay for some calls. */
export async function wouldSponsor(
  network: Network,
  chain: string,
  sender: string,
  callData: Hex,
): Promise<boolean> {
  if (!network.nodes.settingsOf(chain).paymaster) return false
  const operation = blank({ sender: sender as Hex, nonce: '0x0', callData }, { max: 0n, tip: 0n })
  return ask(
    network,
    [chain, 'paymaster'],
    'pm_getPaymasterStubData',
    operation,
    sponsorshipSchema,
  ).then(
    () => true,
    (error: unknown) => (error instanceof Declined ? false : Promise.reject(error)),
  )
}

/**
 * Fills in an operation's gas and its sponsor, by ERC-7677. It is not signed yet. viem's
 * `prepareUserOperation` would copy every field of a paymaster's reply into the operation, calls
 * and all, and would not go through the nodes' pool, which keeps credentials out of errors.
 */
export async function sponsored(
  network: Network,
  chain: string,
  draft: Draft,
  price: Price,
): Promise<Operation> {
  let operation = blank(draft, price)
  const take = ({ isFinal, ...fields }: Record<string, unknown>): void => {
    const given = Object.entries(fields).filter(
      ([, value]) => value !== null && value !== undefined,
    )
    operation = { ...operation, ...Object.fromEntries(given) }
  }
  const paymaster = (method: string): Promise<z.output<typeof sponsorshipSchema>> =>
    ask(network, [chain, 'paymaster'], method, operation, sponsorshipSchema)
  const stub = await paymaster('pm_getPaymasterStubData')
  take(stub)
  take(
    await ask(
      network,
      [chain, 'bundler'],
      'eth_estimateUserOperationGas',
      operation,
      estimateSchema,
    ),
  )
  // The limits that a paymaster names for itself are the ones that it has agreed to.
  take(stub)
  if (!stub.isFinal) take(await paymaster('pm_getPaymasterData'))
  // ERC-7769 wants all of a paymaster's fields, and a service may leave out a limit of zero.
  return { paymasterVerificationGasLimit: '0x0', paymasterPostOpGasLimit: '0x0', ...operation }
}
