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
# Put your router's address in both rules, and its function in the second.
rules:
  - name: approve the router
    effect: allow
    match:
      assets: [USDC]
      spenders: ["0x0000000000000000000000000000000000000001"]
      maxFee: 0.005 ETH
  - name: swap for itself
    effect: allow
    match:
      contracts: ["0x0000000000000000000000000000000000000001"]
      maxFee: 0.005 ETH
    abi: ["function swap(address to, uint256 minOut)"]
    when: call.args.to == wallet.address
budgets:
  - { name: volume, assets: [USDC], limit: 10000 USDC, window: 24h }
  - { name: pace, count: 60, window: 1h }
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
