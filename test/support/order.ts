import { basename } from 'node:path'
import { BaseSequencer, type TestSpecification } from 'vitest/node'

/** The files that take over half a minute, longest first. */
const longest = [
  ...['chaos', 'lambda', 'payments', 'exactly-once', 'providers', 'memory', 'relay', 'package'],
  ...['web', 'bridging', 'backup', 'start', 'accounts', 'ton', 'commands', 'provider-commands'],
  ...['threshold', 'export', 'lists', 'effects', 'books'],
].map((name) => `${name}.test.ts`)

function rankOf({ moduleId }: TestSpecification): number {
  const rank = longest.indexOf(basename(moduleId))
  return rank < 0 ? longest.length : rank
}

/** Starts the longest files first. Without an earlier run, vitest would go by their size. */
export class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return (await super.sort(files)).toSorted((one, other) => rankOf(one) - rankOf(other))
  }
}
