/**
 * Asks the database about each signature at the moment it turns up outside Keyward, and holds up
 * its receiver meanwhile. Afterwards a record that came too late looks like one that came in time.
 */
export function witnessOf({ database }) {
  const sightings = []
  async function see(where, signed) {
    const [{ found }] = await database.query(
      `select exists (select from transactions where $1 in (raw, hash))
        or exists (select from requests where strpos(concat(result, sending), $1) > 0) as found`,
      [signed],
    )
    sightings.push({ where, signed, wasStored: found })
  }
  return { sightings, see }
}
