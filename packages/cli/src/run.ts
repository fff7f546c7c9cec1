import { readFileSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { causeOf, type Variables } from '@keyward/store'
import { auditVerify } from './commands/audit.ts'
import { backupCommands } from './commands/backup.ts'
import { type Command, type Invocation, print, UsageError } from './commands/command.ts'
import { doctor } from './commands/doctor.ts'
import { masterKeyRotate } from './commands/master-key.ts'
import { migrate } from './commands/migrate.ts'
import { partyCommands } from './commands/party.ts'
import { providerCommands } from './commands/providers.ts'
import { recover } from './commands/recover.ts'
import { relay } from './commands/relay.ts'
import { serve } from './commands/serve.ts'
import { tenantCommands } from './commands/tenants.ts'
import { helpFor, overview, usageOf } from './help.ts'

const localCommands: readonly Command[] = [
  serve,
  relay,
  ...partyCommands,
  doctor,
  migrate,
  ...backupCommands,
  recover,
  ...tenantCommands,
  ...providerCommands,
  auditVerify,
  masterKeyRotate,
]

const manifest = new URL('../../../package.json', import.meta.url)

function complain(message: string, exitCode: number): number {
  process.stderr.write(`keyward: ${message}\n`)
  return exitCode
}

/** Runs a command line, and gives its exit code. */
export async function run(argv: readonly string[], variables: Variables): Promise<number> {
  if (argv.length === 1 && ['--version', '-v', 'version'].includes(argv[0] ?? '')) {
    print(JSON.parse(readFileSync(manifest, 'utf8')).version)
    return 0
  }
  // The server has no use for the SDK in its memory.
  const remote = argv[0] === 'serve' ? [] : (await import('./remote/index.ts')).remoteCommands
  const commands = [...localCommands, ...remote]
  const words = argv.filter(
    (word, at) => word !== '--help' && word !== '-h' && (at > 0 || word !== 'help'),
  )
  const wantsHelp = words.length < argv.length || argv.length === 0
  const command = commands.find(({ name }) =>
    name.split(' ').every((word, at) => words[at] === word),
  )
  const group = commands.filter(({ name }) => !words[0] || name.startsWith(`${words[0]} `))
  if (wantsHelp) {
    print(...(command ? helpFor(command) : overview(group.length > 0 ? group : commands)))
    return 0
  }
  if (!command) {
    const advice =
      group.length > 0 ? `use ${group.map(({ name }) => name).join(', ')}` : 'see keyward --help'
    return complain(`"${words.slice(0, 2).join(' ')}" is not a command; ${advice}`, 2)
  }

  try {
    return await command.run({
      variables,
      ...readArguments(command, words.slice(command.name.split(' ').length)),
    })
  } catch (error) {
    const [code, exitCode] = error instanceof UsageError ? ['usage', 2] : ['failed', 1]
    if (!words.includes('--json')) return complain(causeOf(error), exitCode)
    process.stderr.write(`${JSON.stringify({ code, detail: causeOf(error) })}\n`)
    return exitCode
  }
}

function readArguments(command: Command, words: string[]): Omit<Invocation, 'variables'> {
  const options = Object.entries(command.flags ?? {}).map(([name, { value, isList = false }]) => [
    name,
    { type: value ? 'string' : 'boolean', multiple: isList },
  ])
  let problem = ''
  try {
    const { positionals, values } = parseArgs({
      args: words,
      options: Object.fromEntries(options),
      allowPositionals: true,
    })
    if (positionals.length === (command.args?.length ?? 0))
      return { args: positionals, flags: values }
  } catch (error) {
    problem = `${causeOf(error).split('. ', 1)[0]}; `
  }
  throw new UsageError(`${problem}usage: ${usageOf(command)}`)
}
