// Made by `npm run sdk:generate` from the server's schemas. Do not edit.
import type { Pages } from './pages.ts'
import type { CallOptions, Endpoint } from './transport.ts'

/** Every route of the API. Path parameters come first, then the body, then the query. */
export interface Operations {
  /** Ask a wallet to sign or send. */
  submitRequest(
    id: string,
    body: Schemas['SubmitRequestBody'],
    options?: CallOptions,
  ): Promise<Schemas['Request']>
  /** List requests. */
  listRequests(
    query?: Schemas['ListRequestsQuery'],
    options?: CallOptions,
  ): Pages<Schemas['Request']>
  /** Read a request. */
  getRequest(
    id: string,
    query?: Schemas['GetRequestQuery'],
    options?: CallOptions,
  ): Promise<Schemas['Request']>
  /**
   * Approve a waiting request.
   * With the last approval it is judged again, and signed if it still passes.
   */
  approveRequest(
    id: string,
    body?: Schemas['ApproveRequestBody'],
    options?: CallOptions,
  ): Promise<Schemas['Request']>
  /** Reject a waiting request. */
  rejectRequest(
    id: string,
    body?: Schemas['RejectRequestBody'],
    options?: CallOptions,
  ): Promise<Schemas['Request']>
  /**
   * Withdraw a request.
   * A transaction that is signed is raced by one that does nothing, and may still win.
   */
  cancelRequest(
    id: string,
    body?: Schemas['CancelRequestBody'],
    options?: CallOptions,
  ): Promise<Schemas['Request']>
  /**
   * Say whether the chain has a send that the database has no record of.
   * For a send whose obstacle is `maybe_sent` or `nonce_unexplained`, as after a restore.
   */
  settleRequest(
    id: string,
    body: Schemas['SettleRequestBody'],
    options?: CallOptions,
  ): Promise<Schemas['Request']>
  /** Have a transaction in flight sent again with a higher fee. */
  speedUpRequest(id: string, options?: CallOptions): Promise<Schemas['Request']>
  /** Submit a send that ended without effect again, as a new request. */
  retryRequest(id: string, options?: CallOptions): Promise<Schemas['Request']>
  /**
   * Use a wallet as an Ethereum JSON-RPC provider.
   * The chain id is decimal. Refusals come as JSON-RPC errors with EIP-1193 codes.
   */
  callRpc(
    id: string,
    chainId: string | number,
    body: Schemas['CallRpcBody'],
    options?: CallOptions,
  ): Promise<Schemas['CallRpcReply']>
  /** See whether a transaction needs funds from another chain, and what that takes. */
  prepareBridge(
    id: string,
    body: Schemas['PrepareBridgeBody'],
    options?: CallOptions,
  ): Promise<Schemas['PreparedBridge']>
  /**
   * Send a transaction, after bridging what it lacks.
   * It is one request. Its `sending.funding` says where the money is.
   */
  executeBridge(
    id: string,
    body: Schemas['ExecuteBridgeBody'],
    options?: CallOptions,
  ): Promise<Schemas['Request']>
  /**
   * Make a wallet a smart account on one chain, at the same address.
   * It needs a rule that allows the kind `delegation`.
   */
  upgradeWallet(
    id: string,
    body: Schemas['UpgradeWalletBody'],
    options?: CallOptions,
  ): Promise<Schemas['Request']>
  /**
   * Create a wallet.
   * It signs nothing until a policy allows it.
   */
  createWallet(body: Schemas['CreateWalletBody'], options?: CallOptions): Promise<Schemas['Wallet']>
  /** List wallets. */
  listWallets(query?: Schemas['ListWalletsQuery'], options?: CallOptions): Pages<Schemas['Wallet']>
  /** Make a wallet of a private key, or of a key in AWS KMS. */
  importWallet(body: Schemas['ImportWalletBody'], options?: CallOptions): Promise<Schemas['Wallet']>
  /** Read a wallet. */
  getWallet(id: string, options?: CallOptions): Promise<Schemas['Wallet']>
  /** Change a wallet's label, policies or bridging. */
  updateWallet(
    id: string,
    body?: Schemas['UpdateWalletBody'],
    options?: CallOptions,
  ): Promise<Schemas['Wallet']>
  /** Stop a wallet from signing. */
  freezeWallet(id: string, options?: CallOptions): Promise<Schemas['Wallet']>
  /** Let a frozen wallet sign again. */
  unfreezeWallet(id: string, options?: CallOptions): Promise<Schemas['Wallet']>
  /**
   * Take a copy of your wallet's private key.
   * It takes the tenant's allowKeyExport and a fresh login. No policy binds the copy.
   */
  exportWallet(
    id: string,
    body: Schemas['ExportWalletBody'],
    options?: CallOptions,
  ): Promise<Schemas['ExportWalletReply']>
  /** See what is left of the budgets that apply to the caller's requests. */
  listBudgets(
    id: string,
    query?: Schemas['ListBudgetsQuery'],
    options?: CallOptions,
  ): Pages<Schemas['Budget']>
  /** List the wallets that a remote provider has not finished, or failed to make. */
  listWalletCreations(
    query?: Schemas['ListWalletCreationsQuery'],
    options?: CallOptions,
  ): Pages<Schemas['ListWalletCreationsItem']>
  /** See how a wallet's queue on a chain (CAIP-2) stands. */
  getQueue(id: string, chain: string, options?: CallOptions): Promise<Schemas['Queue']>
  /** Pause or resume a queue, or change its retry strategy. */
  updateQueue(
    id: string,
    chain: string,
    body?: Schemas['UpdateQueueBody'],
    options?: CallOptions,
  ): Promise<Schemas['Queue']>
  /** List what has moved in and out of wallets. */
  listTransfers(
    query?: Schemas['ListTransfersQuery'],
    options?: CallOptions,
  ): Pages<Schemas['Transfer']>
  /** Export the books as CSV, with opening and closing balances. */
  exportTransfers(
    query?: Schemas['ExportTransfersQuery'],
    options?: CallOptions,
  ): AsyncIterable<string>
  /** Read a transfer. */
  getTransfer(id: string, options?: CallOptions): Promise<Schemas['Transfer']>
  /** List who can take a wallet's tokens, and how many. */
  listAllowances(id: string, options?: CallOptions): Promise<Schemas['Allowances']>
  /**
   * Send the transaction that ends an allowance.
   * It is an approval of zero, and the wallet's policies judge it as one.
   */
  revokeAllowance(
    id: string,
    body: Schemas['RevokeAllowanceBody'],
    options?: CallOptions,
  ): Promise<Schemas['Request']>
  /**
   * Pair a wallet with a dapp by its wc: URI.
   * The dapp's requests are then yours: they answer to your policies, and end with your credential.
   */
  createConnection(
    id: string,
    body: Schemas['CreateConnectionBody'],
    options?: CallOptions,
  ): Promise<Schemas['Connection']>
  /** List connections to dapps. */
  listConnections(
    query?: Schemas['ListConnectionsQuery'],
    options?: CallOptions,
  ): Pages<Schemas['Connection']>
  /** Read a connection. */
  getConnection(
    id: string,
    query?: Schemas['GetConnectionQuery'],
    options?: CallOptions,
  ): Promise<Schemas['Connection']>
  /** Change a session's chains or methods, or switch its chain or wallet. */
  updateConnection(
    id: string,
    body?: Schemas['UpdateConnectionBody'],
    options?: CallOptions,
  ): Promise<Schemas['Connection']>
  /**
   * End a connection.
   * Its waiting requests are cancelled at once, whether or not a worker is running.
   */
  disconnect(id: string, options?: CallOptions): Promise<Schemas['Connection']>
  /** Approve a dapp's proposal, with all that is on offer or with other chains and methods. */
  approveConnection(
    id: string,
    body?: Schemas['ApproveConnectionBody'],
    options?: CallOptions,
  ): Promise<Schemas['Connection']>
  /** Reject a dapp's proposal. */
  rejectConnection(id: string, options?: CallOptions): Promise<Schemas['Connection']>
  /** Create a policy from JSON or YAML. */
  createPolicy(
    body: Schemas['PolicyDocument'] | string | Uint8Array,
    options?: CallOptions,
  ): Promise<Schemas['Policy']>
  /** List policies. */
  listPolicies(
    query?: Schemas['ListPoliciesQuery'],
    options?: CallOptions,
  ): Pages<Schemas['Policy']>
  /** Read the version of a policy that is in force. */
  getPolicy(id: string, options?: CallOptions): Promise<Schemas['Policy']>
  /**
   * Save a new version of a policy.
   * It holds from the next request on. What its budgets have counted stays counted.
   */
  updatePolicy(
    id: string,
    body: Schemas['PolicyDocument'] | string | Uint8Array,
    query?: Schemas['UpdatePolicyQuery'],
    options?: CallOptions,
  ): Promise<Schemas['Policy']>
  /** Delete a policy that nothing uses. */
  deletePolicy(id: string, options?: CallOptions): Promise<Schemas['DeletePolicyReply']>
  /** List the versions of a policy. */
  listPolicyVersions(
    id: string,
    query?: Schemas['ListPolicyVersionsQuery'],
    options?: CallOptions,
  ): Pages<Schemas['Policy']>
  /** Check a policy, in JSON or YAML, without saving it. */
  checkPolicy(
    body: Schemas['PolicyDocument'] | string | Uint8Array,
    options?: CallOptions,
  ): Promise<Schemas['CheckPolicyReply']>
  /**
   * See what would happen to a request.
   * Nothing is signed or reserved. `policy` and `apiKeyId` are for admins and viewers.
   */
  dryRun(
    id: string,
    body: Schemas['DryRunBody'],
    options?: CallOptions,
  ): Promise<Schemas['DryRunReply']>
  /** See which past requests a draft of a policy would have judged differently. */
  replayPolicy(
    id: string,
    body: Schemas['PolicyDocument'] | string | Uint8Array,
    query?: Schemas['ReplayPolicyQuery'],
    options?: CallOptions,
  ): Promise<Schemas['ReplayPolicyReply']>
  /** Create a named list of addresses, for policies to share. */
  createList(body: Schemas['CreateListBody'], options?: CallOptions): Promise<Schemas['List']>
  /** List the named lists. */
  listLists(query?: Schemas['ListListsQuery'], options?: CallOptions): Pages<Schemas['List']>
  /** Read a named list. */
  getList(id: string, options?: CallOptions): Promise<Schemas['List']>
  /** Delete a list that no policy names. */
  deleteList(id: string, options?: CallOptions): Promise<Schemas['DeleteListReply']>
  /** List or search a list's addresses. */
  listListEntries(
    id: string,
    query?: Schemas['ListListEntriesQuery'],
    options?: CallOptions,
  ): Pages<Schemas['ListEntry']>
  /**
   * Add addresses to a list and remove others, all or none.
   * Policies go by it from their next request on.
   */
  changeList(
    id: string,
    body?: Schemas['ChangeListBody'],
    options?: CallOptions,
  ): Promise<Schemas['List']>
  /** Create an API key. */
  createApiKey(body: Schemas['CreateApiKeyBody'], options?: CallOptions): Promise<Schemas['ApiKey']>
  /** List API keys. */
  listApiKeys(query?: Schemas['ListApiKeysQuery'], options?: CallOptions): Pages<Schemas['ApiKey']>
  /** Read an API key. */
  getApiKey(id: string, options?: CallOptions): Promise<Schemas['ApiKey']>
  /** Change an API key's name or limits. */
  updateApiKey(
    id: string,
    body?: Schemas['UpdateApiKeyBody'],
    options?: CallOptions,
  ): Promise<Schemas['ApiKey']>
  /**
   * Revoke an API key.
   * Its waiting requests are never signed, and its approvals no longer count.
   */
  revokeApiKey(id: string, options?: CallOptions): Promise<Schemas['ApiKey']>
  /** Mail a six-digit code. */
  startEmailLogin(
    body: Schemas['StartEmailLoginBody'],
    options?: CallOptions,
  ): Promise<Schemas['StartEmailLoginReply']>
  /** Log in with the code. The first time, this creates the user and a wallet. */
  logInWithEmail(
    body: Schemas['LogInWithEmailBody'],
    options?: CallOptions,
  ): Promise<Schemas['LoginResult']>
  /** Get the options for navigator.credentials.get. */
  startPasskeyLogin(
    body?: Schemas['StartPasskeyLoginBody'],
    options?: CallOptions,
  ): Promise<Schemas['StartPasskeyLoginReply']>
  /** Log in with a passkey's answer. */
  verifyPasskey(
    body: Schemas['VerifyPasskeyBody'],
    options?: CallOptions,
  ): Promise<Schemas['LoginResult']>
  /** Get a nonce for a sign-in message or an ID token. */
  createNonce(
    body?: Schemas['CreateNonceBody'],
    options?: CallOptions,
  ): Promise<Schemas['CreateNonceReply']>
  /** Log in with an Ethereum account. */
  logInWithSiwe(
    body?: Schemas['LogInWithSiweBody'],
    options?: CallOptions,
  ): Promise<Schemas['LoginResult']>
  /** Log in with an OIDC ID token, or the app's own JWT. */
  logInWithJwt(
    body: Schemas['LogInWithJwtBody'],
    options?: CallOptions,
  ): Promise<Schemas['LoginResult']>
  /**
   * Swap a refresh token for new tokens.
   * A refresh token that is used twice revokes its login.
   */
  refreshLogin(
    body: Schemas['RefreshLoginBody'],
    options?: CallOptions,
  ): Promise<Schemas['LoginResult']>
  /** Read your user, identities and wallets. */
  getMe(options?: CallOptions): Promise<Schemas['Me']>
  /** Get the options for navigator.credentials.create. */
  startNewPasskey(options?: CallOptions): Promise<Schemas['StartNewPasskeyReply']>
  /**
   * Add a way to log in.
   * It takes a fresh login, and one proof, as its login route would.
   */
  linkIdentity(
    body?: Schemas['LinkIdentityBody'],
    options?: CallOptions,
  ): Promise<Schemas['Identity']>
  /**
   * Remove a way to log in, unless it is the last.
   * It takes a fresh login. Your other logins that came through it end.
   */
  unlinkIdentity(id: string, options?: CallOptions): Promise<Schemas['UnlinkIdentityReply']>
  /** List where you are logged in. */
  listLogins(query?: Schemas['ListLoginsQuery'], options?: CallOptions): Pages<Schemas['Login']>
  /**
   * End a login, this one or another.
   * Its waiting requests are never signed, and its approvals no longer count.
   */
  revokeLogin(id: string, options?: CallOptions): Promise<Schemas['Login']>
  /**
   * Put all your wallets under a policy of your own.
   * It can only tighten the app's rules. What it holds for review is yours to approve.
   */
  createOwnPolicy(
    body: Schemas['PolicyDocument'] | string | Uint8Array,
    options?: CallOptions,
  ): Promise<Schemas['Policy']>
  /** List your own policies. */
  listOwnPolicies(options?: CallOptions): Pages<Schemas['Policy']>
  /** Change a policy of your own, after a fresh login. */
  updateOwnPolicy(
    id: string,
    body: Schemas['PolicyDocument'] | string | Uint8Array,
    options?: CallOptions,
  ): Promise<Schemas['Policy']>
  /** Delete a policy of your own, after a fresh login. */
  deleteOwnPolicy(id: string, options?: CallOptions): Promise<Schemas['DeleteOwnPolicyReply']>
  /**
   * Give a bot an expiring key to your wallets, under a policy of its own.
   * It takes a fresh login. The bot also answers to every policy that you do.
   */
  createGrant(body: Schemas['CreateGrantBody'], options?: CallOptions): Promise<Schemas['Grant']>
  /** List your grants. */
  listGrants(query?: Schemas['ListGrantsQuery'], options?: CallOptions): Pages<Schemas['Grant']>
  /** Read a grant. */
  getGrant(id: string, options?: CallOptions): Promise<Schemas['Grant']>
  /**
   * Revoke a grant.
   * Its waiting requests are never signed.
   */
  revokeGrant(id: string, options?: CallOptions): Promise<Schemas['Grant']>
  /** Create a user. */
  createUser(body?: Schemas['CreateUserBody'], options?: CallOptions): Promise<Schemas['User']>
  /** List users, or find one by the app's own id. */
  listUsers(query?: Schemas['ListUsersQuery'], options?: CallOptions): Pages<Schemas['User']>
  /** Read a user. */
  getUser(id: string, options?: CallOptions): Promise<Schemas['User']>
  /** Change a user's external id or policies. */
  updateUser(
    id: string,
    body?: Schemas['UpdateUserBody'],
    options?: CallOptions,
  ): Promise<Schemas['User']>
  /**
   * Revoke all logins and grants of a user.
   * They can log in again. To stop their wallets from signing, freeze those.
   */
  revokeUser(id: string, options?: CallOptions): Promise<Schemas['User']>
  /** List the ways in which users log in, or find a user by email address. */
  listIdentities(
    query?: Schemas['ListIdentitiesQuery'],
    options?: CallOptions,
  ): Pages<Schemas['Identity']>
  /** Read the caller's tenant. */
  getTenant(options?: CallOptions): Promise<Schemas['Tenant']>
  /** Change the tenant's name, policies, origins or other settings. */
  updateTenant(
    body?: Schemas['UpdateTenantBody'],
    options?: CallOptions,
  ): Promise<Schemas['Tenant']>
  /**
   * Read the address that signs the terms of the tenant's checkouts.
   * It never changes. Give it to the wallets that verify them.
   */
  getCheckoutSigner(options?: CallOptions): Promise<Schemas['GetCheckoutSignerReply']>
  /** Read how the tenant's users log in. */
  getLoginOptions(options?: CallOptions): Promise<Schemas['LoginOptions']>
  /** Change how the tenant's users log in. */
  updateLoginOptions(
    body?: Schemas['UpdateLoginOptionsBody'],
    options?: CallOptions,
  ): Promise<Schemas['LoginOptions']>
  /** Have events sent to a URL. */
  createWebhook(
    body: Schemas['CreateWebhookBody'],
    options?: CallOptions,
  ): Promise<Schemas['Webhook']>
  /** List webhooks. */
  listWebhooks(
    query?: Schemas['ListWebhooksQuery'],
    options?: CallOptions,
  ): Pages<Schemas['Webhook']>
  /** Read a webhook. */
  getWebhook(id: string, options?: CallOptions): Promise<Schemas['Webhook']>
  /** Change a webhook's URL or types, or switch it off. */
  updateWebhook(
    id: string,
    body?: Schemas['UpdateWebhookBody'],
    options?: CallOptions,
  ): Promise<Schemas['Webhook']>
  /** Delete a webhook and its deliveries. */
  deleteWebhook(id: string, options?: CallOptions): Promise<Schemas['DeleteWebhookReply']>
  /** Replace a webhook's secret. */
  rotateWebhookSecret(
    id: string,
    body?: Schemas['RotateWebhookSecretBody'],
    options?: CallOptions,
  ): Promise<Schemas['Webhook']>
  /** List a webhook's deliveries. */
  listDeliveries(
    id: string,
    query?: Schemas['ListDeliveriesQuery'],
    options?: CallOptions,
  ): Pages<Schemas['ListDeliveriesItem']>
  /** Send one event again, or all that failed. */
  replayDeliveries(
    id: string,
    body?: Schemas['ReplayDeliveriesBody'],
    options?: CallOptions,
  ): Promise<Schemas['ReplayDeliveriesReply']>
  /** List the audit log. */
  listEvents(query?: Schemas['ListEventsQuery'], options?: CallOptions): Pages<Schemas['Event']>
  /**
   * Trade an API key or a one-time link for the console's cookie.
   * Later calls send "Authorization: Bearer console.<half>", and act as that key.
   */
  openConsoleSession(
    body: Schemas['OpenConsoleSessionBody'],
    options?: CallOptions,
  ): Promise<Schemas['OpenConsoleSessionReply']>
  /** End the console's session. */
  closeConsoleSession(options?: CallOptions): Promise<Schemas['CloseConsoleSessionReply']>
  /** Read which credential this is. */
  getCaller(options?: CallOptions): Promise<Schemas['GetCallerReply']>
  /** See how the tenant is doing. */
  getOverview(options?: CallOptions): Promise<Schemas['Overview']>
  /** List the coins and tokens that Keyward knows. */
  listTokens(options?: CallOptions): Pages<Schemas['Token']>
  /** Read what a wallet holds of those, on the chains that have a node. */
  listBalances(id: string, options?: CallOptions): Pages<Schemas['Balance']>
  /** See how a request's transactions would change the wallet's balances. */
  simulateRequest(id: string, options?: CallOptions): Promise<Schemas['Simulation']>
  /** See a request's effects, its worth in dollars, the names of its addresses, and warnings. */
  explainRequest(id: string, options?: CallOptions): Promise<Schemas['Explanation']>
  /**
   * Pay a WalletConnect Pay link or a checkout, or get its quote.
   * Two calls for one link are one payment, unless the first ended with nothing sent.
   */
  createPayment(
    id: string,
    body: Schemas['CreatePaymentBody'],
    options?: CallOptions,
  ): Promise<Schemas['Payment']>
  /** List payments. */
  listPayments(
    query?: Schemas['ListPaymentsQuery'],
    options?: CallOptions,
  ): Pages<Schemas['Payment']>
  /** Read a payment. */
  getPayment(
    id: string,
    query?: Schemas['GetPaymentQuery'],
    options?: CallOptions,
  ): Promise<Schemas['Payment']>
  /**
   * Pay a payment that was only quoted.
   * Without maxAmount, no asset costs more than a quote has shown.
   */
  payQuote(
    id: string,
    body?: Schemas['PayQuoteBody'],
    options?: CallOptions,
  ): Promise<Schemas['Payment']>
  /** Resume a payment with the buyer's data, or with word that the form was sent. */
  submitPaymentData(
    id: string,
    body?: Schemas['SubmitPaymentDataBody'],
    options?: CallOptions,
  ): Promise<Schemas['Payment']>
  /**
   * Withdraw a payment whose signatures have not left.
   * A transaction that is signed is raced by one that does nothing, and may still win.
   */
  cancelPayment(id: string, options?: CallOptions): Promise<Schemas['Payment']>
  /** Ask for a payment. */
  createCheckout(
    body: Schemas['CreateCheckoutBody'],
    options?: CallOptions,
  ): Promise<Schemas['Checkout']>
  /** List checkouts. */
  listCheckouts(
    query?: Schemas['ListCheckoutsQuery'],
    options?: CallOptions,
  ): Pages<Schemas['Checkout']>
  /**
   * Read a checkout's signed terms, and how it stands.
   * One that has expired and received nothing answers 410.
   */
  getCheckout(
    id: string,
    query?: Schemas['GetCheckoutQuery'],
    options?: CallOptions,
  ): Promise<Schemas['Checkout']>
  /** Read a checkout as its shop: with its reference, and also once it has expired. */
  getOwnCheckout(
    id: string,
    query?: Schemas['GetOwnCheckoutQuery'],
    options?: CallOptions,
  ): Promise<Schemas['Checkout']>
  /**
   * Name the transaction that pays a checkout.
   * The chain decides. Read `status`: only `paid` is paid in full and in time.
   */
  confirmCheckout(
    id: string,
    body: Schemas['ConfirmCheckoutBody'],
    options?: CallOptions,
  ): Promise<Schemas['Checkout']>
  /** Make a QR code for an outside wallet, or start over with a new one. */
  startPointOfSale(
    id: string,
    body?: Schemas['StartPointOfSaleBody'],
    options?: CallOptions,
  ): Promise<Schemas['Checkout']>
  /** End a checkout that has had no money. */
  cancelCheckout(id: string, options?: CallOptions): Promise<Schemas['Checkout']>
  /** Ask whether this process can sign. */
  getHealth(options?: CallOptions): Promise<Schemas['GetHealthReply']>
}

