import { formatEther, parseEther } from 'viem'
import { clientOf } from './client.ts'
import { chain, reviewedFrom } from './plan.ts'

function policyOf({ budget, maxFee, feeBudget }, orders) {
  const inEther = (wei) => wei && `${formatEther(wei)} ETH`
  const to = (fate) => ({
    recipients: orders.filter((order) => order.fate === fate).map(({ mark }) => mark),
  })
  return {
    rules: [
      { name: 'messages', effect: 'allow', match: { kinds: ['message'] } },
      { name: 'spends', effect: 'allow', match: { assets: ['USDC'], maxFee: inEther(maxFee) } },
      { name: 'barred', effect: 'deny', match: to('barred') },
      // A transfer has no such argument, so this condition ends in an error.
      { name: 'erring', effect: 'deny', match: to('erring'), when: 'call.args.missing == 1' },
      {
        name: 'large',
        effect: 'review',
        match: { assets: ['USDC'], minAmount: `${reviewedFrom / 1e6} USDC` },
      },
    ],
    budgets: [
      { assets: ['USDC'], limit: `${budget / 1e6} USDC`, window: '24h' },
      ...(feeBudget ? [{ assets: ['ETH'], limit: inEther(feeBudget), window: '24h' }] : []),
    ],
  }
}

async function openWallet({ anvil, usdc, dapp }, admin, planned, orders) {
  const { provider, privateKey, budget } = planned
  const policy = await admin.must('POST', '/v1/policies', policyOf(planned, orders))
  const path = privateKey ? '/v1/wallets/import' : '/v1/wallets'
  const fields = { type: 'evm', provider, privateKey, policyIds: [policy.id] }
  const { id, address } = await admin.must('POST', path, fields)
  await anvil.client.setBalance({ address, value: parseEther('10000') })
  // Without bumps, the digests that a stored request can ask a provider for can be listed.
  if (provider === 'kms')
    await admin.must('PATCH', `/v1/wallets/${id}/queues/${chain}`, { retry: { strategy: 'none' } })
  // Only the budget may be what stops a wallet from spending.
  await usdc.mint(address, BigInt(budget) * 100n)

  const eip155 = { chains: [chain], methods: ['personal_sign', 'eth_sendTransaction'], events: [] }
  const { uri, approval } = await dapp.connect({ optionalNamespaces: { eip155 } })
  const session = approval()
  await admin.must('POST', `/v1/wallets/${id}/connections`, { uri, autoApprove: true })
  const pairingKey = new URL(uri).searchParams.get('symKey')
  return { ...planned, id, address: address.toLowerCase(), session, pairingKey }
}

/** Logs one user in, and leaves another's code unused. Gives their secrets. */
async function logIn(world) {
  const visitor = clientOf(world)
  const codeFor = async (email) => {
    const { challengeId } = await visitor.must('POST', '/v1/auth/email/start', { email })
    return { challengeId, code: world.smtp.inbox.codeFor(email) }
  }
  const used = await codeFor('ada@example.com')
  const { token, refreshToken } = await visitor.must('POST', '/v1/auth/email/verify', used)
  return {
    'the login token': token,
    'the refresh token': refreshToken,
    'the used login code': used.code,
    'the unused login code': (await codeFor('bob@example.com')).code,
  }
}

/** Makes a plan's wallets, credentials and sessions, before any fault. Lists every secret. */
export async function castOf(world, plan) {
  const { env, dapp, database, kms } = world
  const admin = clientOf(world, env.KEYWARD_ADMIN_KEY)
  const keyFor = async (role) =>
    (await admin.must('POST', '/v1/api-keys', { name: role, role })).key
  const [signerKey, approverKey] = [await keyFor('signer'), await keyFor('approver')]
  const wallets = []
  for (const each of plan.wallets) wallets.push(await openWallet(world, admin, each, plan.orders))
  for (const wallet of wallets) wallet.session = (await wallet.session).topic

  const secrets = {
    'the master key': env.KEYWARD_MASTER_KEY,
    'the admin key': env.KEYWARD_ADMIN_KEY,
    "the signer's key": signerKey,
    "the approver's key": approverKey,
    "the Gateway's key": env.PAY_API_KEY,
    'the AWS secret key': env.AWS_SECRET_ACCESS_KEY,
    'the SMTP password': decodeURIComponent(new URL(env.SMTP_URL).password),
    'the database password': database.password,
    ...(await logIn(world)),
  }
  for (const [index, { privateKey, session, pairingKey }] of wallets.entries()) {
    if (privateKey) secrets[`the private key of wallet ${index}`] = privateKey
    secrets[`the session key of wallet ${index}`] = dapp.core.crypto.keychain.get(session)
    secrets[`the pairing key of wallet ${index}`] = pairingKey
  }
  kms.reset()
  const [signer, approver] = [signerKey, approverKey].map((key) => clientOf(world, key))
  return { wallets, secrets, admin, signer, approver, approved: [] }
}
