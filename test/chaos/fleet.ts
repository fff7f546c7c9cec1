import { delimiter, dirname } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { launch } from '@keyward/sandbox'

const PATH = [dirname(process.execPath), process.env.PATH].join(delimiter)

/** Keeps some `keyward serve` processes running, as a supervisor would. */
export function startFleet(bundle, env, size) {
  const programs = []
  const urls = new Map()
  /** The output of each process that listened and then ended without being killed. */
  const crashes = []
  let isStopped = false
  let killedAt = 0
  let outage

  async function supervise() {
    while (!isStopped) {
      if (outage) {
        await outage
        continue
      }
      const program = launch(bundle, ['serve'], { env: { ...env, PATH, PORT: '0' } })
      programs.push(program)
      // One that starts while Postgres is down gives up.
      const listening = await program.waitFor(/listening on (\S+)/).catch(() => undefined)
      if (listening && !program.child.killed) urls.set(program, listening[1])
      await program.exited
      urls.delete(program)
      if (listening && !program.child.killed) crashes.push(program.stderr().slice(-2000))
      await sleep(100)
    }
  }
  const supervisors = Array.from({ length: size }, supervise)

  function kill(program) {
    urls.delete(program)
    killedAt = Date.now()
    return program.stop('SIGKILL')
  }

  async function ready(count = 1) {
    for (const deadline = Date.now() + 90_000; urls.size < count; await sleep(25)) {
      if (isStopped || Date.now() > deadline)
        throw new Error(`Keyward is not running: ${programs.map((each) => each.stderr()).at(-1)}`)
    }
  }

  return {
    crashes,
    ready,
    urls: () => [...urls.values()],
    killOne: (dice) => urls.size > 0 && kill(dice.pick([...urls.keys()])),
    killAll: () => Promise.all([...urls.keys()].map(kill)),
    killedAt: () => killedAt,
    /** Kills every process, and starts none until `work` is done. */
    async without(work) {
      const { promise, resolve } = Promise.withResolvers()
      outage = promise
      try {
        await Promise.all(programs.map(kill))
        return await work()
      } finally {
        outage = undefined
        resolve()
      }
    },
    starts: () => programs.length,
    logs: () => programs.map((each) => each.stdout() + each.stderr()).join('\n'),
    async stop() {
      isStopped = true
      await Promise.all([...programs.map(kill), ...supervisors])
    },
  }
}
