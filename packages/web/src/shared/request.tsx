import { type ReactNode, use, useLayoutEffect, useRef, useState } from 'react'
import { keyward, type Schemas } from '../client.ts'
import { familyOf } from '../families/index.ts'
import { Button } from '../ui/act.tsx'
import { Loaded, useAmounts, useData, useTokens } from '../ui/data.tsx'
import { Badge, Card, Facts, Id, Time } from '../ui/parts.tsx'
import { dollars, isUnlimited, visible } from '../ui/text.ts'
import { Amount, Call, effectFacts, Party } from './effects.tsx'
import { fateInWords, outcomeOf } from './outcome.ts'
import { Plan } from './plan.tsx'
import { RightsContext } from './rights.ts'

type Request = Schemas['Request']

function warningsOf(
  { intent, origin, decoded, effects }: Request,
  isKnown: (asset: string) => boolean,
): string[] {
  return [
    intent.spends.some(({ amount }) => isUnlimited(amount)) &&
      'Unlimited approval: the spender can take all of this token, now and later.',
    intent.approvesPermit2 === true &&
      'Permit2 may get an unlimited approval. Any later permit for this token can then move it.',
    intent.unbounded === true && 'This can give away the whole wallet.',
    intent.spends.some(({ asset }) => !isKnown(asset)) &&
      'Keyward does not know this token. An amount that looks tiny may be the number of an NFT.',
    intent.opaque &&
      !effects?.isMined &&
      (decoded
        ? 'Keyward reads this call, and not the code that it runs, so it may do more than is shown.'
        : 'Keyward cannot read this call, so it may do more than is shown.'),
    origin?.verified === false && `Unverified origin: any site can claim to be ${origin.url}.`,
  ].filter((warning) => warning !== false)
}

function Simulated({ id }: { id: string }): ReactNode {
  const amountOf = useAmounts()
  return (
    <Loaded from={useData(['simulation', id], () => keyward.simulateRequest(id), 30)}>
      {({ isSimulated, revert, changes }) => {
        if (!isSimulated) return <span className="quiet">It could not be simulated</span>
        if (revert) return <span className="bad">It would revert: {revert}</span>
        if (changes.length === 0)
          return 'No coin or token moves now. NFTs and allowances are not shown'
        return changes.map(({ asset, amount }) => (
          <p key={asset} className={amount.startsWith('-') ? 'bad' : 'good'}>
            {amount.startsWith('-') ? '' : '+'}
            {amountOf(asset, amount)}
          </p>
        ))
      }}
    </Loaded>
  )
}

/** What can be done about a request that is still open. */
export function RequestActions({ request }: { request: Request }): ReactNode {
  const { id, status, digest, requestedBy } = request
  const { approves, rejects, controls } = use(RightsContext)
  const isHeld = status === 'pending_approval'
  const mayCancel = isHeld ? !rejects(request) : status === 'queued' || status === 'submitted'
  return (
    <div className="row">
      {isHeld && approves(request) && (
        <Button isPrimary act={() => keyward.approveRequest(id, { digest })}>
          Approve
        </Button>
      )}
      {isHeld && rejects(request) && <Button act={() => keyward.rejectRequest(id)}>Reject</Button>}
      {isHeld && rejects(request) && !approves(request) && (
        <p className="quiet">This key asked for it, so another has to approve.</p>
      )}
      {controls(requestedBy) && status === 'submitted' && (
        <Button act={() => keyward.speedUpRequest(id)}>Speed up</Button>
      )}
      {controls(requestedBy) && mayCancel && (
        <Button act={() => keyward.cancelRequest(id)}>Cancel</Button>
      )}
    </div>
  )
}

