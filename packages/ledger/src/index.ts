export {
  allowancesSchema,
  listAllowances,
  revocationSchema,
  revokeAllowance,
} from './allowance/allowance.ts'
export { type Reach, warningsOnAttach, warningsOnEdit } from './allowance/warnings.ts'
export { paidBefore, paidEndingLike } from './books/history.ts'
export {
  getTransfer,
  listTransfers,
  type ShownTransfer,
  transferQuerySchema,
  transferSchema,
} from './books/list.ts'
export { exportQuerySchema, exportTransfers, type Link } from './export/export.ts'
export { withOpenings } from './watcher/import.ts'
export { isLate, lagSchema, readLags } from './watcher/lag.ts'
export { watcherWorkflow } from './watcher/workflow.ts'
