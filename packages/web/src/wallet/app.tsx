import { type ReactNode, useState } from 'react'
import { isKeywardError, keyward, type Schemas } from '../client.ts'
import { Approvals, RequestCard, useWaiting } from '../shared/request.tsx'
import { Dapps, Requests } from '../shared/wallet.tsx'
import { Button, Field, Form, Select } from '../ui/act.tsx'
import { Loaded, useData } from '../ui/data.tsx'
import { Card } from '../ui/parts.tsx'
import { Shell, type View } from '../ui/shell.tsx'
import { Home } from './home.tsx'
import { Grants, Limits } from './limits.tsx'

function LogIn({ email, onDone }: { email?: string | undefined; onDone?(): void }): ReactNode {
  const [challengeId, setChallenge] = useState<string>()
  const done = (): void => {
    setChallenge(undefined)
    onDone?.()
  }
  if (challengeId) {
    return (
      <>
        <Form
          key="code"
          verb="Log in"
          act={(field) => keyward.logInWithEmail({ challengeId, code: field('code') }).then(done)}
        >
          <Field
            label="The code that was mailed to you"
            name="code"
            inputMode="numeric"
            autoComplete="one-time-code"
            autoFocus
          />
        </Form>
        <div>
          <Button act={() => setChallenge(undefined)}>Start over</Button>
        </div>
      </>
    )
  }
  return (
    <>
      <Form
        key="email"
        verb="Send me a code"
        act={async (field) =>
          setChallenge((await keyward.startEmailLogin({ email: field('email') })).challengeId)
        }
      >
        <Field
          label="Email address"
          name="email"
          inputMode="email"
          autoComplete="email"
          defaultValue={email}
        />
      </Form>
      {/* Without the key React reuses this button for "Start over", and its error with it. */}
      <div key="passkey" className="stack">
        <Button act={() => keyward.logInWithPasskey().then(done)}>Use a passkey</Button>
      </div>
    </>
  )
}

/** Some steps need a login from the last minutes, which this gets without leaving the page. */
function LogInAgain({ me }: { me: Schemas['Me'] }): ReactNode {
  const [count, setCount] = useState(0)
  return (
    <details key={count} className="card">
      <summary>
        {count > 0 ? 'Your login is fresh. Try it again' : 'Asked to log in again?'}
      </summary>
      <div className="stack">
        <LogIn
          email={me.identities.find(({ method }) => method === 'email')?.label}
          onDone={() => setCount(count + 1)}
        />
      </div>
    </details>
  )
}

/** Reloading leaves nothing of this user in memory. */
async function signOut(): Promise<void> {
  await keyward.logOut().finally(() => location.reload())
  await new Promise(() => {})
}

function Account({ me }: { me: Schemas['Me'] }): ReactNode {
  const [picked, setPicked] = useState<string>()
  const count = useWaiting()
  const wallet = me.wallets.find(({ id }) => id === picked) ?? me.wallets[0]
  const picker = me.wallets.length > 1 && (
    <Select
      label="Which wallet"
      defaultValue={wallet?.id}
      options={me.wallets.map(({ id, label, address }) => [id, label ?? address])}
      onPick={setPicked}
    />
  )
  const again = <LogInAgain me={me} />
  const views: Record<string, View> = {
    home: {
      title: 'Wallet',
      show: () => (
        <>
          {picker}
          {wallet ? (
            <Home key={wallet.id} wallet={wallet} />
          ) : (
            <p className="blank">You have no wallet yet. Log in again in a moment.</p>
          )}
        </>
      ),
    },
    approvals: {
      title: 'Approvals',
      count,
      show: () => (
        <>
          <Approvals />
          {count && again}
        </>
      ),
    },
    activity: {
      title: 'Activity',
      show: (id) =>
        id ? (
          <>
            <RequestCard id={id} />
            {again}
          </>
        ) : (
          <Card>
            <Requests query={{}} empty="Nothing has happened yet." />
          </Card>
        ),
    },
    ...(wallet && {
      limits: {
        title: 'Limits',
        show: () => (
          <>
            {picker}
            <Limits walletId={wallet.id} />
            {again}
          </>
        ),
      },
      access: {
        title: 'Access',
        show: () => (
          <>
            {picker}
            <Dapps walletId={wallet.id} />
            <Grants walletId={wallet.id} />
            <Card
              title="Ways to log in"
              aside={<Button act={() => keyward.addPasskey()}>Add a passkey</Button>}
            >
              {me.identities.map(({ id, method, label }) => (
                <p key={id}>
                  {label} <span className="quiet">({method})</span>
                </p>
              ))}
            </Card>
            {again}
          </>
        ),
      },
    }),
  }
  return <Shell views={views} signOut={signOut} />
}

async function readMe(): Promise<Schemas['Me'] | null> {
  if (!(await keyward.hasCredential())) return null
  return keyward
    .getMe()
    .catch((error: unknown) =>
      isKeywardError(error, 'unauthorized') ? null : Promise.reject(error),
    )
}

export function App(): ReactNode {
  const me = useData(['me'], readMe, 30)
  if (me.data) return <Account key={me.data.id} me={me.data} />
  return (
    <main className="narrow">
      <h1>Your wallet</h1>
      <Loaded from={me}>
        {() => (
          <Card>
            <LogIn />
          </Card>
        )}
      </Loaded>
    </main>
  )
}
