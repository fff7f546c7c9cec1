import { InputError, limits, oneLine, readJson, tooDeep } from '@keyward/chains'
import { yaml } from '../library.cjs'

/** No part of a policy has a tenth as many, and YAML checks keys in quadratic time. */
const maxFields = 200

/** Parses the text of a policy, JSON or YAML, keeping addresses and amounts exactly as written. */
export function readPolicyText(text: string, path = 'body'): unknown {
  if (text.trim() === '') throw new InputError(path, 'is empty; send a policy as JSON or YAML')
  const isJson = /^\s*\{\s*["}]/.test(text)
  if (/^\s*\/[/*]/.test(text))
    throw new InputError(path, 'starts with a comment, which JSON cannot have')
  if (isJson) return readJson(text, { exactIntegers: true, ...(path !== 'body' && { path }) })

  const source = text.replace(/\r\n?/g, '\n')
  checkSize(source, path)
  // Under the failsafe schema every scalar is text, so 0x12… and 2000000000000000000001 survive.
  const options = { schema: 'failsafe', merge: true, prettyErrors: false }
  const document = yaml().parseDocument(source, options)
  const [problem] = [...document.errors, ...document.warnings]
  if (problem) throw invalid(path, source, problem.message, problem.pos[0])
  try {
    const value: unknown = document.toJS()
    if (JSON.stringify(value).length <= 2 * limits.bodyBytes) return value
  } catch {
    // Aliases that nest too often, or refer to themselves or to nothing.
    throw new InputError(path, 'is not valid YAML: an alias cannot be resolved')
  }
  throw new InputError(path, 'is larger than 2 MB with its aliases written out', 'too_large')
}

function invalid(path: string, source: string, reason: string, offset: number): InputError {
  const line = source.slice(0, offset).split('\n').length
  const clue = source.includes('\u00a0')
    ? '; it has no-break spaces, which YAML takes for text'
    : ''
  return new InputError(path, `is not valid YAML: ${oneLine(reason, 200)}, at line ${line}${clue}`)
}

function checkSize(source: string, path: string): void {
  const { Lexer, Parser } = yaml()
  const parser = new Parser()
  for (const lexeme of new Lexer().lex(source)) {
    // The library goes on after an error, and takes seconds over a text full of them.
    for (const token of parser.next(lexeme)) {
      if (token.type === 'error') throw invalid(path, source, token.message, token.offset)
    }
    // The stack also holds the document and the scalar being read.
    if (parser.stack.length > limits.nesting + 2) throw tooDeep(path)
    for (const node of parser.stack.slice(-2)) {
      if (!('items' in node)) continue
      const isMap = node.type === 'block-map' || ('start' in node && node.start.source === '{')
      const max = isMap ? maxFields : limits.listEntries
      // A trailing comma or comment can add an empty item.
      if (node.items.length <= max + 1) continue
      const what = isMap ? 'an object with more fields' : 'a list with more entries'
      throw new InputError(path, `has ${what} than the limit of ${max}`, 'too_large')
    }
  }
}
