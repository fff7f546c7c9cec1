import { type InputHTMLAttributes, type ReactNode, useState } from 'react'
import { mutate } from 'swr'
import { Failure } from './data.tsx'

interface Acting {
  readonly isBusy: boolean
  readonly error: Error | undefined
  run(work: () => unknown): Promise<void>
}

/** Runs a change, keeps its error, and then has everything on the page read again. */
function useAction(): Acting {
  const [isBusy, setBusy] = useState(false)
  const [error, setError] = useState<Error>()
  async function run(work: () => unknown): Promise<void> {
    setBusy(true)
    setError(undefined)
    try {
      await work()
      await mutate(() => true)
    } catch (thrown) {
      setError(thrown as Error)
    }
    setBusy(false)
  }
  return { isBusy, error, run }
}

interface ButtonProps {
  act(): unknown
  readonly isPrimary?: boolean
  /** Asked first, for what cannot be undone. */
  readonly question?: string
  readonly children: ReactNode
}

export function Button({ act, isPrimary, question, children }: ButtonProps): ReactNode {
  const { isBusy, error, run } = useAction()
  // The second click of a double one may land on another button than the first did.
  const onClick = ({ detail }: { detail: number }): unknown =>
    detail < 2 && (!question || confirm(question)) && run(act)
  return (
    <>
      <button
        type="button"
        className={isPrimary ? 'primary' : ''}
        disabled={isBusy}
        onClick={onClick}
      >
        {children}
      </button>
      <Failure error={error} />
    </>
  )
}

interface FormProps {
  readonly verb: string
  /** Is given a function that reads a field by its name, without the spaces around it. */
  act(field: (name: string) => string): unknown
  readonly children: ReactNode
}

/** What was typed stays if it is refused. */
export function Form({ verb, act, children }: FormProps): ReactNode {
  const { isBusy, error, run } = useAction()
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault()
        const given = new FormData(event.currentTarget)
        run(() => act((name) => String(given.get(name) ?? '').trim()))
      }}
    >
      {children}
      <Failure error={error} />
      <div>
        <button type="submit" className="primary" disabled={isBusy}>
          {verb}
        </button>
      </div>
    </form>
  )
}

export function Field({
  label,
  ...input
}: { label: string } & InputHTMLAttributes<HTMLInputElement>): ReactNode {
  return (
    <label>
      {label}
      <input required autoComplete="off" autoCapitalize="none" spellCheck={false} {...input} />
    </label>
  )
}

interface SelectProps {
  readonly label: string
  readonly name?: string
  /** Values with their labels. */
  readonly options: readonly (readonly [string, string])[]
  readonly defaultValue?: string | undefined
  /** Whether the form waits for an option whose value is not empty. */
  readonly required?: boolean
  onPick?(value: string): void
}

export function Select({ label, options, onPick, ...select }: SelectProps): ReactNode {
  return (
    <label>
      {label}
      <select {...select} onChange={({ target }) => onPick?.(target.value)}>
        {options.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </label>
  )
}