export const endpoints: Readonly<Record<keyof Operations, Endpoint>> = {
  submitRequest: { method: 'POST', path: '/v1/wallets/{id}/requests', hasBody: true },
  listRequests: { method: 'GET', path: '/v1/requests', hasQuery: true, isList: true },
  getRequest: { method: 'GET', path: '/v1/requests/{id}', hasQuery: true },
  approveRequest: { method: 'POST', path: '/v1/requests/{id}/approve', hasBody: true },
  rejectRequest: { method: 'POST', path: '/v1/requests/{id}/reject', hasBody: true },
  cancelRequest: { method: 'POST', path: '/v1/requests/{id}/cancel', hasBody: true },
  settleRequest: { method: 'POST', path: '/v1/requests/{id}/settle', hasBody: true },
  speedUpRequest: { method: 'POST', path: '/v1/requests/{id}/speed-up' },
  retryRequest: { method: 'POST', path: '/v1/requests/{id}/retry' },
  callRpc: { method: 'POST', path: '/v1/wallets/{id}/rpc/{chainId}', hasBody: true },
  prepareBridge: { method: 'POST', path: '/v1/wallets/{id}/bridge/prepare', hasBody: true },
  executeBridge: { method: 'POST', path: '/v1/wallets/{id}/bridge/execute', hasBody: true },
  upgradeWallet: { method: 'POST', path: '/v1/wallets/{id}/upgrade', hasBody: true },
  createWallet: { method: 'POST', path: '/v1/wallets', hasBody: true },
  listWallets: { method: 'GET', path: '/v1/wallets', hasQuery: true, isList: true },
  importWallet: { method: 'POST', path: '/v1/wallets/import', hasBody: true },
  getWallet: { method: 'GET', path: '/v1/wallets/{id}' },
  updateWallet: { method: 'PATCH', path: '/v1/wallets/{id}', hasBody: true },
  freezeWallet: { method: 'POST', path: '/v1/wallets/{id}/freeze' },
  unfreezeWallet: { method: 'POST', path: '/v1/wallets/{id}/unfreeze' },
  exportWallet: { method: 'POST', path: '/v1/wallets/{id}/export', hasBody: true },
  listBudgets: { method: 'GET', path: '/v1/wallets/{id}/budgets', hasQuery: true, isList: true },
  listWalletCreations: {
    method: 'GET',
    path: '/v1/wallet-creations',
    hasQuery: true,
    isList: true,
  },
  getQueue: { method: 'GET', path: '/v1/wallets/{id}/queues/{chain}' },
  updateQueue: { method: 'PATCH', path: '/v1/wallets/{id}/queues/{chain}', hasBody: true },
  listTransfers: { method: 'GET', path: '/v1/transfers', hasQuery: true, isList: true },
  exportTransfers: { method: 'GET', path: '/v1/transfers/export', hasQuery: true, isFile: true },
  getTransfer: { method: 'GET', path: '/v1/transfers/{id}' },
  listAllowances: { method: 'GET', path: '/v1/wallets/{id}/allowances' },
  revokeAllowance: { method: 'POST', path: '/v1/wallets/{id}/allowances/revoke', hasBody: true },
  createConnection: { method: 'POST', path: '/v1/wallets/{id}/connections', hasBody: true },
  listConnections: { method: 'GET', path: '/v1/connections', hasQuery: true, isList: true },
  getConnection: { method: 'GET', path: '/v1/connections/{id}', hasQuery: true },
  updateConnection: { method: 'PATCH', path: '/v1/connections/{id}', hasBody: true },
  disconnect: { method: 'DELETE', path: '/v1/connections/{id}' },
  approveConnection: { method: 'POST', path: '/v1/connections/{id}/approve', hasBody: true },
  rejectConnection: { method: 'POST', path: '/v1/connections/{id}/reject' },
  createPolicy: { method: 'POST', path: '/v1/policies', hasBody: true },
  listPolicies: { method: 'GET', path: '/v1/policies', hasQuery: true, isList: true },
  getPolicy: { method: 'GET', path: '/v1/policies/{id}' },
  updatePolicy: { method: 'PUT', path: '/v1/policies/{id}', hasBody: true, hasQuery: true },
  deletePolicy: { method: 'DELETE', path: '/v1/policies/{id}' },
  listPolicyVersions: {
    method: 'GET',
    path: '/v1/policies/{id}/versions',
    hasQuery: true,
    isList: true,
  },
  checkPolicy: { method: 'POST', path: '/v1/policies/check', hasBody: true },
  dryRun: { method: 'POST', path: '/v1/wallets/{id}/dry-run', hasBody: true },
  replayPolicy: { method: 'POST', path: '/v1/policies/{id}/replay', hasBody: true, hasQuery: true },
  createList: { method: 'POST', path: '/v1/lists', hasBody: true },
  listLists: { method: 'GET', path: '/v1/lists', hasQuery: true, isList: true },
  getList: { method: 'GET', path: '/v1/lists/{id}' },
  deleteList: { method: 'DELETE', path: '/v1/lists/{id}' },
  listListEntries: { method: 'GET', path: '/v1/lists/{id}/entries', hasQuery: true, isList: true },
  changeList: { method: 'POST', path: '/v1/lists/{id}/entries', hasBody: true },
  createApiKey: { method: 'POST', path: '/v1/api-keys', hasBody: true },
  listApiKeys: { method: 'GET', path: '/v1/api-keys', hasQuery: true, isList: true },
  getApiKey: { method: 'GET', path: '/v1/api-keys/{id}' },
  updateApiKey: { method: 'PATCH', path: '/v1/api-keys/{id}', hasBody: true },
  revokeApiKey: { method: 'DELETE', path: '/v1/api-keys/{id}' },
  startEmailLogin: {
    method: 'POST',
    path: '/v1/auth/email/start',
    hasBody: true,
    isPublic: true,
    takesAppId: true,
  },
  logInWithEmail: {
    method: 'POST',
    path: '/v1/auth/email/verify',
    hasBody: true,
    isPublic: true,
    takesAppId: true,
  },
  startPasskeyLogin: {
    method: 'POST',
    path: '/v1/auth/passkey/start',
    hasBody: true,
    isPublic: true,
    takesAppId: true,
  },
  verifyPasskey: {
    method: 'POST',
    path: '/v1/auth/passkey/verify',
    hasBody: true,
    isPublic: true,
    takesAppId: true,
  },
  createNonce: {
    method: 'POST',
    path: '/v1/auth/nonce',
    hasBody: true,
    isPublic: true,
    takesAppId: true,
  },
  logInWithSiwe: {
    method: 'POST',
    path: '/v1/auth/siwe/verify',
    hasBody: true,
    isPublic: true,
    takesAppId: true,
  },
  logInWithJwt: {
    method: 'POST',
    path: '/v1/auth/jwt/verify',
    hasBody: true,
    isPublic: true,
    takesAppId: true,
  },
  refreshLogin: {
    method: 'POST',
    path: '/v1/auth/refresh',
    hasBody: true,
    isPublic: true,
    takesAppId: true,
  },
  getMe: { method: 'GET', path: '/v1/me' },
  startNewPasskey: { method: 'POST', path: '/v1/me/passkey-options' },
  linkIdentity: { method: 'POST', path: '/v1/me/identities', hasBody: true },
  unlinkIdentity: { method: 'DELETE', path: '/v1/me/identities/{id}' },
  listLogins: { method: 'GET', path: '/v1/me/logins', hasQuery: true, isList: true },
  revokeLogin: { method: 'DELETE', path: '/v1/me/logins/{id}' },
  createOwnPolicy: { method: 'POST', path: '/v1/me/policies', hasBody: true },
  listOwnPolicies: { method: 'GET', path: '/v1/me/policies', isList: true },
  updateOwnPolicy: { method: 'PUT', path: '/v1/me/policies/{id}', hasBody: true },
  deleteOwnPolicy: { method: 'DELETE', path: '/v1/me/policies/{id}' },
  createGrant: { method: 'POST', path: '/v1/me/grants', hasBody: true },
  listGrants: { method: 'GET', path: '/v1/me/grants', hasQuery: true, isList: true },
  getGrant: { method: 'GET', path: '/v1/me/grants/{id}' },
  revokeGrant: { method: 'DELETE', path: '/v1/me/grants/{id}' },
  createUser: { method: 'POST', path: '/v1/users', hasBody: true },
  listUsers: { method: 'GET', path: '/v1/users', hasQuery: true, isList: true },
  getUser: { method: 'GET', path: '/v1/users/{id}' },
  updateUser: { method: 'PATCH', path: '/v1/users/{id}', hasBody: true },
  revokeUser: { method: 'POST', path: '/v1/users/{id}/revoke' },
  listIdentities: { method: 'GET', path: '/v1/identities', hasQuery: true, isList: true },
  getTenant: { method: 'GET', path: '/v1/tenant' },
  updateTenant: { method: 'PATCH', path: '/v1/tenant', hasBody: true },
  getCheckoutSigner: { method: 'GET', path: '/v1/tenant/signer' },
  getLoginOptions: { method: 'GET', path: '/v1/tenant/login' },
  updateLoginOptions: { method: 'PATCH', path: '/v1/tenant/login', hasBody: true },
  createWebhook: { method: 'POST', path: '/v1/webhooks', hasBody: true },
  listWebhooks: { method: 'GET', path: '/v1/webhooks', hasQuery: true, isList: true },
  getWebhook: { method: 'GET', path: '/v1/webhooks/{id}' },
  updateWebhook: { method: 'PATCH', path: '/v1/webhooks/{id}', hasBody: true },
  deleteWebhook: { method: 'DELETE', path: '/v1/webhooks/{id}' },
  rotateWebhookSecret: { method: 'POST', path: '/v1/webhooks/{id}/rotate-secret', hasBody: true },
  listDeliveries: {
    method: 'GET',
    path: '/v1/webhooks/{id}/deliveries',
    hasQuery: true,
    isList: true,
  },
  replayDeliveries: { method: 'POST', path: '/v1/webhooks/{id}/replay', hasBody: true },
  listEvents: { method: 'GET', path: '/v1/events', hasQuery: true, isList: true },
  openConsoleSession: {
    method: 'POST',
    path: '/v1/console/session',
    hasBody: true,
    isPublic: true,
  },
  closeConsoleSession: { method: 'DELETE', path: '/v1/console/session', isPublic: true },
  getCaller: { method: 'GET', path: '/v1/caller' },
  getOverview: { method: 'GET', path: '/v1/overview' },
  listTokens: { method: 'GET', path: '/v1/tokens', isList: true },
  listBalances: { method: 'GET', path: '/v1/wallets/{id}/balances', isList: true },
  simulateRequest: { method: 'GET', path: '/v1/requests/{id}/simulation' },
  explainRequest: { method: 'GET', path: '/v1/requests/{id}/explanation' },
  createPayment: { method: 'POST', path: '/v1/wallets/{id}/payments', hasBody: true },
  listPayments: { method: 'GET', path: '/v1/payments', hasQuery: true, isList: true },
  getPayment: { method: 'GET', path: '/v1/payments/{id}', hasQuery: true },
  payQuote: { method: 'POST', path: '/v1/payments/{id}/pay', hasBody: true },
  submitPaymentData: { method: 'POST', path: '/v1/payments/{id}/data', hasBody: true },
  cancelPayment: { method: 'POST', path: '/v1/payments/{id}/cancel' },
  createCheckout: { method: 'POST', path: '/v1/checkouts', hasBody: true },
  listCheckouts: { method: 'GET', path: '/v1/checkouts', hasQuery: true, isList: true },
  getCheckout: { method: 'GET', path: '/v1/checkouts/{id}', hasQuery: true, isPublic: true },
  getOwnCheckout: { method: 'GET', path: '/v1/checkouts/{id}/details', hasQuery: true },
  confirmCheckout: {
    method: 'POST',
    path: '/v1/checkouts/{id}/confirm',
    hasBody: true,
    isPublic: true,
  },
  startPointOfSale: {
    method: 'POST',
    path: '/v1/checkouts/{id}/pos',
    hasBody: true,
    isPublic: true,
  },
  cancelCheckout: { method: 'POST', path: '/v1/checkouts/{id}/cancel' },
  getHealth: { method: 'GET', path: '/health', isPublic: true },
}

