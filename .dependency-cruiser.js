/** What it takes to serve the API and payments on any runtime. */
const served = [
  'functions/api',
  'functions/payments',
  'packages/auth',
  'packages/connect',
  'packages/core',
  'packages/http',
  'packages/ops',
  'packages/pay',
]

/** What each package may import from the others. Imports point one way. */
const layers = {
  'packages/chains': [],
  'packages/keys': [],
  'packages/policy': ['packages/chains'],
  'packages/core': ['packages/chains', 'packages/keys', 'packages/policy'],
  'packages/auth': ['packages/chains', 'packages/policy', 'packages/core'],
  'packages/connect': ['packages/chains', 'packages/policy', 'packages/core', 'packages/pay'],
  'packages/pay': ['packages/chains', 'packages/policy', 'packages/core'],
  'packages/http': [
    'packages/chains',
    'packages/policy',
    'packages/core',
    'packages/auth',
    'packages/connect',
    'packages/pay',
    'packages/ops',
  ],
  'functions/payments': [
    'packages/chains',
    'packages/connect',
    'packages/core',
    'packages/http',
    'packages/pay',
  ],
  'packages/ops': ['packages/core'],
  'functions/aws': [...served, 'functions/jobs', 'functions/party'],
  'functions/edge': served,
  'packages/sdk': [],
  'packages/web': ['packages/sdk'],
  'functions/party': ['packages/core', 'packages/keys'],
  'functions/relay': ['packages/core', 'packages/connect'],
  'functions/api': [
    'packages/chains',
    'packages/policy',
    'packages/core',
    'packages/auth',
    'packages/connect',
    'packages/http',
    'functions/payments',
  ],
  'functions/jobs': ['packages/core', 'packages/auth', 'packages/connect', 'packages/pay'],
  'packages/cli': [
    'functions/api',
    'functions/jobs',
    'functions/payments',
    'packages/ops',
    'packages/pay',
    'packages/http',
    'functions/relay',
    'functions/party',
    'packages/connect',
    'packages/core',
    'packages/keys',
    'packages/auth',
    'packages/sdk',
    'packages/chains',
  ],
  'packages/sandbox': [],
}

const anyPackage = '^(functions|packages)/'

export default {
  forbidden: [
    ...Object.entries(layers).map(([from, allowed]) => ({
      name: `${from} imports only the entry points of ${allowed.join(', ') || 'nothing'}`,
      severity: 'error',
      from: { path: `^${from}/` },
      to: {
        path: anyPackage,
        pathNot: [
          `^${from}/`,
          ...allowed.map(
            (to) => `^${to}/src/(index|tables|till/till|worker|thread/index|thread/worker).ts$`,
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
      name: 'chains and policy are pure',
      severity: 'error',
      from: { path: '^packages/(chains|policy)/' },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'only the pipeline reaches a key',
      severity: 'error',
      from: { pathNot: '^packages/core/src/(request/pipeline|queue/attempt).ts$' },
      to: { path: '^packages/core/src/request/sign.ts$' },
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
