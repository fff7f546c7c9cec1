import { diffLines } from 'diff'
import { type ReactNode, use, useEffect, useRef, useState } from 'react'
import useSWR from 'swr'
import { isNode, parseDocument, stringify } from 'yaml'
import { isKeywardError, keyward, type Schemas } from '../client.ts'
import { RightsContext } from '../shared/rights.ts'
import { Button, Select } from '../ui/act.tsx'
import { List, Loaded, useData } from '../ui/data.tsx'
import { Card, Table, Time } from '../ui/parts.tsx'
import { visible } from '../ui/text.ts'
import { templates } from './templates.ts'
import { Replay, Trial } from './trials.tsx'

export function Policies(): ReactNode {
  return (
    <>
      <Card>
        <List
          of={['policies']}
          read={(page) => keyward.listPolicies(page)}
          empty="There is no policy yet."
        >
          {(policies) => (
            <Table
              of={policies}
              row={({ id, name, version, userId, updatedAt }) => ({
                Policy: <a href={`#/policies/${id}`}>{name ?? id}</a>,
                Version: `Version ${version}`,
                'Set by': userId ? 'A user' : 'You',
                Changed: <Time at={updatedAt} />,
              })}
            />
          )}
        </List>
      </Card>
      <Card title="Start from a template">
        <div className="figures">
          {Object.entries(templates).map(([name, { title }]) => (
            <a key={name} href={`#/policies/${name}`}>
              {title}
            </a>
          ))}
        </div>
      </Card>
    </>
  )
}

/** Where in the text the field of an error is, or the nearest thing around it. */
function rangeOf(text: string, field = ''): readonly number[] | undefined {
  const document = parseDocument(text)
  if (document.errors[0]) return document.errors[0].pos
  const path = field.match(/[^.[\]]+/g)?.map((key) => (/^\d+$/.test(key) ? Number(key) : key)) ?? []
  for (; path.length > 0; path.pop()) {
    const node = document.getIn(path, true)
    if (isNode(node) && node.range) return node.range
  }
  return undefined
}

interface Check {
  readonly text: string
  readonly problem?: { message: string; range: readonly number[] | undefined }
  readonly warnings?: string[]
}

async function check(text: string): Promise<Check> {
  try {
    return { text, warnings: (await keyward.checkPolicy(text, { idempotencyKey: null })).warnings }
  } catch (error) {
    const range = isKeywardError(error) ? rangeOf(text, error.details.field) : undefined
    return { text, problem: { message: (error as Error).message, range } }
  }
}

function Editor({ stored, first }: { stored?: Schemas['Policy']; first: string }): ReactNode {
  const id = stored?.id
  const maySave = use(RightsContext).manages && !stored?.userId
  const [opened] = useState(stored?.version ?? 1)
  const [text, setText] = useState(first)
  const [checked, setChecked] = useState<Check>()
  const [saved, setSaved] = useState<{ text: string; version: number }>()
  const area = useRef<HTMLTextAreaElement>(null)
  useEffect(() => {
    let isCurrent = true
    const timer = setTimeout(() => check(text).then((found) => isCurrent && setChecked(found)), 400)
    return () => {
      isCurrent = false
      clearTimeout(timer)
    }
  }, [text])

  async function save(): Promise<void> {
    if (!id) {
      location.hash = `/policies/${(await keyward.createPolicy(text)).id}`
      return
    }
    try {
      const { version } = await keyward.updatePolicy(id, text, {
        expectedVersion: saved?.version ?? opened,
      })
      setSaved({ text, version })
    } catch (error) {
      if (!isKeywardError(error, 'conflict')) throw error
      throw new Error('Someone else has changed this policy. Copy your text, and reload')
    }
  }
  const { problem, warnings = [] } = checked ?? {}
  const [start, end = 0] = problem?.range ?? []
  const show = (): void => {
    area.current?.focus()
    area.current?.setSelectionRange(start ?? 0, end)
  }
  return (
    <div className="columns">
      <Card>
        <label>
          Policy, in YAML or JSON
          <textarea
            ref={area}
            rows={24}
            wrap="off"
            spellCheck={false}
            value={text}
            aria-invalid={Boolean(problem)}
            aria-describedby="findings"
            onChange={({ target }) => setText(target.value)}
          />
        </label>
        <div id="findings" role="status" className="stack">
          {problem && (
            <p className="notice bad">
              {start !== undefined && (
                <button type="button" onClick={show}>
                  Line {checked?.text.slice(0, start).split('\n').length}
                </button>
              )}{' '}
              {visible(problem.message)}
            </p>
          )}
          {visible(text) !== text && (
            <p className="notice wait">
              It has hidden characters:{' '}
              {visible(text.split('\n').find((line) => visible(line) !== line))}
            </p>
          )}
          {visible(warnings).map((warning) => (
            <p key={warning} className="notice wait">
              {warning}
            </p>
          ))}
          {saved?.text === text ? (
            <p className="good">Saved as version {saved.version}.</p>
          ) : (
            checked?.text === text && !problem && <p className="good">It is valid.</p>
          )}
        </div>
        {maySave && (
          <div className="row">
            <Button isPrimary act={save}>
              Save policy
            </Button>
          </div>
        )}
      </Card>
      <div className="stack">
        <Trial text={text} policyId={id} />
        {id && <Replay text={text} policyId={id} />}
      </div>
    </div>
  )
}

function Comparison({ versions }: { versions: Schemas['Policy'][] }): ReactNode {
  const [[from, to], setPair] = useState([Math.min(1, versions.length - 1), 0])
  if (versions.length < 2) return <p className="blank">It has only one version.</p>
  const options = versions.map(
    ({ version, updatedAt }, place) =>
      [`${place}`, `${version}, of ${new Date(updatedAt).toLocaleString()}`] as const,
  )
  const parts = diffLines(stringify(versions[from]?.document), stringify(versions[to]?.document))
  return (
    <>
      <div className="row">
        <Select
          label="From version"
          options={options}
          defaultValue={`${from}`}
          onPick={(place) => setPair([Number(place), to])}
        />
        <Select
          label="To version"
          options={options}
          onPick={(place) => setPair([from, Number(place)])}
        />
      </div>
      <pre>
        {parts.map(({ added, removed, value }, place) => (
          <span key={place} className={added ? 'good' : removed ? 'bad' : 'quiet'}>
            {value.replace(/^(?=.)/gm, added ? '+ ' : removed ? '- ' : '  ')}
          </span>
        ))}
      </pre>
    </>
  )
}

function Stored({ id }: { id: string }): ReactNode {
  // The editor needs the text as it is stored, and never an earlier visit's.
  const [visit] = useState(Math.random)
  const stored = useSWR<Schemas['Policy'], Error>(['policy', id, visit], () =>
    keyward.getPolicy(id),
  )
  const versions = useData(['versions', id], () => keyward.listPolicyVersions(id), 0)
  return (
    <>
      <Loaded from={stored}>
        {(policy) => <Editor stored={policy} first={stringify(policy.document)} />}
      </Loaded>
      <Card title="Versions">
        <Loaded from={versions}>
          {({ data }) => <Comparison key={data[0]?.version} versions={data} />}
        </Loaded>
      </Card>
    </>
  )
}

/** A stored policy by its id, or a new one by its template. */
export function Policy({ id }: { id: string }): ReactNode {
  const text = templates[id]?.text
  return text ? <Editor first={text} /> : <Stored id={id} />
}
