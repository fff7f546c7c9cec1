import { createApiKey, listTenants, operatorOf, tenantPatchSchema } from '@keyward/admin'
import { createTenant } from '@keyward/core'
import { SetupError } from '@keyward/store'
import { type Command, jsonFlag, print, withCore } from './command.ts'

const shownOnce = (key: string | undefined): string => `Admin key  ${key}  (shown this once)`

export const tenantCommands: Command[] = [
  {
    name: 'tenants create',
    args: ['name'],
    flags: jsonFlag,
    summary: 'Create a tenant and print its admin key',
    async run({ variables, args, flags }) {
      const name = tenantPatchSchema.safeParse({ name: args[0] }).data?.name
      if (!name) throw new SetupError("A tenant's name needs 1 to 200 characters")
      const { id, adminKey } = await withCore(variables, (core) => createTenant(core, name))
      print(
        ...(flags.json
          ? [JSON.stringify({ id, name, adminKey })]
          : [`Tenant     ${id}`, shownOnce(adminKey)]),
      )
      return 0
    },
  },
  {
    name: 'tenants list',
    flags: jsonFlag,
    summary: 'List the tenants',
    async run({ variables, flags }) {
      const tenants = await withCore(variables, listTenants)
      if (flags.json) print(JSON.stringify(tenants))
      else print(...tenants.map(({ id, name }) => `${id}  ${JSON.stringify(name)}`))
      return 0
    },
  },
  {
    name: 'tenants admin-key',
    args: ['tenant'],
    flags: jsonFlag,
    summary: 'Print a new admin key for a tenant, given by id or name',
    async run({ variables, args: [wanted], flags }) {
      const { key } = await withCore(variables, async (core) => {
        const tenants = await listTenants(core)
        const [tenant, twin] = tenants.filter(({ id, name }) => id === wanted || name === wanted)
        if (tenant && !twin)
          return createApiKey(core, operatorOf(tenant.id), { name: 'admin', role: 'admin' })
        const count = twin ? 'More than one tenant' : 'No tenant'
        throw new SetupError(
          `${count} is called "${wanted}"; take an id from \`keyward tenants list\``,
        )
      })
      print(flags.json ? JSON.stringify({ adminKey: key }) : shownOnce(key))
      return 0
    },
  },
]
