import { parseArgs } from 'node:util'
import { causeOf, type Variables } from '@keyward/core'
import { auditVerify } from './commands/audit.ts'
import { type Command, print, UsageError } from './commands/command.ts'
import { doctor } from './commands/doctor.ts'
import { masterKeyRotate } from './commands/master-key.ts'
import { providerCommands } from './commands/providers.ts'
import { serve } from './commands/serve.ts'
import { tenantCommands } from './commands/tenants.ts'

const commands: readonly Command[] = [
  serve,
  doctor,
  ...tenantCommands,
  ...providerCommands,
  auditVerify,
  masterKeyRotate,
]

function usageOf({ name, args = [], flags = {} }: Command): string {
  const options = Object.entries(flags).map(([flag, { type }]) =>
    type === 'string' ? `[--${flag} <value>]` : `[--${flag}]`,
  )
  return ['keyward', name, ...args.map((arg) => `<${arg}>`), ...options].join(' ')
}

function help(shown: readonly Command[]): string[] {
  const entries = shown.flatMap((command) => [`  ${usageOf(command)}`, `      ${command.summary}`])
  return [
    'Usage:',
    ...entries,
    '',
    'Settings come from the environment: see docs/configuration.md.',
  ]
}

function complain(message: string, exitCode: number): number {
  process.stderr.write(`keyward: ${message}\n`)
  return exitCode
}

/** Runs a command line. Gives 0 for success, 1 for failure and 2 for wrong usage. */
export async function run(argv: readonly string[], variables: Variables): Promise<number> {
  const command = commands.find(({ name }) =>
    name.split(' ').every((word, at) => argv[at] === word),
  )
  if (argv.length === 0 || argv[0] === 'help' || argv.includes('--help') || argv.includes('-h')) {
    print(...help(command ? [command] : commands))
    return 0
  }
  if (!command)
    return complain(`"${argv.slice(0, 2).join(' ')}" is not a command; see keyward --help`, 2)

  const given = readArguments(command, argv.slice(command.name.split(' ').length))
  if (!given) return complain(`usage: ${usageOf(command)}`, 2)
  try {
    return await command.run({ variables, ...given })
  } catch (error) {
    return complain(causeOf(error), error instanceof UsageError ? 2 : 1)
  }
}

function readArguments(
  { args = [], flags = {} }: Command,
  words: string[],
): { args: string[]; flags: Record<string, unknown> } | undefined {
  try {
    const { positionals, values } = parseArgs({
      args: words,
      options: flags,
      allowPositionals: true,
    })
    return positionals.length === args.length ? { args: positionals, flags: values } : undefined
  } catch {
    return undefined
  }
}
