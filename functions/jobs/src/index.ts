export { applyRetention, type Sweeper, startSweeper, sweep } from './sweeper.ts'
export { runJob, withOwnJobs } from './workflows.ts'
