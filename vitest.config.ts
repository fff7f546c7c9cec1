import { defineConfig } from 'vitest/config'
import { LongestFirst } from './test/support/order.ts'

export default defineConfig({
  test: {
    include: ['{functions,packages}/*/src/**/*.test.ts', 'test/**/*.test.ts'],
    globalSetup: ['test/support/postgres.ts', 'test/support/compile-cache.ts'],
    setupFiles: 'test/support/seed.ts',
    // Files share their modules, since loading them anew for each takes longer than the tests.
    isolate: false,
    // A file waits for timers about as long as it computes, so two cores are enough for four.
    maxWorkers: 4,
    sequence: { sequencer: LongestFirst },
    // A dapp's client cannot be told to stop waiting, and gives up minutes after its test is over.
    onUnhandledError: ({ message, stack = '' }) =>
      !(/ expired/.test(message) && /_onTimeout .*@walletconnect\/utils/.test(stack)),
    // No test asserts on speed. These only end one that hangs.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
