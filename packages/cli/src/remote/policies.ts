import type { Schemas } from '@keyward/sdk'
import { type Command, UsageError } from '../commands/command.ts'
import { table } from '../help.ts'
import {
  type Call,
  fields,
  given,
  limitFlag,
  readInput,
  readJsonFlag,
  remote,
  take,
} from './remote.ts'
import { showMoves } from './spends.ts'

const idFlag = {
  id: { value: 'id', about: 'The stored policy. Default: the one with the same name' },
}

const showWarnings = (warnings: string[] = []): string[] =>
  warnings.map((text) => `Warning: ${text}`)

/** Has the server check a file, and finds the stored policy that it is a version of. */
async function readDraft({
  keyward,
  args: [file],
  text,
}: Call): Promise<Schemas['CheckPolicyReply'] & { stored: Schemas['Policy'] | undefined }> {
  const draft = await keyward.checkPolicy(await readInput(file))
  const id = text('id')
  if (id !== undefined) return { ...draft, stored: await keyward.getPolicy(id) }
  const { name } = draft.document
  const all = name ? await take(keyward.listPolicies({ limit: 200 }), Number.POSITIVE_INFINITY) : []
  const named = all.filter((policy) => policy.name === name)
  if (named.length < 2) return { ...draft, stored: named[0] }
  throw new UsageError(
    `${named.map((policy) => policy.id).join(' and ')} have this name; choose with --id`,
  )
}

export const policyCommands: Command[] = [
  remote({
    name: 'policies apply',
    args: ['file'],
    summary: 'Save a policy from JSON or YAML: as a new one, or as a new version',
    flags: idFlag,
    example: 'payouts.yaml',
    async call(call) {
      const { document, stored } = await readDraft(call)
      if (!stored && !document.name)
        throw new UsageError('The policy needs a name, or --id, to be found again by')
      if (!stored) return { ...(await call.keyward.createPolicy(document)), outcome: 'created' }
      const query = { expectedVersion: stored.version }
      const saved = await call.keyward.updatePolicy(stored.id, document, query)
      return { ...saved, outcome: saved.version === stored.version ? 'unchanged' : 'updated' }
    },
    show: ({ id, outcome, version, warnings }) => [
      `${id}  ${outcome}, version ${version}`,
      ...showWarnings(warnings),
    ],
  }),
  remote({
    name: 'policies check',
    args: ['file'],
    summary: 'Check a policy without saving it, and try a request against it',
    flags: {
      wallet: { value: 'id', about: 'The wallet to try --request on' },
      request: { value: 'json', about: '{chain, method, params}, or @ and a file' },
      ...idFlag,
    },
    example: 'payouts.yaml --wallet wal_… --request @transfer.json',
    async call(call): Promise<Schemas['CheckPolicyReply'] & { trial?: Schemas['DryRunReply'] }> {
      const { keyward, args, text } = call
      const [wallet, request] = [text('wallet'), text('request')]
      if (!wallet && !request) return keyward.checkPolicy(await readInput(args[0]))
      if (!wallet || !request) throw new UsageError('--wallet and --request go together')
      const { stored, ...draft } = await readDraft(call)
      const asked = (await readJsonFlag('request', request)) as Schemas['DryRunBody']
      const body = { ...asked, policy: draft.document, ...given({ policyId: stored?.id }) }
      return { ...draft, trial: await keyward.dryRun(wallet, body) }
    },
    show: async ({ document: { rules = [], budgets = [] }, warnings, trial }, keyward) => [
      `The policy is valid. Rules: ${rules.length}. Budgets: ${budgets.length}.`,
      ...showWarnings(warnings),
      ...(trial
        ? [
            `${trial.verdict}: ${trial.intent.summary}`,
            ...trial.reasons.map(({ message }) => `  ${message}`),
            ...(trial.effects
              ? fields(await showMoves(keyward, trial)).map((line) => `  ${line}`)
              : []),
          ]
        : []),
    ],
    exitCode: ({ trial }) => ({ allow: 0, deny: 3, review: 4 })[trial?.verdict ?? 'allow'],
  }),
  remote({
    name: 'policies replay',
    args: ['file'],
    summary: 'List the past requests that a draft would have judged differently',
    flags: {
      ...idFlag,
      wallet: {
        value: 'id',
        about: "This wallet's requests, also those that the policy did not judge",
      },
      since: { value: 'time', about: 'Default: 30 days ago' },
      limit: { value: 'count', about: 'How many of the latest to replay. Default 500' },
    },
    async call(call) {
      const { keyward, text, count } = call
      const { document, stored } = await readDraft(call)
      if (!stored)
        throw new UsageError(
          'No stored policy has this name; say with --id which the draft replaces',
        )
      return keyward.replayPolicy(
        stored.id,
        document,
        given({ walletId: text('wallet'), since: text('since'), limit: count('limit') }),
      )
    },
    show: ({ replayed, skipped, unsimulated, hasOlder, since, changes }) => [
      ...table(
        changes.map(({ requestId, before, after, summary }) => [
          requestId,
          `${before.verdict} -> ${after.verdict}`,
          summary,
        ]),
      ),
      `${changes.length} of ${replayed} requests would change${skipped ? `; ${skipped} were skipped` : ''}.`,
      ...(hasOlder
        ? [`Those from before ${since} were left out; raise --limit, or give --wallet.`]
        : []),
      ...(unsimulated
        ? [`${unsimulated} more cannot be judged, as they were not simulated at their time.`]
        : []),
    ],
  }),
  remote({
    name: 'policies list',
    summary: 'List policies',
    flags: limitFlag,
    call: ({ keyward, count }) => take(keyward.listPolicies(), count('limit')),
    show: (policies) =>
      table(policies.map(({ id, version, name = '' }) => [id, `version ${version}`, name])),
  }),
  remote({
    name: 'policies show',
    args: ['id'],
    summary: 'Print a policy, in a form that `policies apply` takes',
    call: ({ keyward, args: [id] }) => keyward.getPolicy(id),
    show: ({ document }) => JSON.stringify(document, null, 2).split('\n'),
  }),
]
