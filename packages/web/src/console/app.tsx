import { type ReactNode, use } from 'react'
import { halfName, isKeywardError, keyward } from '../client.ts'
import { Approvals, useWaiting } from '../shared/request.tsx'
import { type Caller, RightsContext, rightsOf } from '../shared/rights.ts'
import { Field, Form } from '../ui/act.tsx'
import { Failure, Loaded, useData } from '../ui/data.tsx'
import { Card } from '../ui/parts.tsx'
import { Shell, type View } from '../ui/shell.tsx'
import { Activity, Timeline } from './activity.tsx'
import { ApiKeys } from './api-keys.tsx'
import { Checkout, Checkouts } from './checkouts.tsx'
import { Deliveries, Payments, Users, Webhooks } from './lists.tsx'
import { Overview } from './overview.tsx'
import { Policies, Policy } from './policies.tsx'
import { Wallet, Wallets } from './wallets.tsx'

async function signIn(secret: string): Promise<void> {
  const { half } = await keyward.openConsoleSession({ secret }, { idempotencyKey: null })
  localStorage.setItem(halfName, half)
}

async function signOut(): Promise<void> {
  await keyward.closeConsoleSession()
  localStorage.removeItem(halfName)
  location.replace('/console')
  // The page is going, and nothing on it should be read again.
  await new Promise(() => {})
}

// A link's secret is in the fragment, which reaches no server's log, and is taken out of the
// history.
const link = /^#(kl_\w+)$/.exec(location.hash)?.[1]
addEventListener('hashchange', () => location.hash.startsWith('#kl_') && location.reload())
if (link) history.replaceState(null, '', '/console')
const linkError = link
  ? await signIn(link).then(
      () => undefined,
      (error: Error) => error,
    )
  : undefined

async function readCaller(): Promise<Caller | null> {
  if (!localStorage.getItem(halfName)) return null
  try {
    return await keyward.getCaller()
  } catch (error) {
    if (!isKeywardError(error, 'unauthorized')) throw error
    localStorage.removeItem(halfName)
    return null
  }
}

function Console({ role }: Caller): ReactNode {
  const { inspects, manages } = use(RightsContext)
  const views: Record<string, View> = {
    ...(inspects && { overview: { title: 'Overview', show: () => <Overview /> } }),
    approvals: { title: 'Approvals', count: useWaiting(), show: () => <Approvals /> },
    wallets: { title: 'Wallets', show: (id) => (id ? <Wallet id={id} /> : <Wallets />) },
    activity: { title: 'Activity', show: (id) => (id ? <Timeline id={id} /> : <Activity />) },
    payments: { title: 'Payments', show: () => <Payments /> },
    ...(role !== 'approver' && {
      checkouts: { title: 'Checkouts', show: (id) => (id ? <Checkout id={id} /> : <Checkouts />) },
    }),
    ...(inspects && {
      policies: { title: 'Policies', show: (id) => (id ? <Policy id={id} /> : <Policies />) },
      users: { title: 'Users', show: (id) => (id ? <Wallets userId={id} /> : <Users />) },
    }),
    ...(manages && {
      keys: { title: 'API keys', show: () => <ApiKeys /> },
      webhooks: { title: 'Webhooks', show: (id) => (id ? <Deliveries id={id} /> : <Webhooks />) },
    }),
  }
  return <Shell views={views} signOut={signOut} />
}

export function App(): ReactNode {
  const session = useData(['role'], readCaller, 10)
  if (session.data) {
    return (
      <RightsContext value={rightsOf(session.data)}>
        <Console {...session.data} />
      </RightsContext>
    )
  }
  return (
    <main className="narrow">
      <h1>Keyward console</h1>
      <Loaded from={session}>
        {() => (
          <Card>
            <Failure error={linkError} />
            <Form verb="Sign in" act={(field) => signIn(field('key'))}>
              <Field label="API key" name="key" type="password" />
              <p className="quiet">
                The key is traded for a session, and is not kept in this browser.
              </p>
            </Form>
          </Card>
        )}
      </Loaded>
    </main>
  )
}
