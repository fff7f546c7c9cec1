import { type ReactNode, useState } from 'react'
import { keyward, type Schemas } from '../client.ts'
import { families } from '../families/index.ts'
import { effectFacts } from '../shared/effects.tsx'
import { Button, Field, Form, Select } from '../ui/act.tsx'
import { useData } from '../ui/data.tsx'
import { Badge, Card, Facts, Table, Time } from '../ui/parts.tsx'
import { visible } from '../ui/text.ts'

const sources = ['api', 'rpc', 'walletconnect', 'pay'].map((name) => [name, name] as const)
const [{ example }] = families
const unrecorded = { idempotencyKey: null }

function readParams(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (cause) {
    const problem = (cause as Error).message
    throw new Error(`The parameters must be JSON, such as ["Hello"]: ${problem}`, { cause })
  }
}

/** Judges a request by a draft, beside the other policies of a wallet. */
export function Trial({
  text,
  policyId,
}: {
  text: string
  policyId: string | undefined
}): ReactNode {
  const wallets =
    useData(['trial wallets'], () => keyward.listWallets({ limit: 100 }), 0).data?.data ?? []
  const [result, setResult] = useState<Schemas['DryRunReply'] & { text: string }>()
  async function run(field: (name: string) => string): Promise<void> {
    setResult(undefined)
    const call = {
      chain: field('chain'),
      method: field('method'),
      params: readParams(field('params')),
    }
    const source = field('source') as 'api'
    const draft = { policy: text, ...(policyId && { policyId }) }
    setResult({
      ...visible(await keyward.dryRun(field('wallet'), { ...call, source, ...draft }, unrecorded)),
      text,
    })
  }
  return (
    <Card title="Try a request against this draft">
      <Form verb="Try it" act={run}>
        <div className="row">
          <Select
            label="Wallet"
            name="wallet"
            options={wallets.map(({ id, label, address }) => [id, label ?? address])}
          />
          <Select label="Through" name="source" options={sources} />
        </div>
        <div className="row">
          <Field label="Chain" name="chain" defaultValue={example.chain} />
          <Field label="Method" name="method" defaultValue={example.method} />
        </div>
        <label>
          Parameters, in JSON
          <textarea name="params" rows={3} defaultValue={example.params} spellCheck={false} />
        </label>
      </Form>
      <div role="status" className="stack">
        {result?.text === text && (
          <>
            <p>
              <Badge of={result.verdict} /> {result.intent.summary}
            </p>
            <p className="quiet">{result.reasons.map(({ message }) => message).join('. ')}</p>
            {result.effects && <Facts of={effectFacts(result.effects, undefined)} />}
          </>
        )}
      </div>
    </Card>
  )
}

/** Shows which past requests a draft would have judged differently. */
export function Replay({ text, policyId }: { text: string; policyId: string }): ReactNode {
  const [result, setResult] = useState<Schemas['ReplayPolicyReply'] & { text: string }>()
  const run = async (): Promise<void> =>
    setResult({ ...visible(await keyward.replayPolicy(policyId, text, {}, unrecorded)), text })
  return (
    <Card title="Past requests" aside={<Button act={run}>See what would change</Button>}>
      {result?.text === text && (
        <>
          <p role="status">
            {result.changes.length} of {result.replayed} would be judged differently.
            {result.hasOlder && (
              <>
                {' '}
                Those from before <Time at={result.since} /> were left out.
              </>
            )}
            {result.unsimulated > 0 &&
              ` ${result.unsimulated} more cannot be judged, as they were not simulated at their time.`}
          </p>
          <Table
            of={result.changes}
            row={({ requestId, summary, before, after }) => ({
              Request: (
                <a href={`#/activity/${requestId}`} title={after.reason.message}>
                  {summary}
                </a>
              ),
              Was: <Badge of={before.verdict} />,
              Now: <Badge of={after.verdict} />,
            })}
          />
        </>
      )}
    </Card>
  )
}
