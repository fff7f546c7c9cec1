/** Stops waiting for work that cannot be aborted, with the error that `late` gives. */
export function inTime<Result>(
  work: Promise<Result>,
  milliseconds: number,
  late: () => Error,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(late()), milliseconds)
    work.then(resolve, reject).finally(() => clearTimeout(timer))
  })
}

/** How long one call may wait on an outside service. Replies are due within 25 seconds. */
export const patience = 15_000

/** The time by which a call that starts now has to be over. It is real time, as sockets keep it. */
export function deadlineIn(milliseconds: number): number {
  return Date.now() + milliseconds
}

/** The milliseconds until a deadline, or zero. */
export function timeLeft(deadline: number): number {
  return Math.max(deadline - Date.now(), 0)
}
