export { type Courier, webhookWorkflow } from './deliver.ts'
export {
  deliveryQuerySchema,
  listDeliveries,
  pruneDeliveries,
  replayDeliveries,
  replayDeliveriesCommand,
  replaySchema,
} from './delivery.ts'
export { Destinations, listOf, readNetworks } from './destination.ts'
export { hintWebhooks } from './hints.ts'
export type { Webhook } from './webhook.sql.ts'
export {
  createWebhook,
  createWebhookCommand,
  deleteWebhook,
  deleteWebhookCommand,
  getWebhook,
  listWebhooks,
  newWebhookSchema,
  rotateSecret,
  rotateSecretCommand,
  rotationSchema,
  updateWebhook,
  updateWebhookCommand,
  webhookPatchSchema,
} from './webhook.ts'
