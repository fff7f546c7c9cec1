/**
 * The server's packages, from the bottom up. Each may import those on earlier lines, and none
 * beside it on its own.
 */
const server = [
  ['packages/chains', 'packages/keys'],
  ['packages/policy'],
  ['packages/store'],
  ['packages/workflow'],
  ['packages/admin'],
  ['packages/signer', 'packages/webhooks'],
  ['packages/sending'],
  ['packages/families', 'packages/ledger', 'packages/auth', 'packages/pay'],
  ['packages/core', 'packages/connect'],
  ['packages/ops'],
  ['packages/http'],
  ['functions/payments', 'functions/jobs', 'functions/relay', 'functions/party'],
  ['functions/api'],
  ['functions/aws', 'functions/edge', 'packages/cli'],
]

/** What each package may import from the others. Imports point one way. */
const layers = {
  ...Object.fromEntries(
    server.flatMap((line, index) => line.map((name) => [name, server.slice(0, index).flat()])),
  ),
  'packages/policy': ['packages/chains'],
  'packages/cli': [...server.slice(0, -1).flat(), 'packages/sdk'],
  'packages/sdk': [],
  'packages/web': ['packages/sdk'],
  'packages/sandbox': [],
}

const anyPackage = '^(functions|packages)/'

export default {
  forbidden: [
    ...Object.entries(layers).map(([from, allowed]) => ({
      name: `${from} imports only the entry points of the packages below it`,
      severity: 'error',
      from: { path: `^${from}/` },
      to: {
        path: anyPackage,
        pathNot: [
          `^${from}/`,
          ...allowed.map(
            (to) =>
              `^${to}/src/(index|tables|providers|pos/pos|worker|thread/index|thread/worker).ts$`,
          ),
        ],
      },
    })),
    {
      name: 'every package has its place in .dependency-cruiser.js',
      severity: 'error',
      from: { path: anyPackage, pathNot: Object.keys(layers).map((name) => `^${name}/`) },
      to: {},
    },
    {
      name: 'chains, policy and the parsers are pure',
      severity: 'error',
      from: { path: '^packages/(chains|policy|families/src/[^/]+/parse)/' },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'a parser needs nothing but the neutral types',
      severity: 'error',
      from: { path: '^packages/families/src/[^/]+/parse/' },
      to: { path: '^packages/(?!chains/|families/src/[^/]+/parse/)' },
    },
    {
      name: 'a family has no table, no query and no other family',
      severity: 'error',
      from: { path: '^packages/families/src/([^/]+)/' },
      to: {
        path: '/tables.ts$|/(drizzle-orm|postgres)/|^packages/keys/|^packages/families/',
        pathNot: '^packages/families/src/$1/',
      },
    },
    {
      name: 'only core reads the registry of families',
      severity: 'error',
      from: { pathNot: '^packages/(families/|core/src/settings.ts$)' },
      to: { path: '^packages/families/' },
    },
    {
      name: 'only the vault makes a provider, and only a permit has one sign',
      severity: 'error',
      from: { pathNot: '^packages/signer/src/(vault/provider|permit/permit).ts$' },
      to: { path: '^packages/keys/src/providers.ts$' },
    },
    {
      name: 'only permits and the making of keys open the vault',
      severity: 'error',
      from: { pathNot: '^packages/signer/src/(index.ts|vault/|wallet/|permit/(permit|signer).ts)' },
      to: { path: '^packages/signer/src/vault/(vault|keyring).ts$' },
    },
    {
      name: 'only the pipeline and the queues clear a request',
      severity: 'error',
      from: { pathNot: '^packages/signer/src/(index.ts|permit/|pipeline/pipeline.ts)' },
      to: { path: '^packages/signer/src/permit/(clearance|permit).ts$' },
    },
    {
      name: 'functions never hold a socket',
      severity: 'error',
      from: { path: '^functions/(?!relay/)' },
      to: { path: '@walletconnect/(core|sign-client)/', reachable: true },
    },
    {
      name: 'no import cycles at run time',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
    {
      name: 'every import resolves',
      severity: 'error',
      from: {}, // The pages' module exists only once they are built.
      to: { couldNotResolve: true, pathNot: '^@keyward/web$' },
    },
  ],
  options: {
    exclude:
      '\\.(test|fixture)\\.ts$|^(packages|functions)/[^/]+/dist/|^packages/sdk/generate.ts$|^packages/web/build.ts$',
    doNotFollow: 'node_modules',
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'node', 'default'],
    },
  },
}
