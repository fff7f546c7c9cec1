import { randomBytes } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { link, open, readdir, rm, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { createGunzip } from 'node:zlib'
import { causeOf, SetupError } from '@keyward/store'
import { create, extract, list } from 'tar'
import { codeOf, syncFolder } from '../secret-file.ts'
import { manifestFile } from './manifest.ts'

/** Packs a folder into a new .tar.gz for its owner alone, which appears whole or not at all. */
export async function writeArchive(folder: string, file: string): Promise<void> {
  const rest = (await readdir(folder)).filter((name) => name !== manifestFile)
  const draft = `${file}.${randomBytes(4).toString('hex')}.tmp`
  try {
    const output = await open(draft, 'wx', 0o600)
    try {
      const archive = create({ cwd: folder, gzip: true, strict: true }, [manifestFile, ...rest])
      await writeFile(output, archive)
      await output.sync()
    } finally {
      await output.close()
    }
    // Unlike a rename, a link never replaces a file.
    await link(draft, file)
    await syncFolder(dirname(file))
  } catch (error) {
    throw new SetupError(`Cannot write ${file} (${codeOf(error) ?? causeOf(error)})`)
  } finally {
    await rm(draft, { force: true })
  }
}

/** Reads a file to its end, and refuses one that is damaged or is some other archive. */
export async function checkArchive(file: string): Promise<void> {
  const foreign = new SetupError(`${file} is not a Keyward backup`)
  try {
    // tar stops at its end marker, which comes before gzip's checksum.
    await pipeline(createReadStream(file), createGunzip(), async (chunks) => {
      for await (const _ of chunks);
    })
  } catch (error) {
    if (!codeOf(error)?.startsWith('Z_')) {
      throw new SetupError(`Cannot read ${file} (${codeOf(error)})`)
    }
    if (causeOf(error).includes('incorrect header check')) throw foreign
    throw new SetupError(`${file} is cut short or damaged: ${causeOf(error)}`)
  }

  const entries: { path: string; type: string }[] = []
  await list({
    file,
    strict: true,
    onReadEntry: ({ path, type }) => entries.push({ path, type }),
  }).catch(() => Promise.reject(foreign))
  const isPlain = entries.every(({ type }) => type === 'File' || type === 'Directory')
  if (entries[0]?.path !== manifestFile || !isPlain) throw foreign
}

/** Unpacks a checked archive into a folder, as files of the current user. */
export function unpackArchive(file: string, folder: string): void {
  try {
    // In step, so that after a failure nothing is still being written to a folder that is to go.
    extract({ file, cwd: folder, strict: true, preserveOwner: false, sync: true })
  } catch (error) {
    throw new SetupError(`Cannot unpack ${file}: ${causeOf(error)}`)
  }
}
