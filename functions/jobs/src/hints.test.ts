import { expect, it, onTestFinished } from 'vitest'
import { eventually } from '../../../test/support/dapp.ts'
import { newInstallation } from '../../../test/support/keyward.ts'
import { bossJobs } from './hints.ts'

it('processes that start at once on a new database can all send hints', async () => {
  const { DATABASE_URL } = await newInstallation()
  const [logs, taken] = [[], []]
  const all = Array.from({ length: 4 }, () => bossJobs((entry) => logs.push(entry)))
  onTestFinished(() => Promise.all(all.map((jobs) => jobs.stop())))
  await Promise.all(all.map((jobs) => jobs.start(DATABASE_URL, ({ id }) => taken.push(id))))
  expect(logs).toEqual([])
  await Promise.all(all.map((jobs, place) => jobs.hint({ lane: 'queue', id: `${place}` })))
  await eventually(() => expect(taken.toSorted()).toEqual(['0', '1', '2', '3']))
})
