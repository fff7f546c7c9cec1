// All that makes or uses a provider. The import rules keep it to the signer.
export { kmsProvider } from './kms/index.ts'
export { litProvider } from './lit/index.ts'
export { localProvider } from './local/index.ts'
export { signVerified } from './sign.ts'
export { thresholdProvider } from './threshold/index.ts'
export { turnkeyProvider } from './turnkey/index.ts'
