import { ProviderError, setUpLit } from '@keyward/keys'
import { moveToKms, readLitUrl } from '@keyward/signer'
import { readVariable, SetupError } from '@keyward/store'
import { type Command, print, withCore } from './command.ts'

export const providerCommands: Command[] = [
  {
    name: 'providers setup lit',
    summary: "With LIT_ACCOUNT_KEY, create a group and a usage key that runs only Keyward's action",
    async run({ variables }) {
      const apiKey = readVariable(variables, 'LIT_ACCOUNT_KEY')
      if (!apiKey)
        throw new SetupError("Set LIT_ACCOUNT_KEY to the account key from Lit's dashboard")
      const made = await setUpLit({ url: readLitUrl(variables), apiKey }).catch(
        (error: unknown) => {
          throw error instanceof ProviderError
            ? new SetupError(`Lit was not set up: ${error.message}`)
            : error
        },
      )
      print(
        `# Group ${made.groupId} runs only the action ${made.cid}.`,
        '# Give Keyward these, and not the account key. The usage key is shown this once.',
        `LIT_API_KEY=${made.apiKey}`,
        `LIT_GROUP_ID=${made.groupId}`,
      )
      return 0
    },
  },
  {
    name: 'providers move-to-kms',
    summary: 'Move every local wallet from the master key to kms-envelope. No address changes',
    async run({ variables }) {
      const { wallets } = await withCore(variables, moveToKms)
      print(
        `Moved ${wallets} wallets to kms-envelope. Nothing is under the master key any more.`,
        'Take local out of KEYWARD_PROVIDERS and remove the master key.',
        'Older backups still need it.',
      )
      return 0
    },
  },
]
