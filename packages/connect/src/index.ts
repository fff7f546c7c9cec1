// What functions need. The worker, with WalletConnect's libraries, is in worker.ts.

export {
  approveConnection,
  connectionPatchSchema,
  disconnect,
  rejectConnection,
  updateConnection,
} from './connection/commands.ts'
export type { Connection } from './connection/connection.sql.ts'
export {
  connectionQuerySchema,
  createConnection,
  getConnection,
  isUnderWay,
  listConnections,
  newConnectionSchema,
  pruneConnections,
  waitForConnection,
} from './connection/connection.ts'
export { connectionStatuses } from './connection/status.ts'
export { flatten, scopeSchema } from './proposal/scope.ts'
export { type ConnectSettings, readConnectSettings } from './settings.ts'
