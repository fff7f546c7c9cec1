/// <reference path="./.sst/platform/config.d.ts" />

export default $config({
  async app({ stage }) {
    const { region, isProduction } = (await import('./infra/options.ts')).optionsOf(stage)
    return {
      name: 'keyward',
      home: 'aws',
      providers: { aws: { region: region as aws.Region }, random: '4.16.6' },
      protect: isProduction,
      removal: isProduction ? 'retain' : 'remove',
    }
  },
  run: async () => (await import('./infra/index.ts')).deploy(),
})
