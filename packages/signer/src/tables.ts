// What other packages build their own tables and queries on.
export { requests } from './request/request.sql.ts'
export { transactions } from './request/transaction.sql.ts'
