import { Address, beginCell, type Sender, type Transaction, toNano } from '@ton/core'
import type { Blockchain } from '@ton/sandbox'
import { JettonMinter } from '@ton-community/assets-sdk/dist/jetton/JettonMinter.js'

export interface Jetton {
  /** Its master's address. */
  readonly address: string
  mint(to: string, amount: bigint): Promise<void>
  walletOf(owner: string): Promise<string>
  balanceOf(owner: string): Promise<bigint>
}

let count = 0

/** Deploys the standard jetton contracts. */
export async function deployJetton(
  chain: Blockchain,
  admin: Sender & { address: Address },
  inTurn: <Result>(work: () => Promise<Result>) => Promise<Result>,
  commit: (work: () => Promise<{ transactions: Transaction[] }>) => Promise<void>,
): Promise<Jetton> {
  const content = beginCell().storeUint(++count, 32).endCell()
  const minter = chain.openContract(
    JettonMinter.createFromConfig({ admin: admin.address, content }),
  )
  await inTurn(() => commit(() => minter.sendDeploy(admin, toNano('1'))))
  const walletOf = (owner: string): Promise<Address> =>
    minter.getWalletAddress(Address.parse(owner))
  return {
    address: minter.address.toString(),
    mint: (to, amount) =>
      inTurn(() =>
        commit(() => minter.sendMint(admin, Address.parse(to), amount, { value: toNano('0.2') })),
      ),
    walletOf: (owner) => inTurn(async () => (await walletOf(owner)).toString()),
    balanceOf: (owner) =>
      inTurn(async () => {
        const contract = await chain.getContract(await walletOf(owner))
        if (contract.accountState?.type !== 'active') return 0n
        return (await contract.get('get_wallet_data')).stackReader.readBigNumber()
      }),
  }
}
