export { startBundler } from './bundler.ts'
export { compile } from './compile.ts'
export { startLifi } from './lifi.ts'
