/**
 * The time of day. Whatever is stored, expires or waits goes by the clock that it was handed.
 * Time-outs on calls to other services do not: see deadline.ts.
 */
export class Clock {
  /** In milliseconds since the epoch. */
  readonly now: () => number

  constructor(now: () => number = () => Date.now()) {
    this.now = now
  }

  /** The present, or so many milliseconds from it. */
  date(milliseconds = 0): Date {
    return new Date(this.now() + milliseconds)
  }

  /**
   * Whether a wait that began at `since` is over. A start that far in the future counts as well,
   * so a clock that steps back an hour does not make every wait an hour longer.
   */
  hasElapsed(since: number | Date, milliseconds: number): boolean {
    return Math.abs(this.now() - Number(since)) >= milliseconds
  }
}
