import { runKeyward } from '@keyward/sandbox'

/** Runs a `keyward` command to its end. */
export async function run(args, env) {
  const program = runKeyward(args, env)
  return { code: await program.exited, stdout: program.stdout(), stderr: program.stderr() }
}

/** Runs `keyward doctor` with synchronous commits, which the tests' server has turned off. */
export function doctor(env) {
  return run(['doctor'], { ...env, DATABASE_URL: `${env.DATABASE_URL}?synchronous_commit=on` })
}
