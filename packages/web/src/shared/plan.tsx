import type { ReactNode } from 'react'
import type { Schemas } from '../client.ts'
import { useAmounts } from '../ui/data.tsx'

type Funding = Schemas['Funding']

const whereabouts: Record<Funding['status'], string> = {
  planned: 'No money has left.',
  bridging: 'The money is on its way.',
  arrived: 'The money has arrived.',
  partial: 'Too little arrived, or another token.',
  refunded: 'The bridge gave the money back.',
  lost: 'The money is still with the bridge.',
}

/** The bridge that a payment takes first: its steps, its cost, and where the money is. */
export function Plan({ funding }: { funding: Funding }): ReactNode {
  const { steps, cost, maxFee, seconds, status, received = [] } = funding
  const amountOf = useAmounts()
  return (
    <>
      <ol>
        {steps.map((step) => (
          <li key={step}>{step}</li>
        ))}
      </ol>
      <p>
        It costs at most <strong>{amountOf(cost.asset, cost.amount)}</strong> and{' '}
        {amountOf(maxFee.asset, maxFee.amount)}, and takes about {Math.ceil(seconds / 60)} min.
      </p>
      <p>
        {whereabouts[status]}{' '}
        {received.map(({ asset, amount }) => `Received ${amountOf(asset, amount)}.`).join(' ')}
      </p>
    </>
  )
}
