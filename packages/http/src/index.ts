export { type App, type AppSettings, createApp } from './app.ts'
export { consoleCookie } from './console-token.ts'
export { csv } from './csv.ts'
export { json, problem, problemSchema } from './problem.ts'
export {
  type AnyRoute,
  created,
  deletedSchema,
  type Input,
  type PublicRoute,
  pageOf,
  publicRoute,
  type Route,
  route,
  showPage,
  time,
  waitSchema,
} from './route.ts'
