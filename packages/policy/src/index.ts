export { listNamePattern } from './addresses.ts'
export { readAmount } from './amount.ts'
export { type Budget, describeAmount, isFeeUnit, isRequestUnit } from './budget/compile.ts'
export {
  type Charge,
  type Charges,
  chargesOf,
  type Memo,
  memoUnits,
  selectionOf,
} from './charge.ts'
export type { Circumstances } from './context.ts'
export { type Decision, decide, refusal } from './decide.ts'
export { durationSchema, toSeconds } from './document/duration.ts'
export { parseInput } from './document/issue.ts'
export { readPolicyText } from './document/read.ts'
export {
  budgetScopes,
  type PolicyDocument,
  policyFormat,
  policySchema,
  type Source,
  sources,
  textSchema,
} from './document/schema.ts'
export { informed, unsent } from './effects.ts'
export { Facts, type Findings, type Wants } from './facts.ts'
export { type Applied, compilePolicy, type Policy, type Reason, type Verdict } from './policy.ts'
export { accepts, approversOf, type Consent, isMet, type Review, reviewOfBudget } from './review.ts'
export { warningsOf } from './warnings.ts'
