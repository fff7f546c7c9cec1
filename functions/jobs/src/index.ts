export { bossJobs } from './hints.ts'
export { runJob, withOwnJobs } from './lanes.ts'
export { applyRetention, startSweeper, sweep } from './sweeper.ts'
