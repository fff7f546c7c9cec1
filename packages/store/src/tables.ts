// What other packages build their own tables and queries on.
export { createdAt, ids, time } from './database/columns.ts'
export { events } from './event/event.sql.ts'
