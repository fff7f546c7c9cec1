import { verifyAudit } from '@keyward/store'
import { type Command, print, UsageError, withCore } from './command.ts'

export const auditVerify: Command = {
  name: 'audit verify',
  flags: {
    head: { value: 'value', about: 'What an earlier run printed, which must still be in it' },
  },
  summary: 'Check the audit log against its hash chain',
  async run({ variables, flags }) {
    const anchor = typeof flags.head === 'string' ? flags.head.trim() : undefined
    if (anchor !== undefined && !/^\d+:[\da-f]{64}$/.test(anchor)) {
      throw new UsageError('--head takes what an earlier run printed: a number, a colon and a hash')
    }
    const { problems, sealed, unsealed, head, isAnchorCut } = await withCore(variables, (core) =>
      verifyAudit(core, anchor),
    )
    if (problems.length > 0) {
      print(['The audit log has been tampered with:', ...problems].join('\n  '))
      return 1
    }
    print(`The audit log is intact: ${sealed} events sealed, ${unsealed} not yet.`, `Head: ${head}`)
    if (isAnchorCut) print('The given head was not checked: retention has cut it off the log.')
    return 0
  },
}
