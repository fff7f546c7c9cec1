import { readConnectSettings } from '@keyward/connect'
import { openPay } from '@keyward/pay'
import { createPayments } from '@keyward/payments'
import { httpHandler } from './http.ts'
import { variables } from './runtime.ts'

export const handler = httpHandler(createPayments, {
  pay: await openPay(variables),
  connect: readConnectSettings(variables),
})