function Details({ request }: { request: Request }): ReactNode {
  const { id, status, intent, origin, payment, sending, decision, reviews, error } = request
  const { fate, calls } = request
  const amountOf = useAmounts()
  // The wallet that signs checkouts is nobody's to read.
  const wallet = useData(
    ['wallet', request.walletId],
    async () => (request.checkoutId ? undefined : keyward.getWallet(request.walletId)),
    0,
  ).data
  const tokens = useTokens()
  const isHeld = status === 'pending_approval'
  const explained = useData(
    ['explanation', id, status],
    async () => (request.checkoutId ? undefined : keyward.explainRequest(id)),
    isHeld ? 30 : 0,
  ).data
  const { names, spendsUsd, maxFeeUsd } = explained ?? {}
  const effects = intent.opaque ? (explained?.effects ?? request.effects) : undefined
  const known = new Map([
    ...(tokens ?? [])
      .filter(({ asset }) => asset.startsWith(`${request.chain}/`) && !asset.includes('slip44'))
      .map(({ asset, symbol }) => [asset.slice(asset.lastIndexOf(':') + 1), symbol] as const),
    ...(wallet ? [[wallet.address.toLowerCase(), 'This wallet'] as const] : []),
  ])
  const lines = (texts: readonly string[] = []): ReactNode =>
    texts.length > 0 && [...new Set(texts)].map((text) => <p key={text}>{text}</p>)
  const message = visible(familyOf(request.chain).signedText(request))
  const hashes = [...(sending?.receipts.map(({ hash }) => hash) ?? []), ...(sending?.hashes ?? [])]
  const facts = {
    Note: request.note?.split(/(?:\\u\{d\})?\n/).map((line, place) => <p key={place}>{line}</p>),
    Reference: request.reference,
    Wallet: wallet && (
      <>
        {wallet.label} <code>{wallet.address}</code>
      </>
    ),
    Moves:
      intent.spends.length > 0 &&
      intent.spends.map(({ asset, amount, to }, place) => (
        <p key={place}>
          <Amount of={{ asset, amount, usd: spendsUsd?.[place] }} /> to{' '}
          <Party address={to ?? 'a new contract'} names={names} />
        </p>
      )),
    ...effectFacts(effects, names),
    Function: request.decoded?.map((call, place) => (
      <Call key={place} of={call} names={names} known={known} />
    )),
    Signature: fate && fateInWords(fate),
    Steps: calls?.map((call, place) => (
      <p key={place}>
        <Badge of={call.status} /> {call.summary}
      </p>
    )),
    Calls:
      intent.targets.length > 0 &&
      [...new Set(intent.targets)].map((target) => (
        <p key={target}>
          <Party address={target} names={names} />
        </p>
      )),
    Message: message && <pre>{message}</pre>,
    'Network fee':
      intent.maxFee &&
      `At most ${amountOf(intent.maxFee.asset, intent.maxFee.amount)}${maxFeeUsd ? ` (${dollars(maxFeeUsd)})` : ''}`,
    Bridge: sending?.funding && <Plan funding={sending.funding} />,
    Simulated: isHeld &&
      intent.kind === 'transaction' &&
      !sending?.funding &&
      (!effects || explained?.unsimulated) && <Simulated id={id} />,
    Merchant: payment?.merchant,
    Dapp: origin?.url,
    'Asked by': (
      <>
        <Id of={request.requestedBy} /> through {request.source} on {request.chain},{' '}
        <Time at={request.createdAt} />
      </>
    ),
    Decision: lines(decision?.reasons.map((reason) => reason.message)),
    Approvals: lines(
      reviews?.map(
        ({ rule, budget, approvedBy, approvals }) =>
          `${approvedBy.length} of ${approvals} for "${rule ?? budget}"`,
      ),
    ),
    Expires: isHeld && <Time at={request.expiresAt} />,
    Transaction: hashes.length > 0 && <code>{hashes.join(' ')}</code>,
    Error: status === 'failed' && error?.message,
  }
  return (
    <Card title={request.summary} aside={<Badge of={outcomeOf(request)} />}>
      {[
        ...(isHeld ? (explained?.warnings ?? []) : []),
        ...warningsOf(request, (asset) => tokens?.some((token) => token.asset === asset) ?? true),
      ].map((warning) => (
        <p key={warning} className="notice wait">
          {warning}
        </p>
      ))}
      {request.obstacle && <p className="notice wait">{request.obstacle.cause}</p>}
      <Facts of={facts} />
      <details>
        <summary>Exactly what is signed</summary>
        <pre>
          {request.method} {JSON.stringify(request.params, null, 2)}
        </pre>
      </details>
      <RequestActions request={request} />
    </Card>
  )
}

/** A request in plain words, with what can be done about it. */
export function RequestCard({ id }: { id: string }): ReactNode {
  return (
    <Loaded from={useData(['request', id], () => keyward.getRequest(id))}>
      {(request) => <Details request={request} />}
    </Loaded>
  )
}

/** Never gets shorter after a click in it, or once it is fixed, so that what is below stays put. */
function Steady({ isFixed, children }: { isFixed: boolean; children: ReactNode }): ReactNode {
  const box = useRef<HTMLDivElement>(null)
  const hold = (): void =>
    box.current?.style.setProperty('min-height', `${box.current.offsetHeight}px`)
  useLayoutEffect(() => void (isFixed && hold()))
  return (
    <div
      ref={box}
      className="stack"
      onClickCapture={({ target }) => target instanceof HTMLButtonElement && hold()}
    >
      {children}
    </div>
  )
}

const atOnce = 20

/**
 * A card stays where it is once decided, and new ones go below, so no button moves under the
 * pointer.
 */
export function Approvals(): ReactNode {
  const waiting = useData(['approvals'], () =>
    keyward.listRequests({ status: 'pending_approval', limit: atOnce }),
  )
  const [shown, setShown] = useState<string[]>([])
  const added = waiting.data?.data.map(({ id }) => id).filter((id) => !shown.includes(id)) ?? []
  if (added.length > 0) setShown([...shown, ...added.toReversed()])
  return (
    <Loaded from={waiting}>
      {({ data, nextCursor }) => (
        <>
          {shown.map((id) => (
            <Steady key={id} isFixed={!data.some((request) => request.id === id)}>
              <RequestCard id={id} />
            </Steady>
          ))}
          {data.length === 0 && <p className="blank">Nothing is waiting for approval.</p>}
          {nextCursor && <p className="blank">Older ones appear as these are decided.</p>}
        </>
      )}
    </Loaded>
  )
}

/** How many requests wait for approval, if any do. */
export function useWaiting(): string | undefined {
  const { data } = useData(['waiting'], () =>
    keyward.listRequests({ status: 'pending_approval', limit: atOnce }),
  )
  return data?.data.length ? `${data.data.length}${data.nextCursor ? '+' : ''}` : undefined
}