export type Schemas = components['schemas']

interface components {
  schemas: {
    Request: {
      id: string
      /** @enum {string} */
      status:
        | 'pending_approval'
        | 'queued'
        | 'submitted'
        | 'completed'
        | 'denied'
        | 'rejected'
        | 'failed'
        | 'cancelled'
        | 'expired'
      /** What the wallet RPC method returns. For the key that asked, its approvers and admins */
      result?: unknown
      error?: {
        code: string
        message: string
      }
      summary: string
      /** What it is for. Approvers, transfers and exports show it */
      note?: string
      /** Your own name for it, such as an invoice's number */
      reference?: string
      walletId: string
      requestedBy: string
      /** @enum {string} */
      source: 'api' | 'rpc' | 'walletconnect' | 'pay'
      origin?: components['schemas']['Origin']
      connectionId?: string
      paymentId?: string
      /** The checkout whose terms it signs */
      checkoutId?: string
      payment?: components['schemas']['Bill']
      chain: string
      method: string
      /** Exactly what is signed, in canonical form. Left out of lists */
      params?: unknown
      /** Identifies the content, for an approval to name */
      digest: string
      intent: components['schemas']['Intent']
      /** If its policies have had it simulated */
      effects?: {
        /** They are those of its receipts, not of a simulation */
        isMined: boolean
        sent: components['schemas']['Flow'][]
        received: components['schemas']['Flow'][]
        approvals: components['schemas']['Flow'][]
        /** What goes from others to others */
        passed: components['schemas']['Flow'][]
      }
      /** The prices that it is judged and charged at: dollars a token, by CAIP-19 id */
      prices?: {
        [key: string]: string
      }
      /** Its calls that a rule's `abi` has made readable */
      decoded?: {
        name: string
        args?: unknown
      }[]
      sending?: components['schemas']['Sending']
      /** For a send with several calls: what has become of each */
      calls?: components['schemas']['CallFate'][]
      /** For a transaction or an authorisation that was only signed: whether it was used */
      fate?: {
        /**
         * One that is replaced, cancelled or expired can never be used, and is in no budget
         * @enum {string}
         */
        status: 'unused' | 'used' | 'reverted' | 'replaced' | 'cancelled' | 'expired' | 'unknown'
        /** The transaction that decided it */
        txHash?: string
        /** Format: date-time */
        validUntil?: string
      }
      /** What keeps an open send from moving, when it is read or listed */
      obstacle?: {
        code: string
        /** What is wrong, and what would help */
        cause: string
        /** The request that has met it */
        requestId?: string
        /** Format: date-time */
        since?: string
      }
      decision: {
        /** @enum {string} */
        verdict: 'allow' | 'review' | 'deny'
        reasons: components['schemas']['Reason'][]
        policies: {
          id: string
          version: number
        }[]
      } | null
      reviews?: components['schemas']['Review'][]
      approvals?: {
        by: string
        /** Format: date-time */
        at: string
        comment?: string
      }[]
      /**
       * Format: date-time
       * When its review runs out, or its asker stops waiting
       */
      expiresAt?: string
      /** Format: date-time */
      createdAt: string
      /** Format: date-time */
      updatedAt: string
    }
    /** The dapp that asks */
    Origin: {
      url: string
      /** False if it is only the dapp's own claim */
      verified: boolean
    }
    /** What the Gateway says is being paid */
    Bill: {
      merchant: string
      /** In minor units, such as cents */
      amount: string
      currency: string
    }
    Intent: {
      /** @enum {string} */
      kind: 'message' | 'login' | 'typedData' | 'transaction' | 'delegation' | 'rawHash' | 'bridge'
      summary: string
      /** What it calls, or is verified by */
      targets: string[]
      /** One line for each call, where it has several */
      calls?: string[]
      spends: {
        /** CAIP-19. The chain is "eip155:*" if none is signed */
        asset: string
        /** Base units */
        amount: string
        to?: string
      }[]
      maxFee?: {
        /** CAIP-19. The chain is "eip155:*" if none is signed */
        asset: string
        /** Base units */
        amount: string
      }
      /** It may do more than its spends say */
      opaque: boolean
      /**
       * It may move any of the wallet's assets
       * @enum {boolean}
       */
      unbounded?: true
      /** @enum {boolean} */
      approvesPermit2?: true
    }
    Flow: {
      /** CAIP-19 */
      asset: string
      /** Base units */
      amount: string
      /** Who gets it, or gives what is received. Absent if only a balance shows it */
      party?: string
      /** In an explanation, if it has a price */
      usd?: string
    }
    Sending: {
      priority: number
      dependsOn: string[]
      /** Of the transaction in flight */
      nonce: number | null
      /** Every transaction signed for that nonce */
      hashes: string[]
      isCancelling: boolean
      receipts: {
        hash: string
        nonce?: number
        /** For a user operation, in place of a nonce */
        operation?: string
        /** Where that is not the request's */
        chain?: string
        /** @enum {string} */
        outcome: 'succeeded' | 'reverted' | 'cancelled'
        /** Not on TON, nor are the next two */
        blockNumber?: number
        blockHash?: string
        gasUsed?: string
        /** In the coin's base units */
        fee: string
        /** The messages that a wallet contract left out, counted from 0 */
        skipped?: number[]
      }[]
      funding?: components['schemas']['Funding']
    }
    Funding: {
      /**
       * Where the money is. While it is "planned", none has left
       * @enum {string}
       */
      status: 'planned' | 'bridging' | 'arrived' | 'partial' | 'refunded' | 'lost'
      /** What leaves the other chain */
      from: {
        /** CAIP-19 */
        asset: string
        /** Base units */
        amount: string
      }
      /** What the payment lacks */
      shortfall: {
        /** CAIP-19 */
        asset: string
        /** Base units */
        amount: string
      }
      /** The most that the bridge keeps */
      cost: {
        /** CAIP-19 */
        asset: string
        /** Base units */
        amount: string
      }
      /** The most paid in the other chain's coin */
      maxFee: {
        /** CAIP-19 */
        asset: string
        /** Base units */
        amount: string
      }
      steps: string[]
      tool: string
      /** How long the bridge is said to take */
      seconds: number
      /** The transaction that started the bridge */
      hash?: string
      /** What the chain shows to have reached the wallet from the bridge */
      received?: {
        /** CAIP-19 */
        asset: string
        /** Base units */
        amount: string
        hash: string
      }[]
    }
    CallFate: {
      summary: string
      /** @enum {string} */
      status: 'waiting' | 'submitted' | 'succeeded' | 'reverted' | 'not_sent'
      /** The transaction that it ran or failed in */
      hash?: string
    }
    Reason: {
      /** @enum {string} */
      effect: 'allow' | 'review' | 'deny'
      message: string
      policyId?: string
      policy?: string
      rule?: string
      budget?: string
    }
    Review: {
      policyId?: string
      policy?: string
      rule?: string
      budget?: string
      /** How many different approvers it needs */
      approvals: number
      approvers?: string[]
      approvedBy: string[]
    }
    /** An RFC 9457 problem */
    Problem: {
      type: string
      title: string
      status: number
      /** @enum {string} */
      code:
        | 'invalid_request'
        | 'unauthorized'
        | 'forbidden'
        | 'policy_denied'
        | 'budget_exceeded'
        | 'wallet_frozen'
        | 'not_found'
        | 'conflict'
        | 'idempotency_conflict'
        | 'dependency_failed'
        | 'would_revert'
        | 'reverted'
        | 'expired'
        | 'payment_mismatch'
        | 'too_large'
        | 'insufficient_funds'
        | 'insufficient_gas'
        | 'no_route'
        | 'bridge_failed'
        | 'rate_limited'
        | 'queue_full'
        | 'internal'
        | 'unavailable'
      detail: string
      /** The part of the input at fault */
      field?: string
      requestId?: string
      /** Seconds until a retry can succeed */
      retryAfter?: number
      /** A new login would be let through */
      needsFreshLogin?: boolean
      /** For a wrong login code */
      attemptsLeft?: number
      /** For a revert, or a refused transfer */
      reason?: string
      /** What the wallet has too little of */
      asset?: string
      /** How much of it, in base units */
      missing?: string
      policyId?: string
      policy?: string
      rule?: string
      budget?: string
      /** What the budget has left */
      remaining?: string
      /** When more of it frees up */
      freesAt?: string | null
    } & {
      [key: string]: unknown
    }
    PreparedBridge:
      | {
          /** @enum {string} */
          status: 'not_required'
        }
      | {
          /** @enum {string} */
          status: 'available'
          funding: components['schemas']['Funding']
          /**
           * What the rules say of the whole plan
           * @enum {string}
           */
          verdict: 'allow' | 'review' | 'deny'
          reasons: components['schemas']['Reason'][]
        }
      | {
          /** @enum {string} */
          status: 'error'
          /** @enum {string} */
          reason: 'insufficientFunds' | 'insufficientGasFunds' | 'noRoutesAvailable'
          message: string
        }
    Wallet: {
      id: string
      type: string
      address: string
      publicKey: string
      provider: string
      label: string | null
      userId: string | null
      policyIds: string[]
      frozen: boolean
      autoBridge: boolean
      /**
       * Format: date-time
       * When its owner last took a copy of its key
       */
      exportedAt: string | null
      /** Format: date-time */
      createdAt: string
      /** Given when budgets are attached that live allowances get round */
      warnings?: string[]
    }
    Budget: {
      policyId: string
      policy: string
      budget: string
      /** @enum {string} */
      per: 'wallet' | 'user' | 'policy' | 'recipient'
      /** Whom it is about, if it is per recipient */
      recipient?: string
      /**
       * Present if it counts what leaves
       * @enum {string}
       */
      counts?: 'outflow'
      /**
       * Present if it counts dollars
       * @enum {string}
       */
      currency?: 'USD'
      /** @enum {string} */
      onExceed: 'deny' | 'review'
      window: string
      /** Absent if it counts requests, or dollars in any asset */
      assets?: string[]
      /** Base units, millionths of a dollar, or a number of requests */
      limit: string
      /** Base units, millionths of a dollar, or a number of requests */
      used: string
      /** Base units, millionths of a dollar, or a number of requests */
      remaining: string
      /** When the oldest spend leaves the window */
      freesAt: string | null
      /** Base units, millionths of a dollar, or a number of requests */
      frees: string | null
      summary: string
    }
    Queue: {
      walletId: string
      chain: string
      paused: boolean
      /** What keeps it from moving, if anything */
      obstacle: string | null
      /** All that keeps it or some of its requests from moving, and why */
      obstacles: components['schemas']['Obstacle'][]
      retry: components['schemas']['RetryStrategy']
      /** The one after the highest it has taken */
      nextNonce: number
      /** Open requests, and those of the last day, by status */
      counts: {
        [key: string]: number
      }
      oldestOpenAt: string | null
      /** From request to confirmation, over the last day */
      meanSeconds: number | null
    }
    Obstacle: {
      code: string
      /** What is wrong, and what would help */
      cause: string
      /** The request that has met it */
      requestId?: string
      /** Format: date-time */
      since?: string
    }
    RetryStrategy: {
      /**
       * How the wait before each bump grows. With "none", only speed-up bumps
       * @default exponential
       * @enum {string}
       */
      strategy?: 'fixed' | 'linear' | 'exponential' | 'none'
      /** @default 30s */
      delay?: string
      /** @default 10m */
      maxDelay?: string
      /** @default 20 */
      maxBumps?: number
      /** @default 15 */
      bumpPercent?: number
    }
    Transfer: {
      id: string
      walletId: string
      chain: string
      /** @enum {string} */
      direction: 'in' | 'out'
      /**
       * An adjustment is a change of the balance that no visible transfer explains
       * @enum {string}
       */
      kind: 'transfer' | 'fee' | 'adjustment'
      /** The adjustment that a wallet's books start from */
      isOpening: boolean
      /** CAIP-19 */
      asset: string
      /** Base units, above zero */
      amount: string
      /** What it was worth in dollars at the time, as a decimal number, where that is known */
      usd: string | null
      /** Who paid or was paid. Null for a fee and an adjustment */
      counterparty: string | null
      /** Null for an adjustment */
      txHash: string | null
      /** Format: date-time */
      blockTime: string
      /**
       * Only confirmed ones count
       * @enum {string}
       */
      status: 'confirmed' | 'reorged'
      /** The wallet's request that caused it */
      requestId: string | null
      /** The credential that made that request */
      requestedBy: string | null
      /** The payment that it made */
      paymentId: string | null
      /** The tenant's checkout that it paid */
      checkoutId: string | null
      /** Its request's */
      note: string | null
      /** Its request's or its checkout's */
      reference: string | null
    }
    Allowances: {
      data: components['schemas']['Allowance'][]
      /** The chains on which the list may lack some, and why */
      gaps: {
        chain: string
        cause: string
      }[]
    }
    Allowance: {
      chain: string
      /** CAIP-19 */
      asset: string
      spender: string
      /** The contract that keeps it, such as Permit2 */
      via?: string
      /** What is left of it, in base units */
      amount: string
      /** In dollars. Null without a price or a limit */
      usd: string | null
      /** @example unlimited USDC on Base */
      summary: string
      /** Format: date-time */
      expiresAt?: string
    }
    /** Its chains, methods and events are those granted, or on offer */
    Connection: {
      chains: string[]
      methods: string[]
      events: string[]
      id: string
      /** @enum {string} */
      status:
        | 'pairing'
        | 'proposed'
        | 'approving'
        | 'active'
        | 'authenticated'
        | 'rejected'
        | 'disconnected'
        | 'expired'
      walletId: string
      pairedBy: string
      /** What the dapp says of itself. Show it as text, and go by `origin` */
      dapp?: {
        name: string
        description: string
        url: string
        icons: string[]
      }
      origin?: components['schemas']['Origin']
      proposal?: {
        required: {
          chains: string[]
          methods: string[]
          events: string[]
        }
        optional: {
          chains: string[]
          methods: string[]
          events: string[]
        }
        /** Present if approving also signs in */
        signIn?: {
          domain: string
          statement?: string
          resources?: string[]
        }
      }
      /** The chain that the dapp was last told to use */
      chain: string | null
      /** A sign-in that waited or was refused */
      requestId?: string
      /** Why it ended */
      reason?: {
        code: number
        message: string
      }
      /** Format: date-time */
      expiresAt: string
      /** Format: date-time */
      createdAt: string
    }
    Policy: {
      id: string
      version: number
      name?: string
      /** The user who set it, if one did */
      userId: string | null
      document: components['schemas']['PolicyDocument']
      /** Given when it is saved */
      warnings?: string[]
      /** Format: date-time */
      createdAt: string
      /** Format: date-time */
      updatedAt: string
      updatedBy: string
    }
    PolicyDocument: {
      name?: string
      description?: string
      rules?: {
        name?: string
        description?: string
        /** @enum {string} */
        effect: 'allow' | 'review' | 'deny'
        match?: {
          kinds?: (
            | 'message'
            | 'login'
            | 'typedData'
            | 'transaction'
            | 'delegation'
            | 'rawHash'
            | 'bridge'
          )[]
          /** CAIP-2 ids */
          chains?: string[]
          methods?: string[]
          sources?: ('api' | 'rpc' | 'walletconnect' | 'pay')[]
          /** The dapps that may ask; "*.example.com" for subdomains */
          origins?: string[]
          /** The domain in a sign-in message */
          domains?: string[]
          /** Whether it is a sign-in that also grants capabilities, by ReCaps */
          capabilities?: boolean
          /** The account called, or the verifying contract. "list:<name>" stands for all on a named list */
          contracts?: string[]
          /** CAIP-19 ids, or the symbols of known tokens */
          assets?: string[]
          /** Whether its spends are NFTs, of any collection */
          nfts?: boolean
          /** Who receives the value, or may spend it. "list:<name>" stands for all on a named list */
          recipients?: string[]
          /** Who may spend the value: approvals and permits only. "list:<name>" stands for all on a named list */
          spenders?: string[]
          /** Who receives the value: transfers only. "list:<name>" stands for all on a named list */
          payees?: string[]
          /** Whether the wallet has never paid its recipient */
          newRecipient?: boolean
          /** Base units, such as "500000000", "250.5 USDC" for a known token, or "250 USD" */
          minAmount?: string
          /** Base units, such as "500000000", "250.5 USDC" for a known token, or "250 USD" */
          maxAmount?: string
          /** Base units, such as "500000000", "250.5 USDC" for a known token, or "250 USD" */
          maxFee?: string
        }
        /** Solidity signatures. The rule matches only calls to one of them */
        abi?: string[]
        /** For an allow: what the calls or typed data that it matches spend */
        spends?: {
          /** The argument with the token's address, or the asset itself */
          asset: string
          /** The argument with the base units, or a CEL expression */
          amount: string
          /** Who gets it. Default: the contract */
          to?: string
        }[]
        /** A CEL expression */
        when?: string
        /** For a review. Default 1 */
        approvals?: number
        /** For a review: API key ids, or "owner" */
        approvers?: string[]
        /** For a review. Default "24h" */
        expiresIn?: string
      }[]
      budgets?: {
        name?: string
        /** A rolling window, such as "24h" */
        window: string
        /** CAIP-19 ids, or the symbols of known tokens */
        assets?: string[]
        /** Base units, such as "500000000", "250.5 USDC" for a known token, or "250 USD" */
        limit?: string
        /** Signed requests */
        count?: number
        /**
         * What is signed for, which is the default, or what leaves the wallet
         * @enum {string}
         */
        counts?: 'authorized' | 'outflow'
        /** For an outflow: those whom it costs nothing to approve. "list:<name>" stands for all on a named list */
        trustedSpenders?: string[]
        /** Count only the requests that may fit this */
        match?: {
          kinds?: (
            | 'message'
            | 'login'
            | 'typedData'
            | 'transaction'
            | 'delegation'
            | 'rawHash'
            | 'bridge'
          )[]
          /** CAIP-2 ids */
          chains?: string[]
          methods?: string[]
          sources?: ('api' | 'rpc' | 'walletconnect' | 'pay')[]
          /** The dapps that may ask; "*.example.com" for subdomains */
          origins?: string[]
          /** The domain in a sign-in message */
          domains?: string[]
          /** Whether it is a sign-in that also grants capabilities, by ReCaps */
          capabilities?: boolean
          /** The account called, or the verifying contract. "list:<name>" stands for all on a named list */
          contracts?: string[]
          /** CAIP-19 ids, or the symbols of known tokens */
          assets?: string[]
          /** Whether its spends are NFTs, of any collection */
          nfts?: boolean
          /** Who receives the value, or may spend it. "list:<name>" stands for all on a named list */
          recipients?: string[]
          /** Who may spend the value: approvals and permits only. "list:<name>" stands for all on a named list */
          spenders?: string[]
          /** Who receives the value: transfers only. "list:<name>" stands for all on a named list */
          payees?: string[]
          /** Whether the wallet has never paid its recipient */
          newRecipient?: boolean
          /** Base units, such as "500000000", "250.5 USDC" for a known token, or "250 USD" */
          minAmount?: string
          /** Base units, such as "500000000", "250.5 USDC" for a known token, or "250 USD" */
          maxAmount?: string
          /** Base units, such as "500000000", "250.5 USDC" for a known token, or "250 USD" */
          maxFee?: string
        }
        /** Count only the requests that these rules match */
        rules?: string[]
        /**
         * Default "wallet"
         * @enum {string}
         */
        per?: 'wallet' | 'user' | 'policy' | 'recipient'
        /**
         * Default "deny"
         * @enum {string}
         */
        onExceed?: 'deny' | 'review'
      }[]
    }
    List: {
      id: string
      name: string
      description: string | null
      /** How many addresses are on it */
      size: number
      /** Format: date-time */
      createdAt: string
      /** Format: date-time */
      updatedAt: string
    }
    ListEntry: {
      /** In the form in which it is compared */
      address: string
      label: string | null
    }
    ApiKey: {
      id: string
      /** The secret. Given once, on creation */
      key?: string
      name: string
      /** @enum {string} */
      role: 'admin' | 'signer' | 'approver' | 'viewer'
      walletIds: string[] | null
      policyIds: string[]
      /** A bucket of this many requests, which refills evenly over the window */
      rateLimit: {
        requests: number
        window: string
      } | null
      /** Format: date-time */
      expiresAt: string | null
      /** Format: date-time */
      revokedAt: string | null
      /** Format: date-time */
      createdAt: string
      /** Given when budgets are attached that live allowances get round */
      warnings?: string[]
    }
    LoginResult: {
      /** The bearer token. Not given to a repeat */
      token?: string
      /** Seconds until the token expires */
      expiresIn?: number
      /** Good for one refresh */
      refreshToken?: string
      loginId: string
      user: {
        id: string
      }
      isNewUser?: boolean
      /** The user's first wallet comes first */
      wallets: components['schemas']['Wallet'][]
    }
    Me: {
      id: string
      externalId: string | null
      identities: components['schemas']['Identity'][]
      /** Your first wallet comes first */
      wallets: components['schemas']['Wallet'][]
    }
    Identity: {
      id: string
      userId: string
      /** @enum {string} */
      method: 'email' | 'passkey' | 'jwt' | 'siwe'
      /** The email address, the account or the passkey's name */
      label: string
      /** Format: date-time */
      createdAt: string
    }
    Login: {
      id: string
      /** @enum {string} */
      method: 'email' | 'passkey' | 'jwt' | 'siwe'
      isCurrent: boolean
      /** The IP address of its last refresh */
      address: string
      userAgent: string | null
      /** Format: date-time */
      createdAt: string
      /** Format: date-time */
      refreshedAt: string
      /** Format: date-time */
      expiresAt: string | null
      /** Format: date-time */
      revokedAt: string | null
    }
    Grant: {
      id: string
      /** The bot's secret. Given once, on creation */
      key?: string
      name: string
      walletIds: string[]
      policyId: string
      policy: components['schemas']['PolicyDocument']
      warnings?: string[]
      /** Format: date-time */
      expiresAt: string | null
      /** Format: date-time */
      revokedAt: string | null
      /** Format: date-time */
      createdAt: string
    }
    User: {
      id: string
      externalId: string | null
      policyIds: string[]
      /** Format: date-time */
      createdAt: string
      /** Given when budgets are attached that live allowances get round */
      warnings?: string[]
    }
    Tenant: {
      id: string
      /** What login calls name the tenant by. It is no secret */
      appId: string
      name: string
      policyIds: string[]
      defaultWalletPolicyIds: string[]
      allowedOrigins: string[]
      allowKeyExport: boolean
      connectionLifetime: string
      /** Format: date-time */
      createdAt: string
      /** Given when budgets are attached that live allowances get round */
      warnings?: string[]
    }
    LoginOptions: {
      methods: ('email' | 'passkey' | 'jwt' | 'siwe')[]
      /** Whose ID tokens and JWTs are believed */
      issuers: components['schemas']['Issuer'][]
      /** The domain that passkeys are made for. Null: that of the page */
      passkeyDomain: string | null
      tokenLifetime: string
      /** How long a login can be refreshed for */
      loginLifetime: string
      /** All must have room */
      codesPerAddress: {
        requests: number
        window: string
      }[]
      /** A bucket of this many requests, which refills evenly over the window */
      codesPerClient: {
        requests: number
        window: string
      }
    }
    Issuer: {
      /** The `iss` of its tokens, exactly */
      issuer: string
      /** The app's client ids. A token's `aud` must have one */
      audiences: string[]
      /** Where its keys are. Default: where OIDC discovery says */
      jwksUrl?: string
      /** Instead: its one key, as PEM */
      publicKey?: string
      /** An `email` with `email_verified` logs in as the user who has that address */
      trustEmail?: boolean
      /** `sub` is the user's externalId. For the app's own tokens */
      subjectIsExternalId?: boolean
      /** A token needs a `nonce` of Keyward */
      requireNonce?: boolean
      /** One token may log in more than once */
      allowReuse?: boolean
    }
    Webhook: {
      id: string
      url: string
      /** Given once, on creation and on rotation */
      secret?: string
      types: string[] | null
      enabled: boolean
      /** Format: date-time */
      createdAt: string
    }
    Event: {
      id: string
      /** @enum {string} */
      type:
        | 'tenant.created'
        | 'tenant.updated'
        | 'api_key.created'
        | 'api_key.updated'
        | 'api_key.revoked'
        | 'api_key.console_opened'
        | 'user.created'
        | 'user.updated'
        | 'identity.linked'
        | 'identity.unlinked'
        | 'login.created'
        | 'login.revoked'
        | 'grant.created'
        | 'grant.revoked'
        | 'wallet.requested'
        | 'wallet.creation_failed'
        | 'wallet.created'
        | 'wallet.imported'
        | 'wallet.exported'
        | 'wallet.updated'
        | 'wallet.frozen'
        | 'wallet.unfrozen'
        | 'policy.created'
        | 'policy.updated'
        | 'policy.deleted'
        | 'list.created'
        | 'list.updated'
        | 'list.deleted'
        | 'budget.overrun'
        | 'root_key.rotated'
        | 'request.approved'
        | 'request.cancel_asked'
        | 'request.speed_up_asked'
        | 'request.doubted'
        | 'request.settled'
        | 'transaction.signed'
        | 'transaction.replaced'
        | 'transaction.confirmed'
        | 'transaction.displaced'
        | 'transaction.recovered'
        | 'signature.used'
        | 'signature.lapsed'
        | 'signature.reopened'
        | 'transfer.received'
        | 'transfer.unexpected'
        | 'transfer.adjusted'
        | 'transfer.reorged'
        | 'bridge.started'
        | 'bridge.arrived'
        | 'queue.updated'
        | 'queue.blocked'
        | 'queue.unblocked'
        | 'connection.created'
        | 'connection.proposed'
        | 'connection.approved'
        | 'connection.active'
        | 'connection.updated'
        | 'connection.ended'
        | 'payment.created'
        | 'payment.quoted'
        | 'payment.ordered'
        | 'payment.needs_data'
        | 'payment.data_given'
        | 'payment.pending_approval'
        | 'payment.cancel_asked'
        | 'payment.processing'
        | 'payment.succeeded'
        | 'payment.failed'
        | 'payment.denied'
        | 'payment.expired'
        | 'payment.cancelled'
        | 'checkout.created'
        | 'checkout.confirming'
        | 'checkout.paid'
        | 'checkout.underpaid'
        | 'checkout.late'
        | 'checkout.reorged'
        | 'checkout.expired'
        | 'checkout.cancelled'
        | 'checkout.transfer_refused'
        | 'pos.qr_ready'
        | 'pos.connected'
        | 'pos.connection_rejected'
        | 'pos.connection_failed'
        | 'pos.requested'
        | 'pos.rejected'
        | 'pos.broadcast'
        | 'pos.paid'
        | 'pos.failed'
        | 'pos.disconnected'
        | 'webhook.created'
        | 'webhook.updated'
        | 'webhook.deleted'
        | 'webhook.replayed'
        | 'webhook.secret_rotated'
        | 'request.pending_approval'
        | 'request.queued'
        | 'request.submitted'
        | 'request.completed'
        | 'request.denied'
        | 'request.rejected'
        | 'request.failed'
        | 'request.cancelled'
        | 'request.expired'
      /** A credential's id, "system" or "operator" */
      actor: string
      subjectId: string
      walletId: string | null
      data: {
        [key: string]: unknown
      }
      /** Format: date-time */
      createdAt: string
    }
    Overview: {
      /** The last 24 hours, from the newest 100,000 requests */
      hours: {
        at: string
        completed: number
        open: number
        refused: number
        failed: number
      }[]
      waiting: number
      /** Sends that have been open for over five minutes, or are in a blocked queue */
      stuck: {
        id: string
        summary: string
        obstacle: string | null
      }[]
      /** Those used to 80% or more, of the wallets last asked */
      budgets: {
        walletId: string
        gauge: components['schemas']['Budget']
      }[]
      /** Over the last hour */
      providers: {
        name: string
        signed: number
        outages: number
      }[]
      sweeperLagSeconds: number
      relayWorkers: number
      watchers: {
        chain: string
        secondsBehind: number
        isLate: boolean
      }[]
    }
    Token: {
      /** CAIP-19 */
      asset: string
      symbol: string
      decimals: number
      chainName: string
    }
    Balance: {
      /** CAIP-19 */
      asset: string
      symbol: string
      decimals: number
      chainName: string
      /** Base units. Null if no node answered */
      amount: string | null
      /** In dollars, as a decimal number, if it has a price */
      usd: string | null
    }
    Simulation: {
      /** False without a transaction, or a node that can */
      isSimulated: boolean
      revert?: string
      changes: {
        asset: string
        /** Base units; negative if it leaves */
        amount: string
      }[]
    }
    Explanation: {
      /** What each of its intent's spends is worth */
      spendsUsd: (string | null)[]
      maxFeeUsd: string | null
      /** Simulated now for a send that is not signed yet, and otherwise as stored */
      effects?: {
        /** They are those of its receipts, not of a simulation */
        isMined: boolean
        sent: components['schemas']['Flow'][]
        received: components['schemas']['Flow'][]
        approvals: components['schemas']['Flow'][]
        /** What goes from others to others */
        passed: components['schemas']['Flow'][]
      }
      /** Why it could not be simulated now */
      unsimulated?: string
      /** What the lists call its addresses. Not for users, bots and signers */
      names: {
        address: string
        list: string
        label: string | null
      }[]
      warnings: string[]
    }
    Payment: {
      id: string
      /** @enum {string} */
      status:
        | 'quoting'
        | 'quoted'
        | 'needs_data'
        | 'signing'
        | 'pending_approval'
        | 'confirming'
        | 'processing'
        | 'lapsing'
        | 'succeeded'
        | 'failed'
        | 'denied'
        | 'expired'
        | 'cancelled'
      walletId: string
      requestedBy: string
      /** The Gateway's id of the payment */
      link: string
      /** What it is for. Approvers, transfers and exports show it */
      note?: string
      /** Your own name for it, such as an invoice's number */
      reference?: string
      /** The Gateway's word, like the price. Show it as text */
      merchant?: {
        name: string
        iconUrl?: string
      }
      price?: {
        amount: string
        currency: string
        decimals?: number
      }
      /** The cheapest first, as they were judged when quoted */
      options: {
        /** CAIP-19 */
        asset: string
        /** Base units */
        amount: string
        /** @example 12.5 USDC on Base */
        summary: string
        /** @enum {string} */
        verdict: 'allow' | 'review' | 'deny'
        reason: string
        needsData: boolean
        etaSeconds?: number
        /** Format: date-time */
        expiresAt?: string
      }[]
      /** While it needs data */
      collectData?: {
        url?: string
        fields: {
          id: string
          name: string
          type: string
          required: boolean
        }[]
        schema?: unknown
      }
      chosen?: {
        /** CAIP-19 */
        asset: string
        /** Base units */
        amount: string
        /** @example 12.5 USDC on Base */
        summary: string
      }
      /** The request to approve, or to audit */
      requestId?: string
      txId?: string
      /**
       * Format: date-time
       * Until when the Gateway can use the authorisation that it was given
       */
      authorizedUntil?: string
      /** Why it ended without success, or what holds it up */
      error?: {
        /** @enum {string} */
        code:
          | 'invalid_request'
          | 'unauthorized'
          | 'forbidden'
          | 'policy_denied'
          | 'budget_exceeded'
          | 'wallet_frozen'
          | 'not_found'
          | 'conflict'
          | 'idempotency_conflict'
          | 'dependency_failed'
          | 'expired'
          | 'too_large'
          | 'would_revert'
          | 'reverted'
          | 'payment_mismatch'
          | 'insufficient_funds'
          | 'insufficient_gas'
          | 'no_route'
          | 'bridge_failed'
          | 'rate_limited'
          | 'queue_full'
          | 'internal'
          | 'unavailable'
          | 'gateway_mismatch'
          | 'gateway_refused'
          | 'no_option'
          | 'too_expensive'
        message: string
        gatewayCode?: string
      }
      /** Format: date-time */
      expiresAt: string
      /** Format: date-time */
      createdAt: string
    }
    Checkout: {
      id: string
      /** @enum {string} */
      status:
        | 'open'
        | 'confirming'
        | 'paid'
        | 'underpaid'
        | 'late'
        | 'reorged'
        | 'expired'
        | 'cancelled'
      /** The hosted page. A Keyward wallet can pay this link */
      url: string
      deepLink: string
      merchant: string
      description: string
      accepts: {
        /** CAIP-19 */
        asset: string
        /** Base units */
        amount: string
        recipient: string
        /** Base units */
        remaining: string
        /** What remains, for people. It is not signed */
        summary: string
      }[]
      payer: string | null
      nonce: string
      /** Format: date-time */
      expiresAt: string
      /** Believe it only if you know it to be the shop's */
      signer: string
      /** EIP-712, over the terms */
      signature: string
      transfers: {
        chain: string
        txHash: string
        /** @enum {string} */
        status:
          | 'pending'
          | 'confirming'
          | 'received'
          | 'reorged'
          | 'replaced'
          | 'dropped'
          | 'refused'
        /**
         * Why it is refused
         * @enum {string}
         */
        reason?:
          | 'reverted'
          | 'too_old'
          | 'wrong_asset'
          | 'wrong_recipient'
          | 'wrong_payer'
          | 'reserved'
          | 'used'
          | 'already_paid'
        message?: string
        replacedBy?: string
        asset?: string
        /** Base units */
        amount?: string
        payer?: string
        blockNumber?: number
      }[]
      /** A point of sale could be started now */
      offersPos: boolean
      /** The latest attempt of its point of sale */
      pos?: {
        id: string
        /** @enum {string} */
        status:
          | 'starting'
          | 'qr_ready'
          | 'connected'
          | 'requested'
          | 'broadcast'
          | 'paid'
          | 'failed'
          | 'rejected'
          | 'connection_rejected'
          | 'connection_failed'
          | 'disconnected'
          | 'restarted'
        /** For the QR code, until a wallet has answered it */
        uri?: string
        assets: string[]
        txHash?: string
        error?: {
          /** @enum {string} */
          code:
            | 'insufficient_token'
            | 'insufficient_gas'
            | 'wrong_payer'
            | 'would_revert'
            | 'unsupported'
            | 'not_payable'
            | 'timeout'
            | 'wallet_error'
            | 'not_counted'
          message: string
        }
        /** Format: date-time */
        expiresAt: string
      }
      /** For the shop alone */
      reference?: string | null
      /** For the shop alone */
      createdBy?: string
      /** Format: date-time */
      createdAt: string
    }
    Lag: {
      chain: string
      /** The books are complete up to this block */
      block: number | null
      /** Deep enough to count, and not read yet */
      blocksBehind: number
      /** Since it last had nothing left to read */
      secondsBehind: number
      /** The age of the latest block that a node gave */
      headAgeSeconds: number
    }
    SubmitRequestBody: {
      /**
       * A CAIP-2 id
       * @example eip155:8453
       */
      chain: string
      /** @example personal_sign */
      method: string
      /** As in wallet RPC */
      params?: unknown
      /** What it is for. Approvers, transfers and exports show it */
      note?: string
      /** Your own name for it, such as an invoice's number */
      reference?: string
      /** For a send: a higher one takes its nonce first. Default 0 */
      priority?: number
      /** For a send: requests that have to complete first */
      dependsOn?: string[]
      /** For a send: refuse it if the wallet cannot pay, instead of waiting for funds */
      requireFunds?: boolean
    }
    ListRequestsQuery: {
      /** @default 50 */
      limit?: number
      /** The nextCursor of the page before */
      cursor?: string
      walletId?: string
      /** @enum {string} */
      status?:
        | 'pending_approval'
        | 'queued'
        | 'submitted'
        | 'completed'
        | 'denied'
        | 'rejected'
        | 'failed'
        | 'cancelled'
        | 'expired'
      /** @enum {string} */
      source?: 'api' | 'rpc' | 'walletconnect' | 'pay'
      requestedBy?: string
      connectionId?: string
      reference?: string
      /** Part of an id, a summary, an address, a hash, a dapp, a merchant or a note */
      search?: string
      since?: string
      until?: string
    }
    GetRequestQuery: {
      /** Seconds to wait for it to end. It answers after 20 at the most */
      wait?: number
    }
    ApproveRequestBody: {
      comment?: string
      /** The digest of the request you were shown. Any other is refused */
      digest?: string
    }
    RejectRequestBody: {
      comment?: string
    }
    CancelRequestBody: {
      comment?: string
      /** For an admin: what the cancellation may cost, past maxSystemFee */
      maxFee?: string
    }
    SettleRequestBody: {
      comment?: string
      /** True if the chain has it already. False if it has not, and Keyward is to send it */
      sent: boolean
      /** The transaction that sent it. By default the one in its obstacle */
      txHash?: string
    }
    CallRpcBody:
      | {
          /** @enum {string} */
          jsonrpc: '2.0'
          id: string | number | null
          method: string
          params?: unknown
        }
      | {
          /** @enum {string} */
          jsonrpc: '2.0'
          id: string | number | null
          method: string
          params?: unknown
        }[]
    CallRpcReply:
      | {
          /** @enum {string} */
          jsonrpc: '2.0'
          id: string | number | null
          result?: unknown
          error?: {
            code: number
            message: string
            data?: unknown
          }
        }
      | {
          /** @enum {string} */
          jsonrpc: '2.0'
          id: string | number | null
          result?: unknown
          error?: {
            code: number
            message: string
            data?: unknown
          }
        }[]
    PrepareBridgeBody: {
      /** What it is for. Approvers, transfers and exports show it */
      note?: string
      /** Your own name for it, such as an invoice's number */
      reference?: string
      /**
       * A CAIP-2 id
       * @example eip155:8453
       */
      chain: string
      /** As for eth_sendTransaction */
      transaction?: unknown
      /** The most that the bridge may cost, such as what was prepared */
      maxCost?: string
    }
    ExecuteBridgeBody: {
      /** What it is for. Approvers, transfers and exports show it */
      note?: string
      /** Your own name for it, such as an invoice's number */
      reference?: string
      /**
       * A CAIP-2 id
       * @example eip155:8453
       */
      chain: string
      /** As for eth_sendTransaction */
      transaction?: unknown
      /** The most that the bridge may cost, such as what was prepared */
      maxCost?: string
    }
    UpgradeWalletBody: {
      /**
       * A CAIP-2 id
       * @example eip155:8453
       */
      chain: string
      /** One of the chain's `accounts`. By default the first */
      implementation?: string
    }
    CreateWalletBody: {
      label?: string | null
      policyIds?: string[]
      /** Bridge what any transfer lacks */
      autoBridge?: boolean
      /**
       * The family of chains
       * @example evm
       * @example ton
       */
      type: string
      /** Default: the first one enabled that has its curve */
      provider?: string
      userId?: string | null
    }
    ListWalletsQuery: {
      /** @default 50 */
      limit?: number
      /** The nextCursor of the page before */
      cursor?: string
      userId?: string
      address?: string
      label?: string
    }
    ImportWalletBody: {
      label?: string | null
      policyIds?: string[]
      /** Bridge what any transfer lacks */
      autoBridge?: boolean
      /**
       * The family of chains
       * @example evm
       * @example ton
       */
      type: string
      /** Default: the first one enabled that has its curve */
      provider?: string
      userId?: string | null
      /** 64 hex digits, with or without 0x */
      privateKey?: string
      /** Instead: a key that is in AWS KMS */
      keyArn?: string
    }
    UpdateWalletBody: {
      label?: string | null
      policyIds?: string[]
      /** Bridge what any transfer lacks */
      autoBridge?: boolean
    }
    ExportWalletBody: {
      /** The JWK that the key is encrypted to */
      publicKey: {
        /** @enum {string} */
        kty: 'EC'
        /** @enum {string} */
        crv: 'P-256'
        x: string
        y: string
      } & {
        [key: string]: unknown
      }
    }
    ExportWalletReply: {
      wallet: components['schemas']['Wallet']
      /** The key's bytes, by ECDH-ES and A256GCM */
      jwe?: string
    }
    ListBudgetsQuery: {
      /** For budgets that are per recipient */
      recipient?: string
    }
    ListWalletCreationsQuery: {
      /** @default 50 */
      limit?: number
      /** The nextCursor of the page before */
      cursor?: string
    }
    ListWalletCreationsItem: {
      walletId: string
      provider: string
      /** @enum {string} */
      status: 'pending' | 'failed'
      error: string | null
      /** Format: date-time */
      createdAt: string
    }
    UpdateQueueBody: {
      /** A paused queue gives out no nonces, and sees those in flight through */
      paused?: boolean
      /** Null for the chain's own */
      retry?: {
        /**
         * How the wait before each bump grows. With "none", only speed-up bumps
         * @default exponential
         * @enum {string}
         */
        strategy?: 'fixed' | 'linear' | 'exponential' | 'none'
        /** @default 30s */
        delay?: string
        /** @default 10m */
        maxDelay?: string
        /** @default 20 */
        maxBumps?: number
        /** @default 15 */
        bumpPercent?: number
      } | null
      /** The wallet's next nonce, to use up though a transaction from outside has it */
      fillNonce?: number
    }
    ListTransfersQuery: {
      /** @default 50 */
      limit?: number
      /** The nextCursor of the page before */
      cursor?: string
      walletId?: string
      /** CAIP-19, or a symbol such as USDC */
      asset?: string
      /** By block time, from this on */
      since?: string
      /** By block time, before this */
      until?: string
      /** @enum {string} */
      direction?: 'in' | 'out'
      requestId?: string
      txHash?: string
    }
    ExportTransfersQuery: {
      walletId?: string
      /** CAIP-19, or a symbol such as USDC */
      asset?: string
      /** By block time, from this on */
      since?: string
      /** By block time, before this */
      until?: string
      /** Gives the file in parts of so many rows. Without it, all of it is streamed */
      limit?: number
      /** The Next-Cursor of the part before */
      cursor?: string
    }
    RevokeAllowanceBody: {
      /** What it is for. Approvers, transfers and exports show it */
      note?: string
      /** Your own name for it, such as an invoice's number */
      reference?: string
      /** CAIP-19, or a symbol if that leaves no doubt */
      asset: string
      spender: string
      /** The contract that keeps it, such as Permit2 */
      via?: string
    }
    CreateConnectionBody: {
      /** The wc: URI behind the dapp's QR code */
      uri: string
      /**
       * Approve whatever can be granted of its proposal
       * @default false
       */
      autoApprove?: boolean
      /** The site that you got the URI from. Policy takes your word for it */
      origin?: string
    }
    ListConnectionsQuery: {
      /** @default 50 */
      limit?: number
      /** The nextCursor of the page before */
      cursor?: string
      walletId?: string
      /** @enum {string} */
      status?:
        | 'pairing'
        | 'proposed'
        | 'approving'
        | 'active'
        | 'authenticated'
        | 'rejected'
        | 'disconnected'
        | 'expired'
    }
    GetConnectionQuery: {
      /** Seconds to wait while it is pairing or approving. It answers after 20 at the most */
      wait?: number
    }
    UpdateConnectionBody: {
      chains?: string[]
      methods?: string[]
      /** The one of its chains to use: emits chainChanged */
      chain?: string
      /** Another wallet to use: emits accountsChanged */
      walletId?: string
    }
    ApproveConnectionBody: {
      chains?: string[]
      methods?: string[]
    }
    ListPoliciesQuery: {
      /** @default 50 */
      limit?: number
      /** The nextCursor of the page before */
      cursor?: string
      /** Those that this user set, instead of the operator's */
      userId?: string
    }
    UpdatePolicyQuery: {
      /** The version that was edited. If another is in force, the answer is 409 */
      expectedVersion?: number
    }
    DeletePolicyReply: {
      id: string
      /** @enum {boolean} */
      deleted: true
    }
    ListPolicyVersionsQuery: {
      /** @default 50 */
      limit?: number
      cursor?: number
    }
    CheckPolicyReply: {
      document: components['schemas']['PolicyDocument']
      warnings: string[]
    }
    DryRunBody: {
      /**
       * A CAIP-2 id
       * @example eip155:8453
       */
      chain: string
      /** @example personal_sign */
      method: string
      /** As in wallet RPC */
      params?: unknown
      /**
       * @default api
       * @enum {string}
       */
      source?: 'api' | 'rpc' | 'walletconnect' | 'pay'
      origin?: components['schemas']['Origin']
      payment?: components['schemas']['Bill']
      /** Judge it as a request by this key */
      apiKeyId?: string
      /** A draft policy to judge by as well: an object, or JSON or YAML text */
      policy?: unknown
      /** The stored policy that the draft replaces */
      policyId?: string
    }
    DryRunReply: {
      /** If its policies have had it simulated */
      effects?: {
        /** They are those of its receipts, not of a simulation */
        isMined: boolean
        sent: components['schemas']['Flow'][]
        received: components['schemas']['Flow'][]
        approvals: components['schemas']['Flow'][]
        /** What goes from others to others */
        passed: components['schemas']['Flow'][]
      }
      /** The prices that it is judged and charged at: dollars a token, by CAIP-19 id */
      prices?: {
        [key: string]: string
      }
      /** Its calls that a rule's `abi` has made readable */
      decoded?: {
        name: string
        args?: unknown
      }[]
      /** @enum {string} */
      verdict: 'allow' | 'review' | 'deny'
      /** The code that a denial would have */
      code?: string
      reasons: components['schemas']['Reason'][]
      intent: components['schemas']['Intent']
      reviews: components['schemas']['Review'][]
      budgets: {
        policyId: string
        policy: string
        budget: string
        /** @enum {string} */
        per: 'wallet' | 'user' | 'policy' | 'recipient'
        /** Whom it is about, if it is per recipient */
        recipient?: string
        /**
         * Present if it counts what leaves
         * @enum {string}
         */
        counts?: 'outflow'
        /**
         * Present if it counts dollars
         * @enum {string}
         */
        currency?: 'USD'
        /** @enum {string} */
        onExceed: 'deny' | 'review'
        window: string
        /** Absent if it counts requests, or dollars in any asset */
        assets?: string[]
        /** Base units, millionths of a dollar, or a number of requests */
        limit: string
        /** Base units, millionths of a dollar, or a number of requests */
        used: string
        /** Base units, millionths of a dollar, or a number of requests */
        remaining: string
        /** When the oldest spend leaves the window */
        freesAt: string | null
        /** Base units, millionths of a dollar, or a number of requests */
        frees: string | null
        summary: string
        cost: string
      }[]
    }
    ReplayPolicyQuery: {
      /**
       * How many of the latest requests to replay
       * @default 500
       */
      limit?: number
      /** Default: 30 days ago */
      since?: string
      /** Replay this wallet's requests, also those that the policy did not judge */
      walletId?: string
    }
    ReplayPolicyReply: {
      replayed: number
      /** Requests with more than 32 KB of parameters */
      skipped: number
      /** Sends whose effects the draft reads, and that were not simulated at their time */
      unsimulated: number
      /**
       * Format: date-time
       * How far back it went
       */
      since: string
      /** The limit has left out older requests of the period */
      hasOlder: boolean
      changes: {
        requestId: string
        walletId: string
        summary: string
        /** Format: date-time */
        createdAt: string
        before: {
          /** @enum {string} */
          verdict: 'allow' | 'review' | 'deny'
          reason: components['schemas']['Reason']
        }
        after: {
          /** @enum {string} */
          verdict: 'allow' | 'review' | 'deny'
          reason: components['schemas']['Reason']
        }
      }[]
    }
    CreateListBody: {
      /** Policies write it as "list:<name>". It cannot be changed */
      name: string
      description?: string
    }
    ListListsQuery: {
      /** @default 50 */
      limit?: number
      /** The nextCursor of the page before */
      cursor?: string
    }
    DeleteListReply: {
      id: string
      /** @enum {boolean} */
      deleted: true
    }
    ListListEntriesQuery: {
      /** @default 50 */
      limit?: number
      /** The nextCursor of the page before */
      cursor?: string
      /** An address, or part of one or of a label */
      search?: string
    }
    ChangeListBody: {
      /** One that is there already keeps its label, unless it is given another */
      add?: {
        address: string
        label?: string | null
      }[]
      remove?: string[]
    }
    CreateApiKeyBody: {
      name: string
      /** The only wallets it sees. Null for all; an empty list for none */
      walletIds?: string[] | null
      /** Its requests answer to these too */
      policyIds?: string[]
      /** A bucket of this many requests, which refills evenly over the window */
      rateLimit?: {
        requests: number
        window: string
      } | null
      expiresAt?: string | null
      /** @enum {string} */
      role: 'admin' | 'signer' | 'approver' | 'viewer'
    }
    ListApiKeysQuery: {
      /** @default 50 */
      limit?: number
      /** The nextCursor of the page before */
      cursor?: string
    }
    UpdateApiKeyBody: {
      name?: string
      /** The only wallets it sees. Null for all; an empty list for none */
      walletIds?: string[] | null
      /** Its requests answer to these too */
      policyIds?: string[]
      /** A bucket of this many requests, which refills evenly over the window */
      rateLimit?: {
        requests: number
        window: string
      } | null
      expiresAt?: string | null
    }
    StartEmailLoginBody: {
      /** The tenant's appId. Needless with one tenant */
      appId?: string
      email: string
    }
    StartEmailLoginReply: {
      challengeId: string
      /** Format: date-time */
      expiresAt: string
    }
    LogInWithEmailBody: {
      challengeId: string
      code: string
      /** The tenant's appId. Needless with one tenant */
      appId?: string
    }
    StartPasskeyLoginBody: {
      /** The tenant's appId. Needless with one tenant */
      appId?: string
    }
    StartPasskeyLoginReply: {
      challengeId: string
      /** WebAuthn's options, in their JSON form */
      options: {
        [key: string]: unknown
      }
    }
    VerifyPasskeyBody: {
      challengeId: string
      credential: {
        id: string
        rawId: string
        /** @enum {string} */
        type: 'public-key'
        response: {
          clientDataJSON: string
          authenticatorData: string
          signature: string
        }
      }
      /** The tenant's appId. Needless with one tenant */
      appId?: string
    }
    CreateNonceBody: {
      /** The tenant's appId. Needless with one tenant */
      appId?: string
    }
    CreateNonceReply: {
      nonce: string
      /** Format: date-time */
      expiresAt: string
    }
    LogInWithSiweBody: {
      /** EIP-4361 text with a nonce of Keyward */
      message?: string
      signature?: string
      /** Instead of the two: the same in Lit's AuthSig shape */
      authSig?: {
        sig: string
        /** @enum {string} */
        derivedVia: 'web3.eth.personal.sign' | 'EIP1271'
        /** EIP-4361 text with a nonce of Keyward */
        signedMessage: string
        address: string
      }
      /** The tenant's appId. Needless with one tenant */
      appId?: string
    }
    LogInWithJwtBody: {
      /** An OIDC ID token, or the app's own JWT */
      jwt: string
      /** The tenant's appId. Needless with one tenant */
      appId?: string
    }
    RefreshLoginBody: {
      /** The tenant's appId. Needless with one tenant */
      appId?: string
      refreshToken: string
    }
    StartNewPasskeyReply: {
      challengeId: string
      /** WebAuthn's options, in their JSON form */
      options: {
        [key: string]: unknown
      }
    }
    LinkIdentityBody: {
      email?: {
        challengeId: string
        code: string
      }
      passkey?: {
        challengeId: string
        credential: {
          id: string
          rawId: string
          /** @enum {string} */
          type: 'public-key'
          response: {
            clientDataJSON: string
            attestationObject: string
          }
        }
        label?: string
      }
      /** An OIDC ID token, or the app's own JWT */
      jwt?: string
      siwe?: {
        /** EIP-4361 text with a nonce of Keyward */
        message?: string
        signature?: string
        /** Instead of the two: the same in Lit's AuthSig shape */
        authSig?: {
          sig: string
          /** @enum {string} */
          derivedVia: 'web3.eth.personal.sign' | 'EIP1271'
          /** EIP-4361 text with a nonce of Keyward */
          signedMessage: string
          address: string
        }
      }
    }
    UnlinkIdentityReply: {
      id: string
      /** @enum {boolean} */
      deleted: true
    }
    ListLoginsQuery: {
      /** @default 50 */
      limit?: number
      /** The nextCursor of the page before */
      cursor?: string
    }
    DeleteOwnPolicyReply: {
      id: string
      /** @enum {boolean} */
      deleted: true
    }
    CreateGrantBody: {
      name: string
      policy: components['schemas']['PolicyDocument']
      /** Default: all that the user has now */
      walletIds?: string[]
      /** Such as "7d". Or give expiresAt */
      expiresIn?: string
      expiresAt?: string
    }
    ListGrantsQuery: {
      /** @default 50 */
      limit?: number
      /** The nextCursor of the page before */
      cursor?: string
    }
    CreateUserBody: {
      /** The app's own id for the user */
      externalId?: string | null
      /** All of the user's wallets answer to these */
      policyIds?: string[]
    }
    ListUsersQuery: {
      /** @default 50 */
      limit?: number
      /** The nextCursor of the page before */
      cursor?: string
      /** The app's own id for the user */
      externalId?: string
    }
    UpdateUserBody: {
      /** The app's own id for the user */
      externalId?: string | null
      /** All of the user's wallets answer to these */
      policyIds?: string[]
    }
    ListIdentitiesQuery: {
      /** @default 50 */
      limit?: number
      /** The nextCursor of the page before */
      cursor?: string
      userId?: string
      email?: string
    }
    UpdateTenantBody: {
      name?: string
      /** Every request of the tenant answers to these */
      policyIds?: string[]
      /** Given to a user's new wallet that names no policies */
      defaultWalletPolicyIds?: string[]
      /** The sites that may call from a browser, and that sign-ins and passkeys are for */
      allowedOrigins?: string[]
      /** How long a new WalletConnect session is kept alive */
      connectionLifetime?: string
      /** Users may take a copy of their wallets' keys */
      allowKeyExport?: boolean
    }
    GetCheckoutSignerReply: {
      address: string
    }
    UpdateLoginOptionsBody: {
      methods?: ('email' | 'passkey' | 'jwt' | 'siwe')[]
      /** Whose ID tokens and JWTs are believed */
      issuers?: components['schemas']['Issuer'][]
      /** The domain that passkeys are made for. Null: that of the page */
      passkeyDomain?: string | null
      tokenLifetime?: string
      /** How long a login can be refreshed for */
      loginLifetime?: string
      /** All must have room */
      codesPerAddress?: {
        requests: number
        window: string
      }[]
      /** A bucket of this many requests, which refills evenly over the window */
      codesPerClient?: {
        requests: number
        window: string
      }
    }
    CreateWebhookBody: {
      url: string
      /** Null for every type */
      types?:
        | (
            | 'tenant.created'
            | 'tenant.updated'
            | 'api_key.created'
            | 'api_key.updated'
            | 'api_key.revoked'
            | 'api_key.console_opened'
            | 'user.created'
            | 'user.updated'
            | 'identity.linked'
            | 'identity.unlinked'
            | 'login.created'
            | 'login.revoked'
            | 'grant.created'
            | 'grant.revoked'
            | 'wallet.requested'
            | 'wallet.creation_failed'
            | 'wallet.created'
            | 'wallet.imported'
            | 'wallet.exported'
            | 'wallet.updated'
            | 'wallet.frozen'
            | 'wallet.unfrozen'
            | 'policy.created'
            | 'policy.updated'
            | 'policy.deleted'
            | 'list.created'
            | 'list.updated'
            | 'list.deleted'
            | 'budget.overrun'
            | 'root_key.rotated'
            | 'request.approved'
            | 'request.cancel_asked'
            | 'request.speed_up_asked'
            | 'request.doubted'
            | 'request.settled'
            | 'transaction.signed'
            | 'transaction.replaced'
            | 'transaction.confirmed'
            | 'transaction.displaced'
            | 'transaction.recovered'
            | 'signature.used'
            | 'signature.lapsed'
            | 'signature.reopened'
            | 'transfer.received'
            | 'transfer.unexpected'
            | 'transfer.adjusted'
            | 'transfer.reorged'
            | 'bridge.started'
            | 'bridge.arrived'
            | 'queue.updated'
            | 'queue.blocked'
            | 'queue.unblocked'
            | 'connection.created'
            | 'connection.proposed'
            | 'connection.approved'
            | 'connection.active'
            | 'connection.updated'
            | 'connection.ended'
            | 'payment.created'
            | 'payment.quoted'
            | 'payment.ordered'
            | 'payment.needs_data'
            | 'payment.data_given'
            | 'payment.pending_approval'
            | 'payment.cancel_asked'
            | 'payment.processing'
            | 'payment.succeeded'
            | 'payment.failed'
            | 'payment.denied'
            | 'payment.expired'
            | 'payment.cancelled'
            | 'checkout.created'
            | 'checkout.confirming'
            | 'checkout.paid'
            | 'checkout.underpaid'
            | 'checkout.late'
            | 'checkout.reorged'
            | 'checkout.expired'
            | 'checkout.cancelled'
            | 'checkout.transfer_refused'
            | 'pos.qr_ready'
            | 'pos.connected'
            | 'pos.connection_rejected'
            | 'pos.connection_failed'
            | 'pos.requested'
            | 'pos.rejected'
            | 'pos.broadcast'
            | 'pos.paid'
            | 'pos.failed'
            | 'pos.disconnected'
            | 'webhook.created'
            | 'webhook.updated'
            | 'webhook.deleted'
            | 'webhook.replayed'
            | 'webhook.secret_rotated'
            | 'request.pending_approval'
            | 'request.queued'
            | 'request.submitted'
            | 'request.completed'
            | 'request.denied'
            | 'request.rejected'
            | 'request.failed'
            | 'request.cancelled'
            | 'request.expired'
          )[]
        | null
      /** While it is off, deliveries wait */
      enabled?: boolean
    }
    ListWebhooksQuery: {
      /** @default 50 */
      limit?: number
      /** The nextCursor of the page before */
      cursor?: string
    }
    UpdateWebhookBody: {
      url?: string
      /** Null for every type */
      types?:
        | (
            | 'tenant.created'
            | 'tenant.updated'
            | 'api_key.created'
            | 'api_key.updated'
            | 'api_key.revoked'
            | 'api_key.console_opened'
            | 'user.created'
            | 'user.updated'
            | 'identity.linked'
            | 'identity.unlinked'
            | 'login.created'
            | 'login.revoked'
            | 'grant.created'
            | 'grant.revoked'
            | 'wallet.requested'
            | 'wallet.creation_failed'
            | 'wallet.created'
            | 'wallet.imported'
            | 'wallet.exported'
            | 'wallet.updated'
            | 'wallet.frozen'
            | 'wallet.unfrozen'
            | 'policy.created'
            | 'policy.updated'
            | 'policy.deleted'
            | 'list.created'
            | 'list.updated'
            | 'list.deleted'
            | 'budget.overrun'
            | 'root_key.rotated'
            | 'request.approved'
            | 'request.cancel_asked'
            | 'request.speed_up_asked'
            | 'request.doubted'
            | 'request.settled'
            | 'transaction.signed'
            | 'transaction.replaced'
            | 'transaction.confirmed'
            | 'transaction.displaced'
            | 'transaction.recovered'
            | 'signature.used'
            | 'signature.lapsed'
            | 'signature.reopened'
            | 'transfer.received'
            | 'transfer.unexpected'
            | 'transfer.adjusted'
            | 'transfer.reorged'
            | 'bridge.started'
            | 'bridge.arrived'
            | 'queue.updated'
            | 'queue.blocked'
            | 'queue.unblocked'
            | 'connection.created'
            | 'connection.proposed'
            | 'connection.approved'
            | 'connection.active'
            | 'connection.updated'
            | 'connection.ended'
            | 'payment.created'
            | 'payment.quoted'
            | 'payment.ordered'
            | 'payment.needs_data'
            | 'payment.data_given'
            | 'payment.pending_approval'
            | 'payment.cancel_asked'
            | 'payment.processing'
            | 'payment.succeeded'
            | 'payment.failed'
            | 'payment.denied'
            | 'payment.expired'
            | 'payment.cancelled'
            | 'checkout.created'
            | 'checkout.confirming'
            | 'checkout.paid'
            | 'checkout.underpaid'
            | 'checkout.late'
            | 'checkout.reorged'
            | 'checkout.expired'
            | 'checkout.cancelled'
            | 'checkout.transfer_refused'
            | 'pos.qr_ready'
            | 'pos.connected'
            | 'pos.connection_rejected'
            | 'pos.connection_failed'
            | 'pos.requested'
            | 'pos.rejected'
            | 'pos.broadcast'
            | 'pos.paid'
            | 'pos.failed'
            | 'pos.disconnected'
            | 'webhook.created'
            | 'webhook.updated'
            | 'webhook.deleted'
            | 'webhook.replayed'
            | 'webhook.secret_rotated'
            | 'request.pending_approval'
            | 'request.queued'
            | 'request.submitted'
            | 'request.completed'
            | 'request.denied'
            | 'request.rejected'
            | 'request.failed'
            | 'request.cancelled'
            | 'request.expired'
          )[]
        | null
      /** While it is off, deliveries wait */
      enabled?: boolean
    }
    DeleteWebhookReply: {
      id: string
      /** @enum {boolean} */
      deleted: true
    }
    RotateWebhookSecretBody: {
      /**
       * How long the old secret signs too
       * @default 24h
       */
      overlap?: string
    }
    ListDeliveriesQuery: {
      /** @default 50 */
      limit?: number
      /** The nextCursor of the page before */
      cursor?: string
      /** @enum {string} */
      status?: 'pending' | 'delivered' | 'failed'
    }
    ListDeliveriesItem: {
      eventId: string
      /** @enum {string} */
      status: 'pending' | 'delivered' | 'failed'
      /** Format: date-time */
      nextTryAt: string | null
      tries: {
        /** Format: date-time */
        at: string
        status?: number
        error?: string
      }[]
    }
    ReplayDeliveriesBody: {
      /** Send this event again, whatever became of it */
      eventId?: string
      /** Without eventId: only failures since then */
      since?: string
    }
    ReplayDeliveriesReply: {
      replayed: number
    }
    ListEventsQuery: {
      /** @default 50 */
      limit?: number
      /** The nextCursor of the page before */
      cursor?: string
      /** @enum {string} */
      type?:
        | 'tenant.created'
        | 'tenant.updated'
        | 'api_key.created'
        | 'api_key.updated'
        | 'api_key.revoked'
        | 'api_key.console_opened'
        | 'user.created'
        | 'user.updated'
        | 'identity.linked'
        | 'identity.unlinked'
        | 'login.created'
        | 'login.revoked'
        | 'grant.created'
        | 'grant.revoked'
        | 'wallet.requested'
        | 'wallet.creation_failed'
        | 'wallet.created'
        | 'wallet.imported'
        | 'wallet.exported'
        | 'wallet.updated'
        | 'wallet.frozen'
        | 'wallet.unfrozen'
        | 'policy.created'
        | 'policy.updated'
        | 'policy.deleted'
        | 'list.created'
        | 'list.updated'
        | 'list.deleted'
        | 'budget.overrun'
        | 'root_key.rotated'
        | 'request.approved'
        | 'request.cancel_asked'
        | 'request.speed_up_asked'
        | 'request.doubted'
        | 'request.settled'
        | 'transaction.signed'
        | 'transaction.replaced'
        | 'transaction.confirmed'
        | 'transaction.displaced'
        | 'transaction.recovered'
        | 'signature.used'
        | 'signature.lapsed'
        | 'signature.reopened'
        | 'transfer.received'
        | 'transfer.unexpected'
        | 'transfer.adjusted'
        | 'transfer.reorged'
        | 'bridge.started'
        | 'bridge.arrived'
        | 'queue.updated'
        | 'queue.blocked'
        | 'queue.unblocked'
        | 'connection.created'
        | 'connection.proposed'
        | 'connection.approved'
        | 'connection.active'
        | 'connection.updated'
        | 'connection.ended'
        | 'payment.created'
        | 'payment.quoted'
        | 'payment.ordered'
        | 'payment.needs_data'
        | 'payment.data_given'
        | 'payment.pending_approval'
        | 'payment.cancel_asked'
        | 'payment.processing'
        | 'payment.succeeded'
        | 'payment.failed'
        | 'payment.denied'
        | 'payment.expired'
        | 'payment.cancelled'
        | 'checkout.created'
        | 'checkout.confirming'
        | 'checkout.paid'
        | 'checkout.underpaid'
        | 'checkout.late'
        | 'checkout.reorged'
        | 'checkout.expired'
        | 'checkout.cancelled'
        | 'checkout.transfer_refused'
        | 'pos.qr_ready'
        | 'pos.connected'
        | 'pos.connection_rejected'
        | 'pos.connection_failed'
        | 'pos.requested'
        | 'pos.rejected'
        | 'pos.broadcast'
        | 'pos.paid'
        | 'pos.failed'
        | 'pos.disconnected'
        | 'webhook.created'
        | 'webhook.updated'
        | 'webhook.deleted'
        | 'webhook.replayed'
        | 'webhook.secret_rotated'
        | 'request.pending_approval'
        | 'request.queued'
        | 'request.submitted'
        | 'request.completed'
        | 'request.denied'
        | 'request.rejected'
        | 'request.failed'
        | 'request.cancelled'
        | 'request.expired'
      actor?: string
      /** The request, wallet, key or policy */
      subjectId?: string
      walletId?: string
      since?: string
      until?: string
    }
    OpenConsoleSessionBody: {
      secret: string
    }
    OpenConsoleSessionReply: {
      /** Empty once signed out */
      half: string
    }
    CloseConsoleSessionReply: {
      /** Empty once signed out */
      half: string
    }
    GetCallerReply: {
      id: string
      role: string
      seesAllWallets: boolean
    }
    CreatePaymentBody: {
      /** CAIP-19, or a symbol. By default the cheapest that policy allows */
      asset?: string
      /** The most to pay, before fees: "25 USDC", "25 USD", or base units */
      maxAmount?: string
      /** What it is for. Approvers, transfers and exports show it */
      note?: string
      /** Your own name for it, such as an invoice's number */
      reference?: string
      /** A WalletConnect Pay link or a checkout's, or its id */
      link: string
      /**
       * Show the options, and do not pay
       * @default false
       */
      quoteOnly?: boolean
    }
    ListPaymentsQuery: {
      /** @default 50 */
      limit?: number
      /** The nextCursor of the page before */
      cursor?: string
      walletId?: string
      /** @enum {string} */
      status?:
        | 'quoting'
        | 'quoted'
        | 'needs_data'
        | 'signing'
        | 'pending_approval'
        | 'confirming'
        | 'processing'
        | 'lapsing'
        | 'succeeded'
        | 'failed'
        | 'denied'
        | 'expired'
        | 'cancelled'
    }
    GetPaymentQuery: {
      /** Seconds to wait for its status to change. It answers after 20 at the most */
      wait?: number
    }
    PayQuoteBody: {
      /** CAIP-19, or a symbol. By default the cheapest that policy allows */
      asset?: string
      /** The most to pay, before fees: "25 USDC", "25 USD", or base units */
      maxAmount?: string
    }
    SubmitPaymentDataBody: {
      /** By field id. Leave it out once the form at the URL has been sent */
      fields?: {
        [key: string]: string | boolean
      }
    }
    CreateCheckoutBody: {
      accepts: {
        /** CAIP-19, or a symbol for every chain with a node */
        asset: string
        /** Base units, or "25.50 USDC" */
        amount: string
        recipient: string
      }[]
      /**
       * Seconds, or a duration such as "15m". At most 30 days
       * @default 5m
       */
      expiresIn?: string
      /** Only transfers from this address count */
      payer?: string
      /** Default: the tenant's name */
      merchant?: string
      /** @default  */
      description?: string
      /** Your own id of the sale. It is in events, and not shown to the payer */
      reference?: string
    }
    ListCheckoutsQuery: {
      /** @default 50 */
      limit?: number
      /** The nextCursor of the page before */
      cursor?: string
      /** @enum {string} */
      status?:
        | 'open'
        | 'confirming'
        | 'paid'
        | 'underpaid'
        | 'late'
        | 'reorged'
        | 'expired'
        | 'cancelled'
      reference?: string
    }
    GetCheckoutQuery: {
      /** Seconds to wait for its status, or that of its point of sale, to change. It answers after 20 at the most */
      wait?: number
    }
    GetOwnCheckoutQuery: {
      /** Seconds to wait for its status, or that of its point of sale, to change. It answers after 20 at the most */
      wait?: number
    }
    ConfirmCheckoutBody: {
      /**
       * A CAIP-2 id
       * @example eip155:8453
       */
      chain: string
      txHash: string
    }
    StartPointOfSaleBody: {
      /** CAIP-19, or a symbol. By default the first that the wallet can afford */
      asset?: string
    }
    GetHealthReply: {
      /** @enum {string} */
      status: 'ok'
      /** One for each watched chain */
      watchers?: components['schemas']['Lag'][]
    }
  }
  responses: never
  parameters: never
  requestBodies: never
  headers: never
  pathItems: never
}
