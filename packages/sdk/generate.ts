import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { openApiDocument } from '@keyward/api/openapi'
import openapiTS, { astToString, type OpenAPI3 } from 'openapi-typescript'

/*
 * Writes src/api.gen.ts and docs/openapi.json from the server's own schemas. With --check it only
 * compares.
 */

type Schema = { $ref?: string; properties?: Record<string, Schema & { items?: Schema }> }
type Content = { content?: Record<string, { schema: Schema }> }

interface Operation {
  operationId: string
  summary: string
  description?: string
  security: unknown[]
  parameters?: { name: string; in: string; required?: boolean; schema: Schema }[]
  requestBody?: Content & { required: boolean }
  responses: Record<string, Content>
}

const document = openApiDocument()
// Taken first, since the type generator may change the schemas that it is given.
const served = JSON.stringify(document, null, 2)
const { paths, components, info } = document
const schemas: Record<string, unknown> = { ...components?.schemas }

/** The type of a schema, which gets a name if it has none. */
function typeOf(schema: Schema | undefined, name: string): string {
  const known = schema?.$ref?.split('/').at(-1)
  if (!known) schemas[name] = schema
  return `Schemas['${known ?? name}']`
}

function declare(
  method: string,
  path: string,
  operation: Operation,
): { member: string; entry: string } {
  const { operationId: id, summary, description = '', parameters = [], requestBody } = operation
  const name = id.charAt(0).toUpperCase() + id.slice(1)
  const args = [...path.matchAll(/\{(\w+)\}/g)].map(
    ([, each]) => `${each}: string${each === 'chainId' ? ' | number' : ''}`,
  )
  if (requestBody) {
    const types = requestBody.content ?? {}
    const asText = 'application/yaml' in types ? ' | string | Uint8Array' : ''
    const type = typeOf(types['application/json']?.schema, `${name}Body`)
    args.push(`body${requestBody.required ? '' : '?'}: ${type}${asText}`)
  }
  const filters = parameters.filter((each) => each.in === 'query')
  if (filters.length > 0) {
    const properties = Object.fromEntries(filters.map((each) => [each.name, each.schema]))
    args.push(`query?: ${typeOf({ ...{ type: 'object' }, properties }, `${name}Query`)}`)
  }

  const { content = {} } = Object.values(operation.responses)[0] ?? {}
  const isFile = 'text/csv' in content
  const reply = content['application/json']?.schema
  const item = reply?.properties?.nextCursor && reply.properties.data?.items
  const result = isFile
    ? 'AsyncIterable<string>'
    : item
      ? `Pages<${typeOf(item, `${name}Item`)}>`
      : `Promise<${typeOf(reply, `${name}Reply`)}>`
  const traits = {
    hasBody: Boolean(requestBody),
    hasQuery: filters.length > 0,
    isList: Boolean(item),
    isFile,
    isPublic: operation.security.length === 0,
    takesAppId: JSON.stringify(requestBody ?? '').includes('"appId"'),
  }
  const set = Object.entries(traits).filter(([, holds]) => holds)
  const shape = { method: method.toUpperCase(), path, ...Object.fromEntries(set) }
  const comment = description ? `/**\n * ${summary}.\n * ${description}\n */` : `/** ${summary}. */`
  return {
    member: `${comment}\n${id}(${[...args, 'options?: CallOptions'].join(', ')}): ${result}`,
    entry: `${id}: ${JSON.stringify(shape)},`,
  }
}

const declared = Object.entries(paths as Record<string, Record<string, Operation>>).flatMap(
  ([path, methods]) => Object.entries(methods).map(([method, each]) => declare(method, path, each)),
)
const types = await openapiTS({ openapi: '3.1.0', info, components: { schemas } } as OpenAPI3, {
  defaultNonNullable: false,
})
const source = `// Made by \`npm run sdk:generate\` from the server's schemas. Do not edit.
import type { Pages } from './pages.ts'
import type { CallOptions, Endpoint } from './transport.ts'

/** Every route of the API. Path parameters come first, then the body, then the query. */
export interface Operations {
${declared.map(({ member }) => member).join('\n')}
}

export const endpoints: Readonly<Record<keyof Operations, Endpoint>> = {
${declared.map(({ entry }) => entry).join('\n')}
}

export type Schemas = components['schemas']

${/(?<=^export )interface components \{.*?^\}/ms.exec(astToString(types))?.[0].replaceAll('@description ', '')}
`

function emit(path: string, input: string): void {
  const file = join(import.meta.dirname, '..', '..', path)
  const text = execFileSync('biome', ['format', '--stdin-file-path', file], {
    input,
    encoding: 'utf8',
  })
  if (!process.argv.includes('--check')) writeFileSync(file, text)
  else if (!existsSync(file) || readFileSync(file, 'utf8') !== text)
    throw new Error(`${path} is out of date: npm run sdk:generate`)
}

emit('packages/sdk/src/api.gen.ts', source)
emit('docs/openapi.json', served)
