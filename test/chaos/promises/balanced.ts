/** 9. The books equal the chain, and say of each transfer that it came or went once. */
export function* balanced({ wallets, books, holdings, transfers, usdc, events }) {
  const confirmed = books.filter(({ status }) => status === 'confirmed')
  for (const { id, address } of wallets) {
    const own = confirmed.filter(({ wallet_id }) => wallet_id === id)
    for (const [asset, held] of Object.entries(holdings[id])) {
      const sum = own
        .filter((row) => row.asset === asset)
        .reduce(
          (all, { direction, amount }) => all + BigInt(direction === 'in' ? amount : `-${amount}`),
          0n,
        )
      if (sum !== held) yield `${id} has ${held} of ${asset}, and its books say ${sum}`
    }
    // An adjustment would make any sum right, so the rows themselves are compared too.
    const logged = transfers
      .filter(({ from, amount }) => from === address && amount > 0)
      .map(({ hash, amount }) => `${hash} ${amount}`)
    const booked = own
      .filter(({ direction, asset }) => direction === 'out' && asset.endsWith(usdc))
      .map(({ tx_hash, amount }) => `${tx_hash} ${amount}`)
    if (`${logged.sort()}` !== `${booked.sort()}`)
      yield `${id} sent [${logged}], and its books have [${booked}]`
    const unexplained = own.filter(
      ({ kind, direction }) => kind === 'adjustment' && direction === 'out',
    )
    for (const { amount, asset } of unexplained)
      yield `${id} lost ${amount} of ${asset} by an adjustment`
  }
  const received = events.filter(({ type }) => type === 'transfer.received')
  for (const { id } of books.filter(
    ({ direction, kind }) => direction === 'in' && kind === 'transfer',
  )) {
    const count = received.filter(({ subject_id }) => subject_id === id).length
    if (count !== 1) yield `${id} was announced ${count} times`
  }
}
