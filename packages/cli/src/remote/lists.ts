import { Catalog, InputError, limits } from '@keyward/chains'
import type { Keyward, Schemas } from '@keyward/sdk'
import { inChunks } from '@keyward/store'
import { type Command, UsageError } from '../commands/command.ts'
import { table } from '../help.ts'
import type { Entries } from './list-files.ts'
import { given, limitFlag, readInput, remote, take } from './remote.ts'

type List = Schemas['List']
type Loaded = List & Record<'added' | 'removed', number>

/** With the longest labels, so many entries fit in a call. */
const entriesAtOnce = 1000

async function findList(keyward: Keyward, name: string): Promise<List | undefined> {
  const wanted = name
    .trim()
    .toLowerCase()
    .replace(/^list:/, '')
  const all = await take(keyward.listLists({ limit: 200 }), Number.POSITIVE_INFINITY)
  return all.find((list) => list.name === wanted || list.id === wanted)
}

async function getList(keyward: Keyward, name: string): Promise<List> {
  const list = await findList(keyward, name)
  if (list) return list
  throw new UsageError(`There is no list called ${name}; see \`keyward lists list\``)
}

async function ensureList(keyward: Keyward, name: string): Promise<List> {
  return (
    (await findList(keyward, name)) ?? keyward.createList({ name: name.replace(/^list:/i, '') })
  )
}

/** Reading addresses takes the families of chains, which no other remote command loads. */
async function readers(): Promise<typeof import('./list-files.ts') & { catalog: Catalog }> {
  const { readSettings } = await import('@keyward/core')
  return {
    ...(await import('./list-files.ts')),
    catalog: new Catalog(readSettings({}).families, {}),
  }
}

/**
 * Brings a list into line with a file, in several calls. It adds before it removes, so a list that
 * forbids never lacks an address that both have. If it is cut short, it can be run again.
 */
async function load(
  keyward: Keyward,
  { name, path, replaces }: { name: string; path: string; replaces: boolean },
  entries: Entries,
): Promise<Loaded> {
  if (entries.size === 0) throw new InputError(path, 'has no address, so nothing was changed')
  const tooMany = (size: number): InputError =>
    new InputError(
      path,
      `would give the list ${size} addresses, and the limit is ${limits.namedListEntries}`,
    )
  if (entries.size > limits.namedListEntries) throw tooMany(entries.size)
  let list = await ensureList(keyward, name)
  const stored = new Map<string, string | null>()
  for await (const { address, label } of keyward.listListEntries(list.id, { limit: 2000 }))
    stored.set(address, label)
  const added = [...entries.keys()].filter((address) => !stored.has(address)).length
  const gone = replaces ? [...stored.keys()].filter((address) => !entries.has(address)) : []
  const size = stored.size + added - gone.length
  if (size > limits.namedListEntries) throw tooMany(size)

  const changed = [...entries].filter(
    ([address, label]) =>
      !stored.has(address) || (label ?? stored.get(address)) !== stored.get(address),
  )
  const left = [...gone]
  for (const some of inChunks(changed, entriesAtOnce)) {
    const add = some.map(([address, label]) => ({ address, ...given({ label }) }))
    // A list that is nearly full has to give up some of its old ones for the new.
    const remove = left.splice(0, Math.max(list.size + some.length - limits.namedListEntries, 0))
    list = await keyward.changeList(list.id, { add, remove })
  }
  for (const remove of inChunks(left, entriesAtOnce))
    list = await keyward.changeList(list.id, { remove })
  return { ...list, added, removed: gone.length }
}

const showSize = ({ name, size }: List): string =>
  `list:${name} has ${size} address${size === 1 ? '' : 'es'}.`
const showLoaded = (list: Loaded): string[] => [
  `Added ${list.added} and removed ${list.removed}. ${showSize(list)}`,
]

export const listCommands: Command[] = [
  remote({
    name: 'lists list',
    summary: 'List the named lists of addresses',
    call: ({ keyward }) => take(keyward.listLists(), Number.POSITIVE_INFINITY),
    show: (lists) =>
      table(lists.map(({ id, name, size, updatedAt }) => [id, name, `${size}`, updatedAt])),
  }),
  remote({
    name: 'lists show',
    args: ['name'],
    summary: "List a list's addresses",
    flags: {
      search: { value: 'text', about: 'An address, or part of one or of a label' },
      ...limitFlag,
    },
    async call({ keyward, args: [name], text, count }) {
      const list = await getList(keyward, name)
      const entries = keyward.listListEntries(
        list.id,
        given({ limit: 200, search: text('search') }),
      )
      return { ...list, entries: await take(entries, count('limit')) }
    },
    show: (list) => [
      ...table(list.entries.map(({ address, label }) => [address, label ?? ''])),
      showSize(list),
    ],
  }),
  remote({
    name: 'lists add',
    args: ['name', 'address'],
    summary: 'Put an address on a list, which is created if need be',
    flags: { label: { value: 'text', about: 'What approvers are shown for it' } },
    example: 'suppliers 0x… --label "Paper mill"',
    async call({ keyward, args: [name, address], text }) {
      const { id } = await ensureList(keyward, name)
      return keyward.changeList(id, { add: [{ address, ...given({ label: text('label') }) }] })
    },
    show: (list) => [showSize(list)],
  }),
  remote({
    name: 'lists remove',
    args: ['name', 'address'],
    summary: 'Take an address off a list',
    async call({ keyward, args: [name, address] }) {
      const before = await getList(keyward, name)
      const list = await keyward.changeList(before.id, { remove: [address] })
      return { ...list, added: 0, removed: Math.max(before.size - list.size, 0) }
    },
    show: (list) => [
      `${list.removed ? 'Removed it' : 'It was not on the list'}. ${showSize(list)}`,
    ],
  }),
  remote({
    name: 'lists import',
    args: ['name', 'file'],
    summary: 'Add the addresses and labels of a CSV file to a list, which is created if need be',
    flags: { replace: { about: 'Also take off the addresses that the file lacks' } },
    example: 'suppliers suppliers.csv',
    async call({ keyward, args: [name, path], has }) {
      const { readCsv, catalog } = await readers()
      const entries = readCsv(await readInput(path), path, catalog)
      return load(keyward, { name, path, replaces: has('replace') }, entries)
    },
    show: showLoaded,
  }),
  remote({
    name: 'lists ofac',
    args: ['file'],
    summary: "Make a list of the addresses in OFAC's SDN.XML, or bring it up to date",
    flags: { name: { value: 'name', about: 'The list. Default: ofac' } },
    example: 'SDN.XML',
    async call({ keyward, args: [path], text }) {
      const { readSanctions, catalog } = await readers()
      const { entries, foreign } = readSanctions(await readInput(path), path, catalog)
      const name = text('name') ?? 'ofac'
      return { ...(await load(keyward, { name, path, replaces: true }, entries)), foreign }
    },
    show: (list) => [
      ...showLoaded(list),
      `Left out ${list.foreign} of chains that Keyward does not support.`,
    ],
  }),
  remote({
    name: 'lists delete',
    args: ['name'],
    summary: 'Delete a list that no policy names',
    call: async ({ keyward, args: [name] }) =>
      keyward.deleteList((await getList(keyward, name)).id),
    show: ({ id }) => [`Deleted ${id}.`],
  }),
]
