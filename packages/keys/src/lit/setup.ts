import { ProviderError } from '../error.ts'
import { litAction } from './action.ts'
import { callLit, type LitAccess } from './client.ts'

/** Makes a group that holds only Keyward's action, and a usage key that works only in it. */
export async function setUpLit(
  account: LitAccess,
): Promise<{ groupId: number; cid: string; apiKey: string }> {
  // None of these is idempotent, so none is retried.
  const call = <Reply>(name: string, body: unknown): Promise<Reply> =>
    callLit(account, name, body, Date.now() + 60_000)
  const about = { name: 'Keyward', description: 'Signs digests that Keyward has judged' }

  const cid = await call<string>('get_lit_action_ipfs_id', litAction)
  await call('add_action', { action_ipfs_cid: cid, ...about })
  const group = await call<{ group_id?: string }>('add_group', {
    group_name: about.name,
    group_description: about.description,
    pkp_ids_permitted: [],
    cid_hashes_permitted: [],
  })
  const groupId = Number(group.group_id)
  // Group 0 stands for every group: such a key could run any code, and so export every wallet.
  if (!Number.isSafeInteger(groupId) || groupId < 1) {
    throw new ProviderError('unavailable', 'its answer has no usable group id')
  }
  await call('add_action_to_group', { group_id: groupId, action_ipfs_cid: cid })
  const { usage_api_key: apiKey } = await call<{ usage_api_key?: string }>('add_usage_api_key', {
    ...about,
    can_create_groups: false,
    can_delete_groups: false,
    can_create_pkps: true,
    manage_ipfs_ids_in_groups: [],
    add_pkp_to_groups: [groupId],
    remove_pkp_from_groups: [],
    execute_in_groups: [groupId],
  })
  if (!apiKey) throw new ProviderError('unavailable', 'its answer has no usage key')
  return { groupId, cid, apiKey }
}
