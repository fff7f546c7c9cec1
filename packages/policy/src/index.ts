export { readAmount } from './amount.ts'
export { type Budget, describeAmount, requestUnit } from './budget/compile.ts'
export type { Circumstances } from './context.ts'
export {
  type Applied,
  type Charge,
  chargesOf,
  type Decision,
  decide,
  type Reason,
  refusal,
  type Verdict,
} from './decide.ts'
export { durationSchema, toSeconds } from './document/duration.ts'
export { parseInput } from './document/issue.ts'
export { readPolicyText } from './document/read.ts'
export {
  type PolicyDocument,
  policyFormat,
  policySchema,
  type Source,
  sources,
  textSchema,
} from './document/schema.ts'
export { compilePolicy, type Policy } from './policy.ts'
export { accepts, approversOf, type Consent, isMet, type Review, reviewOfBudget } from './review.ts'
export { warningsOf } from './warnings.ts'
