import { getAddress } from 'ethers'
import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { mutatedJson, readsOrRefuses } from '../../../../../test/support/mutation.ts'
import { alice, parse, parseCompleted, usdc } from './evm.fixture.ts'

const method = 'keyward_upgrade'
const upgrades = fc.oneof(
  ...[alice, usdc.toLowerCase()].map((implementation) => mutatedJson([{ implementation }])),
)

it('a mutated upgrade is refused, or installs the code that policy reads and does no more', () =>
  readsOrRefuses(
    upgrades,
    (params) => parse(method, params),
    (upgrade, given) => {
      const [{ implementation }] = [given].flat()
      const code = getAddress(`0x${implementation.slice(2)}`)
      const target = code.toLowerCase()
      expect(upgrade.intent.actions).toMatchObject([
        { kind: 'delegation', chain: 'eip155:8453', target, unbounded: code !== alice },
      ])
      const call = { data: '0x', value: '0x0' }
      expect(upgrade.legs).toMatchObject([{ call, upgradesTo: target, isSponsored: false }])
      expect(parse(method, upgrade.params)).toEqual(upgrade)
    },
    { runs: 1000 },
  ))

it('only Keyward says that an upgrade is sponsored, and that changes nothing for policy', () =>
  readsOrRefuses(
    fc.tuple(upgrades, fc.boolean()),
    ([params]) => parse(method, params),
    (asked, [, isSponsored]) => {
      const params = [...asked.params, { account: { code: alice.toLowerCase(), isSponsored } }]
      expect(parseCompleted(method, params)).toEqual({
        ...asked,
        params,
        legs: [{ ...asked.legs[0], isSponsored }],
      })
      expect(() => parse(method, params)).toThrow(/^params\[1\]: /)
    },
    { runs: 1000 },
  ))
