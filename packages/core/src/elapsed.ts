/**
 * Whether a wait that began at `since` is over. A start that far in the future counts as well,
 * so a clock that steps back an hour does not make every wait an hour longer.
 */
export function hasElapsed(since: number | Date, milliseconds: number): boolean {
  return Math.abs(Date.now() - Number(since)) >= milliseconds
}
