/** Why input is refused: it is malformed, past a limit, or asks for something Keyward lacks. */
export type InputFault = 'invalid' | 'too_large' | 'unsupported'

/** Input that Keyward will not act on. The message starts with the field at fault. */
export class InputError extends Error {
  override readonly name = 'InputError'
  readonly path: string
  readonly problem: string
  readonly fault: InputFault

  constructor(path: string, problem: string, fault: InputFault = 'invalid') {
    super(`${path}: ${problem}`)
    this.path = path
    this.problem = problem
    this.fault = fault
  }
}
