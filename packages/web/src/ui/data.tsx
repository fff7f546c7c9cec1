import { type ReactNode, useState } from 'react'
import useSWR, { type SWRResponse } from 'swr'
import { keyward, type Page, type Schemas } from '../client.ts'
import { describe, visible } from './text.ts'

/** Reads something and keeps it fresh. No text in it can hide or reorder itself. */
export function useData<Data>(
  key: unknown[],
  read: () => Promise<Data>,
  seconds = 3,
): SWRResponse<Data, Error> {
  const options = { refreshInterval: seconds * 1000, dedupingInterval: 0, errorRetryInterval: 5000 }
  return useSWR(key, async () => visible(await read()), options)
}

/** The tokens that Keyward knows, once they have been read. */
export function useTokens(): Schemas['Token'][] | undefined {
  return useData(['tokens'], () => keyward.listTokens(), 0).data?.data
}

/** The symbols of those tokens as a list's options, USDC first. */
export function useSymbols(): [string, string][] {
  const symbols = new Set(['USDC', ...(useTokens() ?? []).map(({ symbol }) => symbol)])
  return [...symbols].map((symbol) => [symbol, symbol])
}

/** Gives a function that writes an amount of an asset for people. */
export function useAmounts(): (asset: string, amount: string) => string {
  const tokens = useTokens() ?? []
  return (asset, amount) => describe(tokens, asset, amount)
}

export function Failure({ error }: { error: Error | undefined }): ReactNode {
  return (
    error && (
      <p role="alert" className="notice bad">
        {visible(error.message)}
      </p>
    )
  )
}

/** Shows data, or that it is loading, or why it could not be read. */
export function Loaded<Data>({
  from,
  children,
}: {
  from: SWRResponse<Data, Error>
  children(data: Data): ReactNode
}): ReactNode {
  const { data, error, mutate } = from
  return (
    <>
      {error && (
        <div className="row spread">
          <Failure error={error} />
          <button type="button" onClick={() => mutate()}>
            Try again
          </button>
        </div>
      )}
      {data !== undefined
        ? children(data)
        : !error && (
            <p role="status" className="blank">
              Loading…
            </p>
          )}
    </>
  )
}

interface ListProps<Item> {
  /** Names the list, with everything that it depends on. */
  readonly of: unknown[]
  read(page: { cursor?: string }): Promise<Page<Item>>
  readonly empty: string
  /** How often it is read again. */
  readonly seconds?: number
  children(items: Item[]): ReactNode
}

/** A list that is read a page at a time. It starts over when what it is of changes. */
export function List<Item>(props: ListProps<Item>): ReactNode {
  return <Pager key={JSON.stringify(props.of)} {...props} />
}

function Pager<Item>({ of, read, empty, seconds, children }: ListProps<Item>): ReactNode {
  const [cursors, setCursors] = useState<string[]>([])
  const cursor = cursors.at(-1)
  return (
    <Loaded from={useData([...of, cursor], () => read(cursor ? { cursor } : {}), seconds)}>
      {({ data, nextCursor }) => (
        <>
          {data.length > 0 ? children(data) : <p className="blank">{empty}</p>}
          {(cursor || nextCursor) && (
            <div className="row">
              <button
                type="button"
                disabled={!cursor}
                onClick={() => setCursors(cursors.slice(0, -1))}
              >
                Newer
              </button>
              <button
                type="button"
                disabled={!nextCursor}
                onClick={() => setCursors([...cursors, nextCursor ?? ''])}
              >
                Older
              </button>
            </div>
          )}
        </>
      )}
    </Loaded>
  )
}
