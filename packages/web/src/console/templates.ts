/** Policies to start from, by the name that they have in the address. */
export const templates: Readonly<Record<string, { title: string; text: string }>> = {
  payouts: {
    title: 'Payout bot',
    text: `name: payout bot
rules:
  - name: pay staff
    effect: allow
    match:
      assets: [USDC]
      # Put your own payees here.
      payees: ["0x0000000000000000000000000000000000000001"]
      maxFee: 0.005 ETH
  - name: large
    effect: review
    match: { assets: [USDC], minAmount: 1000 USDC }
budgets:
  - { name: daily, assets: [USDC], limit: 5000 USDC, window: 24h }
`,
  },
  consumer: {
    title: 'Consumer wallet',
    text: `name: consumer wallet
rules:
  - name: sign in
    effect: allow
    match: { kinds: [message, login] }
  - name: one-click sign-in
    effect: allow
    match: { sources: [walletconnect], capabilities: true }
  - name: the owner grants capabilities
    effect: review
    approvers: [owner]
    match: { sources: [walletconnect], capabilities: true }
  - name: spend
    effect: allow
    match: { assets: [USDC, ETH], maxFee: 0.005 ETH }
  - name: ask the owner
    effect: review
    approvers: [owner]
    match: { sources: [walletconnect], kinds: [transaction, typedData] }
budgets:
  - { name: dollars, assets: [USDC], limit: 500 USDC, window: 24h }
  - { name: ether, assets: [ETH], limit: 0.2 ETH, window: 24h }
`,
  },
  trading: {
    title: 'Trading bot',
    text: `name: trading bot
# Put your router's address in the three places that have 0x0…01.
rules:
  - name: approve the router
    effect: allow
    match:
      assets: [USDC, WETH]
      spenders: ["0x0000000000000000000000000000000000000001"]
      maxFee: 0.005 ETH
  - name: swap at a fair price
    effect: allow
    match:
      contracts: ["0x0000000000000000000000000000000000000001"]
      maxFee: 0.005 ETH
    when: effects.receivedUsd * 100 >= effects.sentUsd * 99
budgets:
  - name: volume
    limit: 10000 USD
    window: 24h
    counts: outflow
    trustedSpenders: ["0x0000000000000000000000000000000000000001"]
  - { name: pace, count: 60, window: 1h }
`,
  },
  vault: {
    title: 'Vault',
    text: `name: vault
# Put your ERC-4626 vault's address in the four places that have 0x0…01.
rules:
  - name: approve the vault
    effect: allow
    match:
      assets: [USDC]
      spenders: ["0x0000000000000000000000000000000000000001"]
      maxFee: 0.005 ETH
  - name: deposit
    effect: allow
    match:
      contracts: ["0x0000000000000000000000000000000000000001"]
      maxFee: 0.005 ETH
    abi: ["function deposit(uint256 assets, address receiver)"]
    spends: [{ asset: USDC, amount: assets }]
    when: call.args.receiver == wallet.address
  - name: withdraw
    effect: allow
    match:
      contracts: ["0x0000000000000000000000000000000000000001"]
      maxFee: 0.005 ETH
    abi:
      - function withdraw(uint256 assets, address receiver, address owner)
      - function redeem(uint256 shares, address receiver, address owner)
    when: call.args.receiver == wallet.address
budgets:
  - name: deposits
    assets: [USDC]
    limit: 50000 USDC
    window: 7d
    counts: outflow
    trustedSpenders: ["0x0000000000000000000000000000000000000001"]
`,
  },
  treasury: {
    title: 'Treasury',
    text: `name: treasury
# It needs two lists: keyward lists import suppliers …, and keyward lists ofac SDN.XML.
rules:
  - name: pay suppliers
    effect: allow
    match: { payees: ["list:suppliers"], maxFee: 20 USD }
  - name: sanctions
    effect: deny
    match: { recipients: ["list:ofac"] }
  - name: no NFTs leave
    effect: deny
    match: { nfts: true }
  - name: first payment
    effect: review
    match: { newRecipient: true }
  - name: large
    effect: review
    approvals: 2
    match: { minAmount: 10000 USD }
budgets:
  - { name: daily, limit: 50000 USD, window: 24h, counts: outflow }
  - { name: each supplier, limit: 25000 USD, window: 30d, per: recipient }
`,
  },
  pay: {
    title: 'Pay only',
    text: `name: pay only
rules:
  - name: pay links
    effect: allow
    match: { sources: [pay], assets: [USDC], maxAmount: 100 USDC, maxFee: 0.005 ETH }
budgets:
  - { name: daily, assets: [USDC], limit: 250 USDC, window: 24h }
`,
  },
}
