import {
  type Command,
  changeListCommand,
  createApiKeyCommand,
  createListCommand,
  createPolicyCommand,
  createUserCommand,
  deleteListCommand,
  deletePolicyCommand,
  freezeWalletCommand,
  revokeApiKeyCommand,
  unfreezeWalletCommand,
  updateApiKeyCommand,
  updatePolicyCommand,
  updateTenantCommand,
  updateUserCommand,
  updateWalletCommand,
} from '@keyward/admin'
import { revokeUserCommand, updateLoginOptionsCommand } from '@keyward/auth'
import type { Core } from '@keyward/core'
import { updateQueueCommand } from '@keyward/sending'
import {
  createWalletCommand,
  exportWalletCommand,
  importWalletCommand,
  requestWalletCommand,
} from '@keyward/signer'
import {
  createWebhookCommand,
  deleteWebhookCommand,
  replayDeliveriesCommand,
  rotateSecretCommand,
  updateWebhookCommand,
} from '@keyward/webhooks'

const all: readonly Command<{ id: string }, Core>[] = [
  updateTenantCommand,
  updateLoginOptionsCommand,
  createApiKeyCommand,
  updateApiKeyCommand,
  revokeApiKeyCommand,
  createUserCommand,
  updateUserCommand,
  revokeUserCommand,
  createWalletCommand,
  requestWalletCommand,
  importWalletCommand,
  exportWalletCommand,
  updateWalletCommand,
  freezeWalletCommand,
  unfreezeWalletCommand,
  updateQueueCommand,
  createPolicyCommand,
  updatePolicyCommand,
  deletePolicyCommand,
  createListCommand,
  changeListCommand,
  deleteListCommand,
  createWebhookCommand,
  updateWebhookCommand,
  deleteWebhookCommand,
  rotateSecretCommand,
  replayDeliveriesCommand,
]

/** Every administrative change, by the name that its input is stored under. */
export const commands = new Map(all.map((command) => [command.name, command]))
