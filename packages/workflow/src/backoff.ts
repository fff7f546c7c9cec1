/** A pause that doubles with each setback in a row, from `first` up to `longest` milliseconds. */
export function backoff(setbacks: number, first: number, longest: number): number {
  // Work that was stopped by one cause would otherwise come back all at once, for ever.
  return Math.min(first * 2 ** setbacks, longest) * (1 - Math.random() / 4)
}
