import { setUpLit } from '@keyward/keys'
import { startKms, startLit, startTurnkey } from '@keyward/sandbox'

/** Starts a stand-in for every remote provider, and gives the variables that enable them all. */
export async function startProviders() {
  const [kms, turnkey, lit] = await Promise.all([startKms(), startTurnkey(), startLit()])
  const { LIT_ACCOUNT_KEY, ...litVariables } = lit.variables
  const { apiKey, groupId } = await setUpLit({
    url: litVariables.LIT_API_URL,
    apiKey: LIT_ACCOUNT_KEY,
  })
  const all = [kms, turnkey, lit]
  return {
    kms,
    turnkey,
    lit,
    variables: {
      ...kms.variables,
      ...turnkey.variables,
      ...litVariables,
      LIT_API_KEY: apiKey,
      LIT_GROUP_ID: `${groupId}`,
      KEYWARD_PROVIDERS: 'local,kms,kms-envelope,turnkey,lit',
    },
    reset: () => all.map((each) => each.reset()),
    stop: () => Promise.all(all.map((each) => each.stop())),
  }
}

/** The calls that a stand-in has had of one operation. */
export function callsOf(standIn, operation) {
  return standIn.calls.filter((call) => call.operation === operation)
}
