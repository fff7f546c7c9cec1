import { once } from 'node:events'
import { createWriteStream } from 'node:fs'
import { rename, rm } from 'node:fs/promises'
import { pipeline } from 'node:stream/promises'
import type { Keyward, Schemas } from '@keyward/sdk'
import { type Command, UsageError } from '../commands/command.ts'
import { table } from '../help.ts'
import { codeOf } from '../secret-file.ts'
import { type Call, given, limitFlag, remote, take } from './remote.ts'
import { exitCode, remarkFlags, remarksIn, showRequest, timeout, waitFor } from './requests.ts'
import { amountsFor, inDollars } from './spends.ts'

const periodFlags = {
  wallet: { value: 'id', about: "Only this wallet's" },
  asset: { value: 'asset', about: 'A symbol such as USDC, or a CAIP-19 id' },
  since: { value: 'time', about: 'From this date in UTC, or time with its zone' },
  until: { value: 'time', about: 'Before this one' },
}

function periodOf({ text }: Call): Schemas['ExportTransfersQuery'] {
  const [walletId, asset] = [text('wallet'), text('asset')]
  return given({ walletId, asset, since: text('since'), until: text('until') })
}

async function showTransfers(all: Schemas['Transfer'][], keyward: Keyward): Promise<string[]> {
  const amountOf = await amountsFor(keyward)
  return table(
    all.map((transfer) => {
      const { blockTime, walletId, direction, kind, isOpening, counterparty, status } = transfer
      const party = counterparty && `${direction === 'in' ? 'from' : 'to'} ${counterparty}`
      return [
        blockTime,
        walletId,
        `${direction === 'in' ? '+' : '-'}${amountOf(transfer)}`,
        (isOpening ? 'opening balance' : kind) + (status === 'reorged' ? ', reorged' : ''),
        party ?? '',
        transfer.reference ?? transfer.requestId ?? '',
      ]
    }),
  )
}

/** The note of a closing row whose watcher is behind. The cells before it are empty in such a row. */
const incomplete = /,"closing_balance",,,[-\d.]+,+"(Incomplete: [^"]+)"/g

/** The file gets its name only once it is whole. */
async function writeWhole(path: string, parts: AsyncIterable<string>): Promise<void> {
  const partial = `${path}.partial`
  const file = createWriteStream(partial)
  await once(file, 'open').catch((error: unknown) => {
    throw new UsageError(`Cannot write ${path} (${codeOf(error)})`)
  })
  await pipeline(parts, file)
    .then(() => rename(partial, path))
    .finally(() => rm(partial, { force: true }))
}

export const ledgerCommands: Command[] = [
  remote({
    name: 'transfers list',
    summary: 'List what has moved in and out of wallets, the latest first',
    flags: {
      ...periodFlags,
      direction: { value: 'in|out', about: 'Only what came in, or what went out' },
      request: { value: 'id', about: 'Only what this request moved' },
      hash: { value: 'hash', about: 'Only what this transaction moved' },
      ...limitFlag,
    },
    call(call) {
      const { keyward, text, count } = call
      const direction = text('direction') as Schemas['Transfer']['direction'] | undefined
      const query = {
        ...periodOf(call),
        ...given({ direction, requestId: text('request'), txHash: text('hash') }),
      }
      return take(keyward.listTransfers(query), count('limit'))
    },
    show: showTransfers,
  }),
  remote({
    name: 'transfers export',
    args: ['file'],
    summary: 'Write the books to a CSV file, with opening and closing balances',
    flags: periodFlags,
    example: 'march.csv --since 2030-03-01 --until 2030-04-01',
    async call(call) {
      const [file] = call.args
      if (file === '-')
        throw new UsageError('Name a file, so that half of an export cannot pass for all of it')
      const warnings = new Set<string>()
      async function* parts(): AsyncGenerator<string> {
        for await (const part of call.keyward.exportTransfers(periodOf(call))) {
          for (const [, note = ''] of part.matchAll(incomplete)) warnings.add(note)
          yield part
        }
      }
      await writeWhole(file, parts())
      return { file, warnings: [...warnings] }
    },
    show: ({ file, warnings }) => [`Wrote ${file}.`, ...warnings],
  }),
  remote({
    name: 'allowances list',
    args: ['wallet'],
    summary: "List who can take a wallet's tokens",
    call: ({ keyward, args: [wallet] }) => keyward.listAllowances(wallet),
    show: ({ data, gaps }) => [
      ...table(
        data.map(({ spender, summary, usd, asset, via, expiresAt }) => [
          spender,
          summary + inDollars(usd),
          asset,
          via ? `via ${via}` : '',
          expiresAt ? `until ${expiresAt}` : '',
        ]),
      ),
      ...(data.length + gaps.length === 0 ? ['Nobody can take any of the known tokens.'] : []),
      ...gaps.map(({ chain, cause }) => `${chain} may have more: ${cause}`),
    ],
  }),
  remote({
    name: 'allowances revoke',
    args: ['wallet', 'spender', 'asset'],
    summary: 'Send the transaction that ends an allowance',
    flags: {
      via: { value: 'address', about: 'The contract that keeps it, where the spender has several' },
      ...remarkFlags,
      wait: { about: 'Wait until it has ended' },
      timeout,
    },
    example: 'wal_… 0x… USDC --wait',
    async call(call) {
      const [wallet, spender, asset] = call.args
      const rest = { ...given({ via: call.text('via') }), ...remarksIn(call) }
      const request = await call.keyward.revokeAllowance(wallet, { asset, spender, ...rest })
      return call.has('wait') || call.has('timeout') ? waitFor(call, request.id) : request
    },
    show: showRequest,
    exitCode,
  }),
]
