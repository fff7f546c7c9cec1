// The command takes what it knows of a family from here.
export { chainNamed, defaultWalletType, exampleCall, firstRequests } from './evm/defaults.ts'
