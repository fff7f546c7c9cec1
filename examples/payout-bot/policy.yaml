name: payout bot
rules:
  - name: pay staff
    effect: allow
    match:
      assets: [USDC]
      payees:
        - 0x70997970C51812dc3A010C7d01b50e0d17dc79C8
        - 0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC
      maxFee: 0.01 ETH
  - name: large
    effect: review
    match: { assets: [USDC], minAmount: 100 USDC }
budgets:
  - { name: daily, assets: [USDC], limit: 500 USDC, window: 24h }
