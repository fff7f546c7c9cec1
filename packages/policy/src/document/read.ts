import { InputError, limits, oneLine, readJson, tooDeep } from '@keyward/chains'
import { Lexer, Parser, parseDocument } from 'yaml'

/** No part of a policy has a tenth as many, and YAML checks keys in quadratic time. */
const maxFields = 200

/** Parses the text of a policy, JSON or YAML, keeping addresses and amounts exactly as written. */
export function readPolicyText(text: string, path = 'body'): unknown {
  if (text.trim() === '') throw new InputError(path, 'is empty; send a policy as JSON or YAML')
  const isJson = /^\s*\{\s*["}]/.test(text)
  if (isJson) return readJson(text, { exactIntegers: true, ...(path !== 'body' && { path }) })

  const source = text.replace(/\r\n?/g, '\n')
  checkSize(source, path)
  // Under the failsafe schema every scalar is text, so 0x12… and 2000000000000000000001 survive.
  const document = parseDocument(source, { schema: 'failsafe', merge: true })
  const [problem] = [...document.errors, ...document.warnings]
  try {
    if (problem) throw problem
    return document.toJS()
  } catch (error) {
    const [reason = ''] = (error as Error).message.split(/:?\n/, 1)
    throw new InputError(path, `is not valid YAML: ${oneLine(reason, 200)}`)
  }
}

function checkSize(source: string, path: string): void {
  const parser = new Parser()
  for (const lexeme of new Lexer().lex(source)) {
    Array.from(parser.next(lexeme))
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
