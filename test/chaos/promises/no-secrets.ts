/** 6. No secret of the run is in any table or log: as it is, in hex or in base64. */
export function* noSecrets({ secrets, texts }) {
  for (const [place, text] of Object.entries(texts)) {
    const lowered = text.toLowerCase()
    for (const [name, secret] of Object.entries(secrets)) {
      const isFound =
        hasPlain(text, secret) ||
        bytesOf(secret).some(
          (bytes) =>
            lowered.includes(bytes.toString('hex')) ||
            base64Of(bytes).some((form) => text.includes(form)),
        )
      if (isFound) yield `${name} is in ${place}`
    }
  }
}

/** Six digits turn up by chance inside hashes and timestamps, so a code has to stand alone. */
function hasPlain(text, secret) {
  if (!/^\d{6}$/.test(secret)) return text.includes(secret)
  return new RegExp(`(?<![\\w.-])${secret}(?![\\w-])`).test(text)
}

/** A secret's text, and the bytes that it spells, if it is hex. */
function bytesOf(secret) {
  const [, digits] = /^(?:0x)?((?:[\da-f]{2}){16,})$/i.exec(secret) ?? []
  return digits ? [Buffer.from(digits), Buffer.from(digits, 'hex')] : [Buffer.from(secret)]
}

/** Inside a longer value, bytes can start at three offsets. Their neighbours blur both ends. */
function base64Of(bytes) {
  return [0, 1, 2].flatMap((offset) => {
    const shifted = Buffer.concat([Buffer.alloc(offset), bytes])
    const [start, end] = [Math.ceil((offset * 4) / 3), Math.floor((shifted.length * 4) / 3)]
    return ['base64', 'base64url'].map((alphabet) => shifted.toString(alphabet).slice(start, end))
  })
}
