// What other packages build their own tables and queries on.
export { workColumns } from './work.sql.ts'
