import type { Queries } from '@keyward/store'
import type { z } from 'zod'
import type { Admin } from './admin.ts'
import type { Caller } from './caller.ts'
import { type ChangeEvent, change } from './change.ts'

/** What every command's input has: the id of the resource that it makes or changes. */
interface Subject {
  readonly id: string
}

/** All that `apply` has beside its transaction, so that it cannot call an outside service. */
interface Scope extends Pick<Admin, 'clock' | 'catalog'> {
  readonly caller: Caller
}

/** An administrative change as data, so that one process can store it and another apply it. */
export interface Command<Input extends Subject = Subject, Context extends Admin = Admin> {
  /** Stored inputs are found by it, so it never changes. */
  readonly name: string
  /** Reads the whole input back from JSON. A secret is in it only as a hash or as ciphertext. */
  readonly schema: z.ZodType<Input>
  /** Whether it could allow something that is refused now. When in doubt, it does. */
  loosens(input: Input): boolean
  /**
   * Makes the change and gives its event, if any. It checks the tenant and the rows that it
   * depends on itself, since they may have changed since the input was made.
   */
  apply(tx: Queries, input: Input, scope: Scope): Promise<ChangeEvent | undefined>
  /** Outside calls that follow the commit. They are made for a repeat of the call too. */
  afterCommit?(context: Context, input: Input): Promise<void>
}

/** Declares a command, tying the types of its functions to its schema. */
export function defineCommand<Input extends Subject, Context extends Admin = Admin>(
  command: Command<Input, Context>,
): Command<Input, Context> {
  return command
}

/**
 * Applies a command in one commit with its event and the caller's idempotency key. A repeat of the
 * call gives the id from the first time, and no event.
 */
export async function runCommand<Input extends Subject, Context extends Admin>(
  context: Context,
  caller: Caller,
  command: Command<Input, Context>,
  input: NoInfer<Input>,
): Promise<{ id: string; event: ChangeEvent | undefined }> {
  const { clock, catalog } = context
  let event: ChangeEvent | undefined
  const id = await change(context, caller, input.id, async (tx) => {
    event = await command.apply(tx, input, { caller, clock, catalog })
    return event
  })
  await command.afterCommit?.(context, { ...input, id })
  return { id, event }
}

/** Whether a patch sets nothing. */
export function isEmpty(patch: object): boolean {
  return Object.values(patch).every((value) => value === undefined)
}
