export {
  appSchema,
  getApp,
  loginPatchSchema,
  updateLoginOptions,
  updateLoginOptionsCommand,
} from './app/app.ts'
export { loginMethods, loginOptionsSchema } from './app/options.ts'
export {
  type Auth,
  type AuthSettings,
  openAuth,
  pruneCredentials,
  pruneLogins,
  readAuthSettings,
} from './auth.ts'
export { createNonce } from './challenge/nonce.ts'
export { revokeUser, revokeUserCommand } from './credential/revoke.ts'
export { emailProofSchema, emailStartSchema, proveEmail, sendCode } from './email/code.ts'
export type { Mailer } from './email/mailer.ts'
export {
  createGrant,
  type Grant,
  getGrant,
  listGrants,
  newGrantSchema,
  revokeGrant,
} from './grant/grant.ts'
export type { Identity } from './identity/identity.sql.ts'
export {
  identityQuerySchema,
  linkIdentity,
  listIdentities,
  unlinkIdentity,
} from './identity/identity.ts'
export type { Proof } from './identity/proof.ts'
export { jwtProofSchema, proveJwt } from './jwt/jwt.ts'
export { getLogin, type Login, listLogins, logIn, revokeLogin } from './login/login.ts'
export { type Issued, refresh, refreshSchema } from './login/tokens.ts'
export { passkeyProofSchema, provePasskey, startPasskeyLogin } from './passkey/log-in.ts'
export { newPasskeySchema, proveNewPasskey, startNewPasskey } from './passkey/register.ts'
export { createOwnPolicy, deleteOwnPolicy, listOwnPolicies, updateOwnPolicy } from './policy/own.ts'
export { proveSiwe, siweProofSchema } from './siwe/siwe.ts'
export { clientAddress, networkOf, throttleVisitor, type Visitor } from './visitor/visitor.ts'
