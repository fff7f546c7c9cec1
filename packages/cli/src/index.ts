export { openEmbedded } from './postgres/embedded.ts'
