import { runKeyward } from '@keyward/sandbox'

/** Runs a `keyward` command to its end. */
export async function run(args, env) {
  const program = runKeyward(args, env)
  return { code: await program.exited, stdout: program.stdout(), stderr: program.stderr() }
}
