import { randomBytes } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import {
  deployPermit2,
  deployUsdc,
  startChain,
  startGateway,
  startKms,
  startNodeProxy,
  startRelay,
  startSmtp,
} from '@keyward/sandbox'
import { closeDapp, openDapp } from '@keyward/sandbox/dapp'
import { startDatabase } from './database.ts'
import { startFleet } from './fleet.ts'
import { startMiner } from './miner.ts'
import { startNodes } from './nodes.ts'
import { chain, chainId, confirmations, maxSystemFee, stuckAfter } from './plan.ts'
import { builtBundle } from './sabotage.ts'

/** Starts Keyward and everything around it, on loopback. Disposing of `stack` ends it all. */
export async function startWorld(stack, { processes, sabotage }) {
  const own = async (starting) => stack.adopt(await starting, (each) => each.stop())
  const folder = mkdtempSync(join(tmpdir(), 'keyward-chaos-'))
  stack.defer(() => rmSync(folder, { recursive: true, force: true }))

  const database = await own(startDatabase(folder))
  const anvil = await own(startChain(chainId, ['--cache-path', join(folder, 'anvil')]))
  const usdc = await deployUsdc(anvil)
  await deployPermit2(anvil)
  const node = await own(startNodeProxy(anvil.url))
  const nodes = await own(startNodes(node, anvil))
  const miner = await own(startMiner(anvil))
  const gateway = await own(startGateway(miner.sheltered, { erc3009: usdc, permit2: usdc }))
  const [kms, relay, smtp] = await Promise.all([startKms(), startRelay(), startSmtp()].map(own))
  const settings = {
    rpc: nodes.urls,
    confirmations,
    stuckAfter,
    maxSystemFee: `${maxSystemFee}`,
    pollMilliseconds: 200,
    retry: { strategy: 'fixed', delay: '1s', maxBumps: 50 },
    tokens: { USDC: { address: usdc.address, decimals: 6 } },
  }
  const env = {
    ...{ ...gateway.variables, ...kms.variables, ...relay.variables },
    DATABASE_URL: database.url,
    SMTP_URL: smtp.url,
    KEYWARD_MASTER_KEY: randomBytes(32).toString('hex'),
    KEYWARD_ADMIN_KEY: randomBytes(20).toString('hex'),
    KEYWARD_PROVIDERS: 'local,kms',
    KEYWARD_POOL_SIZE: '6',
    KEYWARD_CHAINS: JSON.stringify({ [chain]: settings }),
  }
  const fleet = await own(startFleet(sabotage?.bundle?.(folder) ?? builtBundle, env, processes))
  const dapp = stack.adopt(await openDapp(relay), closeDapp)
  const { signal } = stack.adopt(new AbortController(), (ending) => ending.abort())
  await fleet.ready(processes)
  await sabotage?.database?.(database)
  const ofChain = { anvil, usdc, node, nodes, miner, reorgs: [], gaps: [] }
  return { ...ofChain, database, gateway, kms, relay, smtp, env, fleet, dapp, signal }
}
