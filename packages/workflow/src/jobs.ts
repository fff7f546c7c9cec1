import type { Store } from '@keyward/store'

/** Runs work as a span of a trace. */
export type Trace = <Result>(
  name: string,
  attributes: Readonly<Record<string, string>>,
  work: () => Promise<Result>,
) => Promise<Result>

/** A hint that a row has work. Rows are the truth: a sweep finds what a lost hint strands. */
export interface Job {
  /** The name of the row's workflow. */
  readonly lane: string
  readonly id: string
}

export interface Jobs {
  /** Never fails, as a hint is only for speed. */
  hint(job: Job, at?: Date): Promise<void>
}

/** The store, with what it takes to run durable work and to ask for more. */
export interface Runtime extends Store {
  readonly jobs: Jobs
  readonly trace: Trace
}
