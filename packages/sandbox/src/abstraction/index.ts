export { startBundler } from './bundler.ts'
export { startLifi } from './lifi.ts'
