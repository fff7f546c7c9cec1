import { hasEnded, isKeywardError, type Keyward, type Schemas } from '@keyward/sdk'
import { type Command, type Flag, UsageError } from '../commands/command.ts'
import { chainNamed, exampleCall } from '../families.ts'
import { table } from '../help.ts'
import { type Call, fields, given, limitFlag, readJsonFlag, remote, take } from './remote.ts'
import { showMoves } from './spends.ts'

type Request = Schemas['Request']

/** A request, for people. */
export async function showRequest(request: Request, keyward: Keyward): Promise<string[]> {
  const { calls = [], fate } = request
  const fates = calls.map(({ status, summary }, index) => [
    `Call ${index + 1}`,
    `${status}: ${summary}`,
  ])
  return fields({
    Request: request.id,
    Status: request.status,
    Summary: request.summary,
    Note: request.note,
    Reference: request.reference,
    Wallet: request.walletId,
    ...Object.fromEntries(fates),
    Signature: fate && `${fate.status}${fate.txHash ? ` (${fate.txHash})` : ''}`,
    ...(await showMoves(keyward, request)),
    Reason: request.error?.message ?? request.decision?.reasons[0]?.message,
    Obstacle: request.obstacle && `${request.obstacle.code}: ${request.obstacle.cause}`,
    Digest: request.status === 'pending_approval' ? request.digest : undefined,
    Result: request.result,
  })
}

/** 0 if a request has completed, 3 if it has ended otherwise, and 4 while it is open. */
export function exitCode(request: Request): number {
  if (request.status === 'completed') return 0
  return hasEnded(request) ? 3 : 4
}

/** The request once it has ended, or as it stands when the time is up. */
export function waitFor({ keyward, count }: Call, id: string): Promise<Request> {
  return keyward
    .waitForRequest(id, { timeoutSeconds: count('timeout') })
    .catch((error: unknown) => {
      if (!isKeywardError(error, 'timeout')) throw error
      return keyward.getRequest(id)
    })
}

export const timeout: Flag = {
  value: 'seconds',
  about: 'Stop waiting after this long. It cancels nothing',
}
const comment = { value: 'text', about: 'A remark for the audit log' }

export const remarkFlags: Record<string, Flag> = {
  note: { value: 'text', about: 'What it is for. Approvers, transfers and exports show it' },
  reference: { value: 'text', about: "Your own name for it, such as an invoice's number" },
}

/** The note and the reference that a command was given. */
export function remarksIn({ text }: Call): { note?: string; reference?: string } {
  return given({ note: text('note'), reference: text('reference') })
}

export const requestCommands: Command[] = [
  remote({
    name: 'requests submit',
    args: ['wallet', 'method'],
    summary: 'Ask a wallet to sign or send',
    flags: {
      chain: { value: 'id', about: 'Such as eip155:8453, or 8453. Required' },
      params: { value: 'json', about: 'As in wallet RPC, or @ and a file. Required' },
      'idempotency-key': { value: 'key', about: 'Running it again with this key does nothing new' },
      'require-funds': {
        about: 'Refuse a send that the wallet cannot pay for, instead of waiting',
      },
      ...remarkFlags,
      wait: { about: 'Wait until it has ended' },
      timeout,
    },
    example: `wal_… ${exampleCall}`,
    async call(call) {
      const {
        keyward,
        args: [wallet, method],
        text,
        has,
        count,
      } = call
      const [chain, params] = [chainNamed(text('chain') ?? ''), text('params')]
      if (!chain || !params) throw new UsageError(`--${chain ? 'params' : 'chain'} is required`)
      const waits = has('wait') || count('timeout') !== undefined
      const submission = {
        chain,
        method,
        params: await readJsonFlag('params', params),
        ...(has('require-funds') && { requireFunds: true }),
        ...remarksIn(call),
      }
      const request = await keyward.submitRequest(wallet, submission, {
        idempotencyKey: text('idempotency-key'),
      })
      return waits ? waitFor(call, request.id) : request
    },
    show: showRequest,
    exitCode,
  }),
  remote({
    name: 'requests list',
    summary: 'List requests, the newest first',
    flags: {
      status: { value: 'status', about: 'Such as pending_approval' },
      wallet: { value: 'id', about: "Only this wallet's" },
      since: { value: 'time', about: 'A date, or a time with its zone' },
      reference: { value: 'text', about: 'Only those with this reference' },
      ...limitFlag,
    },
    call({ keyward, text, count }) {
      const status = text('status') as Request['status'] | undefined
      const [walletId, since, reference] = [text('wallet'), text('since'), text('reference')]
      return take(
        keyward.listRequests(given({ status, walletId, since, reference })),
        count('limit'),
      )
    },
    show: (requests) =>
      table(
        requests.map(({ id, createdAt, status, obstacle, summary }) => [
          id,
          createdAt,
          obstacle ? `${status} (${obstacle.code})` : status,
          summary,
        ]),
      ),
  }),
  remote({
    name: 'requests show',
    args: ['id'],
    summary: 'Show a request',
    call: ({ keyward, args: [id] }) => keyward.getRequest(id),
    show: showRequest,
  }),
  remote({
    name: 'requests wait',
    args: ['id'],
    summary: 'Wait until a request has ended',
    flags: { timeout },
    call: (call) => waitFor(call, call.args[0]),
    show: showRequest,
    exitCode,
  }),
  remote({
    name: 'requests approve',
    args: ['id'],
    summary: 'Approve a waiting request',
    flags: { comment, digest: { value: 'digest', about: 'Approve only if it is this content' } },
    call: ({ keyward, args: [id], text }) =>
      keyward.approveRequest(id, given({ comment: text('comment'), digest: text('digest') })),
    show: showRequest,
    exitCode: (request) => (exitCode(request) === 3 ? 3 : 0),
  }),
  remote({
    name: 'requests reject',
    args: ['id'],
    summary: 'Reject a waiting request',
    flags: { comment },
    call: ({ keyward, args: [id], text }) =>
      keyward.rejectRequest(id, given({ comment: text('comment') })),
    show: showRequest,
  }),
  remote({
    name: 'requests cancel',
    args: ['id'],
    summary: 'Withdraw a request',
    flags: {
      comment,
      'max-fee': { value: 'wei', about: 'For an admin: what the cancellation may cost' },
    },
    call: ({ keyward, args: [id], text }) =>
      keyward.cancelRequest(id, given({ comment: text('comment'), maxFee: text('max-fee') })),
    show: showRequest,
  }),
  remote({
    name: 'requests settle',
    args: ['id'],
    summary: 'Say whether a send that is held after a restore was sent already',
    flags: {
      sent: { value: 'hash', about: 'This transaction sent it' },
      'not-sent': { about: 'It was not sent, so Keyward is to send it' },
      comment,
    },
    example: 'req_… --sent 0x…',
    call({ keyward, args: [id], text, has }) {
      const txHash = text('sent')
      const sent = txHash !== undefined
      if (sent === has('not-sent')) throw new UsageError('give either --sent <hash> or --not-sent')
      return keyward.settleRequest(id, { sent, ...given({ txHash, comment: text('comment') }) })
    },
    show: showRequest,
  }),
]
