import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const root = join(import.meta.dirname, '..', '..')
const dist = 'packages/cli/dist'
export const builtBundle = join(root, dist, 'keyward.js')

/** Ways to break Keyward from outside, for one run, which the checker has to notice. */
export const sabotages = {
  /** Budgets go on counting, and are never short. */
  budget: {
    async database({ query }) {
      const [{ source }] = await query(
        `select pg_get_functiondef('change_budgets'::regproc) as source`,
      )
      const [patched] = patchOnce([source], /if found then/g, 'if false then')
      await query(patched)
    },
  },

  /** A queue broadcasts its transactions, and stores them afterwards. */
  'send-first': {
    bundle: (folder) =>
      patchedBundle(
        folder,
        /const \w+ = await saveAll\((signer\d*), (changes\d*)\)\.catch/g,
        `for (const { before, step } of $2) {
          if (step.signed)
            await $1.nodes.request(before.chain, 'eth_sendRawTransaction', [step.signed.raw])
              .catch(() => {});
        }
        $&`,
      ),
  },

  /** A queue finds its obstacles, and they are never stored. */
  silence: {
    async database({ query }) {
      await query(`
        create function forget_obstacles() returns trigger language plpgsql as $$
        begin
          new.obstacles = '[]';
          new.obstacle = null;
          return new;
        end $$`)
      await query(`
        create trigger forget_obstacles before update on queues
        for each row execute function forget_obstacles()`)
    },
  },
}

function patchOnce(texts, pattern, replacement) {
  const places = texts.flatMap((text) => text.match(pattern) ?? []).length
  if (places !== 1) throw new Error(`The patch needs ${pattern} once, and found it ${places} times`)
  return texts.map((text) => text.replace(pattern, replacement))
}

function patchedBundle(folder, pattern, replacement) {
  // The folder also has chunks of earlier builds. This lists those of the latest.
  const names = readFileSync(join(root, dist, '.npmignore'), 'utf8').match(/(?<=^!).+/gm)
  const sources = names.map((name) => readFileSync(join(root, dist, name), 'utf8'))
  mkdirSync(join(folder, dist), { recursive: true })
  for (const [index, text] of patchOnce(sources, pattern, replacement).entries())
    writeFileSync(join(folder, dist, names[index]), text, { mode: 0o755 })
  for (const path of ['package.json', 'migrations', 'node_modules', 'packages/cli/node_modules'])
    symlinkSync(join(root, path), join(folder, path))
  writeFileSync(join(folder, dist, 'package.json'), '{"type": "module"}')
  return join(folder, dist, 'keyward.js')
}
