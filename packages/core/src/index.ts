export { type Core, closeCore, openCore } from './core.ts'
export {
  checkChains,
  checkDatabase,
  checkLedger,
  checkProviders,
  checkQueues,
  type Finding,
} from './doctor.ts'
export { checkEffects } from './doctor-effects.ts'
export { explainRequest, explanationSchema } from './explanation.ts'
export { createTenant, type FirstRun, install } from './install.ts'
export { overviewSchema, readOverview } from './overview.ts'
export { needsMasterKey, readMasterKey, readSettings, type Settings } from './settings.ts'
