import { hasEnded, isKeywardError, type Keyward, type Schemas } from '@keyward/sdk'
import { type Command, UsageError } from '../commands/command.ts'
import { chainNamed, exampleCall } from '../families.ts'
import { table } from '../help.ts'
import { type Call, fields, given, limitFlag, readJsonFlag, remote, take } from './remote.ts'
import { showSpends } from './spends.ts'

type Request = Schemas['Request']

async function show(request: Request, keyward: Keyward): Promise<string[]> {
  return fields({
    Request: request.id,
    Status: request.status,
    Summary: request.summary,
    Wallet: request.walletId,
    Spends: await showSpends(keyward, request.intent.spends),
    Reason: request.error?.message ?? request.decision?.reasons[0]?.message,
    Obstacle: request.obstacle && `${request.obstacle.code}: ${request.obstacle.cause}`,
    Digest: request.status === 'pending_approval' ? request.digest : undefined,
    Result: request.result,
  })
}

function exitCode(request: Request): number {
  if (request.status === 'completed') return 0
  return hasEnded(request) ? 3 : 4
}

/** The request once it has ended, or as it stands when the time is up. */
function waitFor({ keyward, count }: Call, id: string): Promise<Request> {
  return keyward
    .waitForRequest(id, { timeoutSeconds: count('timeout') })
    .catch((error: unknown) => {
      if (!isKeywardError(error, 'timeout')) throw error
      return keyward.getRequest(id)
    })
}

const timeout = { value: 'seconds', about: 'Stop waiting after this long. It cancels nothing' }
const comment = { value: 'text', about: 'A remark for the audit log' }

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
      }
      const request = await keyward.submitRequest(wallet, submission, {
        idempotencyKey: text('idempotency-key'),
      })
      return waits ? waitFor(call, request.id) : request
    },
    show,
    exitCode,
  }),
  remote({
    name: 'requests list',
    summary: 'List requests, the newest first',
    flags: {
      status: { value: 'status', about: 'Such as pending_approval' },
      wallet: { value: 'id', about: "Only this wallet's" },
      since: { value: 'time', about: 'A date, or a time with its zone' },
      ...limitFlag,
    },
    call({ keyward, text, count }) {
      const status = text('status') as Request['status'] | undefined
      return take(
        keyward.listRequests(given({ status, walletId: text('wallet'), since: text('since') })),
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
    show,
  }),
  remote({
    name: 'requests wait',
    args: ['id'],
    summary: 'Wait until a request has ended',
    flags: { timeout },
    call: (call) => waitFor(call, call.args[0]),
    show,
    exitCode,
  }),
  remote({
    name: 'requests approve',
    args: ['id'],
    summary: 'Approve a waiting request',
    flags: { comment, digest: { value: 'digest', about: 'Approve only if it is this content' } },
    call: ({ keyward, args: [id], text }) =>
      keyward.approveRequest(id, given({ comment: text('comment'), digest: text('digest') })),
    show,
    exitCode: (request) => (exitCode(request) === 3 ? 3 : 0),
  }),
  remote({
    name: 'requests reject',
    args: ['id'],
    summary: 'Reject a waiting request',
    flags: { comment },
    call: ({ keyward, args: [id], text }) =>
      keyward.rejectRequest(id, given({ comment: text('comment') })),
    show,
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
    show,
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
    show,
  }),
]
