/**
 * The Lit Action. It runs in Lit's enclave, which hands it the key, and gives back only the public
 * key and a signature. Lit permits it by the hash of this text: after any change, even to a space,
 * every installation has to run `keyward providers setup lit` again and move its PKPs.
 */
export const litAction = `async function main({ pkpId, digest }) {
  if (!pkpId) return { keyward: 1 }
  const key = new ethers.utils.SigningKey(await Lit.Actions.getPrivateKey({ pkpId }))
  if (!digest) return { publicKey: key.publicKey }
  if (!ethers.utils.isHexString(digest, 32)) throw new Error('digest must be 32 bytes')
  const { r, s, recoveryParam } = key.signDigest(digest)
  return { r, s, recovery: recoveryParam }
}
`
