import type { ReactNode } from 'react'
import { createRoot } from 'react-dom/client'
import { isConsole } from './client.ts'

function load(): Promise<{ App(): ReactNode }> {
  if (isConsole) return import('./console/app.tsx')
  if (location.pathname.startsWith('/checkout/')) return import('./checkout/app.tsx')
  return import('./wallet/app.tsx')
}

const { App } = await load()
const root = document.getElementById('root') as HTMLElement
function onUncaughtError(error: unknown): void {
  console.error(error)
  setTimeout(() => root.replaceChildren('This page has failed. Reload it to go on.'))
}
createRoot(root, { onUncaughtError }).render(<App />)
