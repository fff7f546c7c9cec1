import { assetId, readAddresses, readAsset, readChain } from '@keyward/chains'
import { getAddress } from 'ethers'
import { expect, it } from 'vitest'
import { mutatedText, readsOrRefuses } from '../../../test/support/mutation.ts'
import { openCatalog } from './catalog.fixture.ts'
import { usdc } from './evm/parse/evm.fixture.ts'

const catalog = openCatalog()
const caip2 = '[-a-z\\d]{3,8}:[-\\w]{1,32}'

it('a mutated chain id is refused, or is CAIP-2 with its number written one way', () =>
  readsOrRefuses(
    mutatedText('eip155:8453', 'eip155:9007199254740991', 'ton:-239'),
    (text) => readChain(text, 'chain', catalog),
    (chain, text) => {
      expect(chain).toMatch(new RegExp(`^${caip2}$`))
      expect(text).toBe(`${chain.split(':')[0]}:${Number(chain.split(':')[1])}`)
    },
  ))

it('a mutated asset id is refused, or stays on its chain and reads back the same', () =>
  readsOrRefuses(
    mutatedText(
      'eip155:137/slip44:966',
      `eip155:8453/erc20:${usdc}`,
      `eip155:1/erc721:${usdc.toLowerCase()}/77`,
      'ton:-239/slip44:607',
      `ton:-3/jetton:0%3A${'ab'.repeat(32)}`,
    ),
    (text) => readAsset(text, 'asset', catalog),
    (asset, text) => {
      expect(asset.chain).toBe(text.split('/')[0])
      expect(readAsset(assetId(asset), 'asset', catalog)).toEqual(asset)
    },
    { runs: 2000 },
  ))

it('a mutated EVM address is refused, or is one that ethers takes', () =>
  readsOrRefuses(
    mutatedText(usdc, usdc.toLowerCase()),
    (text) => readAddresses(text, 'address', catalog)[0],
    (address, text) => expect(address).toBe(getAddress(`0x${text.slice(2)}`).toLowerCase()),
    { runs: 2000 },
  ))
