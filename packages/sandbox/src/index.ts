export { deployUsdc, startChain } from './chain.ts'
export { runKeyward, serveKeyward } from './keyward.ts'
export { launch } from './process.ts'
export { hasVectors, readVectors } from './vectors.ts'
