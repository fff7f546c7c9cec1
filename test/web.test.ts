import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import {
  deploySample,
  findChromium,
  openBrowser,
  serveKeyward,
  startRelay,
  startSmtp,
} from '@keyward/sandbox'
import { startToncenter } from '@keyward/sandbox/ton'
import { parse } from 'csv-parse/sync'
import { verifyMessage } from 'ethers'
import { encodeFunctionData, erc20Abi, maxUint256 } from 'viem'
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest'
import { mayBridge, policyWith, startTwoChains } from './support/abstraction.ts'
import { newAddress, newCustomer, scan } from './support/checkout.ts'
import { remoteClient } from './support/client.ts'
import { connect, eventually, local, newDapp, propose } from './support/dapp.ts'
import { newInstallation } from './support/keyward.ts'
import { startShop } from './support/pay.ts'
import { alice, allowAll, message } from './support/requests.ts'

/* The pages in real Chromium. With SCREENSHOTS set to a folder, each view is saved there. */

const axe = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8')
let world, ton, shop, relay, smtp, server, admin, browser, site
let complaints = []

describe.skipIf(!findChromium())('in a browser', () => {
  beforeAll(async () => {
    ;[shop, relay, smtp, browser] = await Promise.all([
      startShop(),
      startRelay(),
      startSmtp(),
      openBrowser(),
    ])
    ;[ton, world] = await Promise.all([startToncenter(), startTwoChains()])
    const chains = {
      [local]: {
        ...JSON.parse(shop.variables.KEYWARD_CHAINS)[local],
        prices: { USDC: { usd: '1' } },
      },
      ...JSON.parse(world.variables.KEYWARD_CHAINS),
      'ton:-3': { rpc: [ton.endpoint], requestsPerSecond: 100 },
    }
    const env = {
      ...(await newInstallation()),
      ...shop.variables,
      ...relay.variables,
      ...world.lifi.variables,
      KEYWARD_CHAINS: JSON.stringify(chains),
      SMTP_URL: smtp.url,
      KEYWARD_WEBHOOK_NETWORKS: '127.0.0.1',
    }
    server = await serveKeyward(env)
    admin = remoteClient(server.url, env.KEYWARD_ADMIN_KEY)
    // A passkey needs a name, and not an address.
    site = server.url.replace('127.0.0.1', 'localhost')
  })
  afterAll(async () => {
    await Promise.all([browser.close(), server.stop()])
    await Promise.all([shop.stop(), relay.stop(), smtp.stop(), ton.stop(), world.stop()])
  })
  afterEach(() => {
    const seen = complaints
    complaints = []
    expect(seen).toEqual([])
  })

  async function open(path) {
    const page = await browser.newPage({ viewport: { width: 1200, height: 760 } })
    page.setDefaultTimeout(40_000)
    page.on('pageerror', (error) => complaints.push(error.message))
    page.on('console', (entry) => entry.type() === 'error' && complaints.push(entry.text()))
    await page.goto(site + path)
    const press = (name) => page.getByRole('button', { name, exact: true }).first().click()
    return {
      page,
      press,
      fill: (label, text) => page.getByLabel(label).fill(text),
      go: (name) => page.getByRole('navigation').getByRole('link', { name }).click(),
      see: (text) =>
        page.getByRole('main').getByText(text).filter({ visible: true }).first().waitFor(),
      /** Checks a view: light on a desktop, and dark on a phone. */
      async look(name) {
        await eventually(async () => expect(await page.getByText('Loading…').count()).toBe(0))
        await page.evaluate(`window.axe || (() => { ${axe} })()`)
        for (const [width, colorScheme] of [
          [380, 'dark'],
          [1200, 'light'],
        ]) {
          await page.setViewportSize({ width, height: 760 })
          await page.emulateMedia({ colorScheme })
          const { violations } = await page.evaluate(
            'axe.run({ preload: false, resultTypes: ["violations"] })',
          )
          const serious = violations.filter(({ impact }) =>
            ['serious', 'critical'].includes(impact),
          )
          complaints.push(
            ...serious.map(({ id, nodes }) => `${name} ${width}: ${id} ${nodes[0].html}`),
          )
          if (await page.evaluate('document.documentElement.scrollWidth > innerWidth'))
            complaints.push(`${name} is wider than ${width}`)
          const folder = process.env.SCREENSHOTS
          if (folder)
            await page.screenshot({
              path: `${folder}/${name}-${width}.png`,
              fullPage: true,
              caret: 'initial',
            })
        }
      },
    }
  }

  /** Takes Chromium's own note of a refusal that a test asked for. */
  const expectRefusal = (status) =>
    eventually(() => {
      expect(complaints.join()).toContain(`status of ${status}`)
      complaints = complaints.filter((text) => !text.includes(`status of ${status}`))
    })

  it('an operator writes a policy, which refuses one request and has another approved', async () => {
    const hook = await admin.must('POST', '/v1/webhooks', {
      url: 'http://127.0.0.1:1/hook',
      types: ['request.denied'],
    })
    const { page, press, fill, go, see, look } = await open('/console')
    await look('sign-in')
    await fill('API key', admin.key)
    await press('Sign in')
    await go('Policies')
    await look('policies')
    for (const template of ['Consumer wallet', 'Trading bot', 'Vault', 'Pay only', 'Payout bot']) {
      await go('Policies')
      await page.getByRole('link', { name: template }).click()
      await see('It is valid.')
    }
    const editor = page.getByLabel('Policy, in YAML')
    const text = (await editor.inputValue())
      .replace(/0x0+1/, alice)
      .replace('1000 USDC', '50 USDC')
      .replace('5000 USDC', '70 USDC')
    await editor.fill(text.replace('effect: review', 'effect: revue'))
    await see('Line 11')
    await expectRefusal(400)
    await editor.fill(text)
    await press('Save policy')
    await see('It has only one version.')
    const policyUrl = page.url()

    await go('Wallets')
    await fill(/^Label/, 'Payroll')
    await page.getByLabel('Policy').selectOption({ label: 'payout bot' })
    await press('Create wallet')
    await see('No transaction is in flight.')
    const [wallet] = (await admin.must('GET', '/v1/wallets?label=Payroll')).data
    await shop.chain.client.setBalance({ address: wallet.address, value: 10n ** 18n })
    await shop.usdc.mint(wallet.address, 1_250_000_000n)
    const bot = await admin.as('signer')
    const ask = (from, functionName, ...args) => {
      const data = encodeFunctionData({ abi: erc20Abi, functionName, args })
      return bot.sign(from, {
        chain: local,
        method: 'eth_sendTransaction',
        params: [{ to: shop.usdc.address, data }],
      })
    }
    expect((await bot.sign(wallet, message('=cmd\u202egnp.exe <b>'))).status).toBe(403)
    expect((await ask(wallet, 'transfer', alice, 60_000_000n)).body.status).toBe('pending_approval')
    const watched = await shop.buyer(
      admin,
      [allowAll, { name: 'watched', rules: [{ name: 'all', effect: 'review' }] }],
      { label: 'Trading' },
    )
    await ask(watched, 'approve', alice, maxUint256)

    await go('Approvals')
    await see(`60 USDC to ${alice.toLowerCase()}`)
    await see('-60 USDC')
    await see('Unlimited approval')
    await look('approvals')
    await press('Approve')
    await eventually(async () => expect(await shop.usdc.balanceOf(alice)).toBe(60_000_000n))

    await go('Activity')
    await see('=cmd\\u{202e}gnp.exe <b>')
    await look('activity')
    await fill('Search', 'GNP.exe')
    const [download] = await Promise.all([page.waitForEvent('download'), press('Export CSV')])
    expect(parse(readFileSync(await download.path()), { bom: true, columns: true })).toMatchObject([
      { status: 'denied' },
    ])
    await page.getByRole('link', { name: 'gnp.exe' }).click()
    await see('has no rule that allows this request')
    await look('request')

    await page.goto(policyUrl)
    await editor.fill(text.replace('50 USDC', '65 USDC'))
    await press('See what would change')
    await see('1 of 2 would be judged differently.')
    await fill('Parameters', 'Hello')
    await press('Try it')
    await see('The parameters must be JSON')
    await fill('Parameters', '["Hello"]')
    await press('Try it')
    await see('Sign the message "Hello"')
    await press('Save policy')
    await see(/\+ +minAmount: 65 USDC/)
    await look('policy')
    const rival = text.replace('50 USDC', '66 USDC')
    await admin.must('PUT', `/v1/policies/${wallet.policyIds[0]}`, rival)
    await editor.fill(text)
    await press('Save policy')
    await see('Someone else has changed this policy')
    await expectRefusal(409)

    await page.goto(`${site}/console#/wallets/${wallet.id}`)
    await see('1,190 USDC')
    await see('10 USDC left')
    await look('wallet')
    await press('Freeze')
    await see('Frozen')
    for (const [view, shown] of [
      ['Overview', 'payout bot: daily'],
      ['Wallets', 'Payroll'],
      ['API keys', 'Signer'],
      ['Webhooks', hook.url],
    ]) {
      await go(view)
      await see(shown)
      await look(view.toLowerCase().replace(' ', '-'))
    }
    await page.getByRole('link', { name: hook.url }).click()
    await see('ECONNREFUSED')
    await look('deliveries')

    const kept = await page.evaluate(
      'JSON.stringify([localStorage, sessionStorage, document.cookie])',
    )
    const [cookie] = await page.context().cookies()
    expect([
      kept.includes(admin.key),
      kept.includes(cookie.value),
      cookie.value === admin.key,
    ]).toEqual([false, false, false])
    const withCookie = (headers) =>
      fetch(`${server.url}/v1/caller`, {
        headers: { cookie: `${cookie.name}=${cookie.value}`, ...headers },
      })
    const asConsole = {
      authorization: `Bearer console.${await page.evaluate('localStorage["keyward console"]')}`,
    }
    const alone = [asConsole, { authorization: `Bearer ${cookie.value}` }]
    for (const headers of alone)
      expect((await fetch(`${server.url}/v1/caller`, { headers })).status).toBe(401)
    expect([(await withCookie()).status, (await withCookie(asConsole)).status]).toEqual([401, 200])
    await press('Sign out')
    await see('is not kept in this browser')
    expect((await withCookie(asConsole)).status).toBe(401)
    await page.close()
  })

  it('a user logs in, sends, connects a dapp, approves, pays a link and sets a limit', async () => {
    const asks = {
      name: 'ask me',
      effect: 'review',
      approvers: ['owner'],
      match: { sources: ['walletconnect'] },
    }
    const policy = await admin.policy({ name: 'consumer', rules: [...allowAll.rules, asks] })
    await admin.must('PATCH', '/v1/tenant', {
      defaultWalletPolicyIds: [policy.id],
      allowedOrigins: [site],
    })
    const { page, press, fill, go, see, look } = await open('/wallet')
    await look('log-in')
    await fill('Email address', ' Zoe@Example.com ')
    await press('Send me a code')
    await fill('The code', await eventually(() => smtp.inbox.codeFor('zoe@example.com')))
    await press('Log in')
    await see('Receive')
    const address = await page.locator('.qr + code').textContent()
    await shop.chain.client.setBalance({ address, value: 10n ** 18n })
    await shop.usdc.mint(address, 100_000_000n)
    await page.reload()

    const friend = shop.gateway.bill().merchant
    await fill('To address', friend)
    await fill('Amount', '1,000')
    await page.getByLabel('Token').selectOption({ label: 'USDC on the local chain' })
    await press('Review')
    await see('without a comma')
    await fill('Amount', '12,5')
    await press('Review')
    await press('Send now')
    await see('Completed')
    expect(await shop.usdc.balanceOf(friend)).toBe(12_500_000n)

    const dapp = await newDapp(relay, { name: 'Swap <img src=x>\u202e' })
    const { uri, outcome } = await propose(dapp)
    await fill('WalletConnect URI', uri)
    await press('Continue')
    await see('Unverified origin')
    await look('home')
    await press('Connect')
    const signature = dapp.request({
      topic: (await outcome).topic,
      chainId: local,
      request: message('Welcome'),
    })
    await go('Approvals')
    await see('Sign the message "Welcome"')
    await look('own-approvals')
    await press('Approve')
    expect(verifyMessage('Welcome', await signature)).toBe(address)

    const bill = shop.gateway.bill()
    await go('Wallet')
    await fill('WalletConnect URI', bill.link)
    await press('Continue')
    await see('Corner Coffee')
    await look('pay')
    await press('Pay 12.5 USDC on the local chain')
    await see('Succeeded')
    expect(await shop.takings(bill)).toEqual([1250, 0, 0])

    await go('Limits')
    await fill('At most', '5,5')
    await press('Add limit')
    await see('5.5 USDC left')
    await look('limits')
    await go('Access')
    await see('Swap <img src=x>\\u{202e}')
    await fill('Name of the bot', 'Groceries')
    await fill('At most', ',5')
    await press('Create key')
    await see('Copy this key now')
    const devtools = await page.context().newCDPSession(page)
    await devtools.send('WebAuthn.enable')
    await devtools.send('WebAuthn.addVirtualAuthenticator', {
      options: {
        protocol: 'ctap2',
        transport: 'internal',
        hasResidentKey: true,
        hasUserVerification: true,
        isUserVerified: true,
      },
    })
    await press('Add a passkey')
    await see('(passkey)')
    await look('access')
    await press('Disconnect')
    await see('No dapp is connected.')
    await go('Activity')
    await look('own-activity')
    await press('Sign out')
    await see('Send me a code')
    await press('Use a passkey')
    await see('Pay 12.5 USDC')
    await page.close()
  })

  it('a user picks their TON wallet and sends from it, and the console makes another', async () => {
    const office = await open('/console')
    await office.fill('API key', admin.key)
    await office.press('Sign in')
    await office.go('Wallets')
    await office.page.getByLabel('Label', { exact: true }).fill('ton float')
    await office.page.getByLabel('Chains').selectOption('ton')
    await office.press('Create wallet')
    await office.see('0 TON')
    const [float] = (await admin.must('GET', '/v1/wallets?label=ton float')).data

    const { page, press, fill, see, look } = await open('/wallet')
    await page.route('**/passkey/start', (route) => route.fulfill({ status: 403 }))
    await press('Use a passkey')
    await page.getByRole('alert').waitFor()
    await expectRefusal(403)
    await fill('Email address', 'tom@example.com')
    await press('Send me a code')
    await see('The code that was mailed to you')
    expect(await page.getByRole('alert').allTextContents()).toEqual([])
    await fill('The code', smtp.inbox.codeFor('tom@example.com'))
    await press('Log in')
    await see('Receive')
    const [user] = (await admin.must('GET', '/v1/users')).data
    const wallet = await admin.wallet([allowAll], { type: 'ton', userId: user.id })
    await ton.fund(wallet.address, 5_000_000_000n)
    await page.reload()
    await page.getByLabel('Which wallet').selectOption(wallet.id)
    await see('5 TON')
    await fill('To address', float.address)
    await fill('Amount', '1.5')
    const send = async (comment) => {
      await fill('Comment', comment)
      await press('Review')
      await press('Send now')
    }
    // Each try at the first transfer arrives, and its reply is lost.
    await page.route('**/v1/wallets/*/requests', async (route) => {
      await route.fetch()
      await route.fulfill({ status: 502 })
    })
    await send('gas')
    await see('answered HTTP 502')
    await expectRefusal(502)
    await page.unrouteAll()
    await press('Back')
    await send('rent')
    await see('with the comment "rent"')
    await see('Completed')
    await look('ton')
    // Between the two, it may have paid a few nanotons for storage.
    expect(Number(await ton.balanceOf(float.address)) / 1e9).toBeCloseTo(3, 5)
    await Promise.all([page.close(), office.page.close()])
  })

  it('a shop makes a checkout in the console, and a customer pays it on its page', async () => {
    const office = await open('/console')
    await office.fill('API key', admin.key)
    await office.press('Sign in')
    await office.go('Checkouts')
    const recipient = newAddress()
    await office.fill('Amount', '25,50')
    await office.fill('To address', recipient)
    await office.fill('What it is for', 'Tea <img src=x>')
    await office.look('checkouts')
    await office.press('Create checkout')
    await office.see('No transaction has been named.')
    const [{ id }] = (await admin.must('GET', '/v1/checkouts')).data

    const { page, press, see, look } = await open(`/checkout/${id}`)
    for (const text of ['Tea <img src=x>', '25.5 USDC on the local chain', /^[45]:\d\d left$/])
      await see(text)
    await page.getByRole('img', { name: "This checkout's link as a QR code" }).waitFor()
    await look('checkout')
    await press('Pay with WalletConnect')
    const code = () => page.getByRole('link', { name: 'Open a wallet' }).getAttribute('href')
    await (await scan(relay, await code())).reject()
    await see('You declined to connect.')
    expect(await page.getByRole('img', { name: 'QR code' }).count()).toBe(0)
    await press('Start over')
    const uri = await code()
    await look('checkout-qr')
    const [phone, customer] = [await scan(relay, uri), await newCustomer(shop.chain, shop.usdc)]
    await phone.connect(customer)
    await see('Approve the payment in your wallet.')
    const { transaction, answer } = await phone.request()
    await answer({ result: await customer.send(transaction) })
    await see('Paid. Thank you!')
    await look('checkout-paid')
    expect(await shop.usdc.balanceOf(recipient)).toBe(25_500_000n)
    await office.see('Point of sale: paid')
    await office.look('checkout-details')

    const accepts = [{ asset: 'USDC', amount: '1', recipient }]
    const brief = await admin.must('POST', '/v1/checkouts', { accepts, expiresIn: 1 })
    await page.goto(`${site}/checkout/${brief.id}`)
    await see('This checkout has expired')
    await expectRefusal(410)
    await Promise.all([page.close(), office.page.close()])
  })

  it('a customer pays by hand and in parts, on the second of two chains', async () => {
    const [recipient, away] = [newAddress(), world.sides[1]]
    const accepts = world.sides.map(({ asset }) => ({ asset, amount: '25 USDC', recipient }))
    const { id } = await admin.must('POST', '/v1/checkouts', { accepts, expiresIn: '1h' })
    const customer = await newCustomer(away.chain, away.usdc)
    const { page, press, fill, see, look } = await open(`/checkout/${id}`)
    await page.getByText('Send it yourself').click()
    expect(await page.locator('select:invalid').count()).toBe(1)
    await page.getByLabel('Sent as').selectOption(away.asset)
    await fill('Transaction hash', await customer.pay(recipient, 10_000_000n))
    await press('Check my payment')
    await see('Only part of it has arrived.')
    expect(await page.locator('.figure').textContent()).toBe('15 USDC on Away')
    await look('checkout-underpaid')
    await fill('Transaction hash', await customer.pay(recipient, 15_000_000n))
    await press('Check my payment')
    await see('Paid. Thank you!')

    await page.goto(`${site}/console#/checkouts`)
    await fill('API key', admin.key)
    await press('Sign in')
    await see('25 USDC on Away')
    await page.close()
  })

  it('an approver sees the plan of a bridge, and then where the money is', async () => {
    const [home, away] = world.sides
    const wallet = await admin.wallet([policyWith([mayBridge, { effect: 'review' }])])
    await Promise.all([
      home.usdc.mint(wallet.address, 20_000_000n),
      home.giveGas(wallet),
      away.giveGas(wallet),
    ])
    const order = { chain: away.id, transaction: away.transfer(alice, 10) }
    await admin.must('POST', `/v1/wallets/${wallet.id}/bridge/execute`, order)
    const { page, press, fill, go, see, look } = await open('/console')
    await fill('API key', (await admin.as('approver')).key)
    await press('Sign in')
    await go('Approvals')
    // 10.010011 leaves 10 after a slippage of 0.1%, and the bridge's fee is 0.25.
    await see('Let the bridge take exactly 10.260011 USDC on Home')
    await look('bridge')
    const card = page.locator('section', { hasText: 'First bridge 10 USDC' }).last()
    await card.getByRole('button', { name: 'Approve', exact: true }).click()
    await see('The money has arrived. Received 10.010011 USDC.')
    await page.close()
  })

  it('an approver reads a held call: its function, effects, dollars and names', async () => {
    const taker = await deploySample(shop.chain, 'Taker')
    const list = await admin.must('POST', '/v1/lists', { name: 'known' })
    const add = [
      { address: alice, label: '<b>Paper mill</b>' },
      { address: taker.address, label: 'Router' },
    ]
    await admin.must('POST', `/v1/lists/${list.id}/entries`, { add })
    const review = { effect: 'review', abi: ['take(address token, address to, uint256 amount)'] }
    const budgets = [
      { name: 'daily', assets: ['USDC'], limit: '200 USD', window: '24h', counts: 'outflow' },
    ]
    const wallet = await shop.buyer(admin, [{ rules: [{ effect: 'allow' }, review], budgets }])
    const bot = await admin.as('signer')
    const send = (transaction, note?) =>
      bot.sign(wallet, { chain: local, method: 'eth_sendTransaction', params: [transaction], note })
    const data = encodeFunctionData({
      abi: erc20Abi,
      functionName: 'approve',
      args: [taker.address, 80_000_000n],
    })
    const { body: approval } = await send({ to: shop.usdc.address, data })
    await admin.must('GET', `/v1/requests/${approval.id}?wait=20`)
    const twin = `${alice.slice(0, 6)}${'0'.repeat(32)}${alice.slice(-4)}`.toLowerCase()
    const { body } = await send(
      taker.call('take', shop.usdc.address, twin, 25_000_000n),
      'Paper\r\nfor March',
    )

    const { press, fill, see, look } = await open(`/console#/activity/${body.id}`)
    await fill('API key', admin.key)
    await press('Sign in')
    for (const text of [
      'Call take on',
      '$25.00',
      'Router',
      /looks like .*<b>Paper mill<\/b>/,
      'for March',
    ])
      await see(text)
    await look('held-call')
    await press('Approve')
    await see('Received')
    await look('mined-call')
  })

  it('an admin is told what is special about the key that they signed in with', async () => {
    const own = await admin.as('admin', { name: 'my own' })
    await own.sign(await admin.wallet([allowAll, { rules: [{ effect: 'review' }] }]), message())
    const { page, press, fill, go, see } = await open('/console#/approvals')
    await fill('API key', own.key)
    await press('Sign in')
    await see('This key asked for it, so another has to approve.')

    await go('API keys')
    const questions = []
    page.on('dialog', (dialog) => {
      questions.push(dialog.message())
      return dialog.dismiss()
    })
    for (const name of ['my own', 'Signer'])
      await page.getByRole('row', { name }).getByRole('button', { name: 'Revoke' }).first().click()
    expect(questions.map((text) => text.includes('signed in with it'))).toEqual([true, false])
    await page.close()
  })

  it("a viewer's console shows users and payments, and nothing to manage", async () => {
    const { page, press, fill, go, see, look } = await open('/console')
    await fill('API key', (await admin.as('viewer')).key)
    await press('Sign in')
    for (const [view, shown] of [
      ['Users', 'zoe@example.com'],
      ['Payments', 'Corner Coffee'],
    ]) {
      await go(view)
      await see(shown)
      await look(view.toLowerCase())
    }
    expect(await page.getByRole('link', { name: 'API keys' }).count()).toBe(0)

    const wallet = await shop.buyer(admin, [
      { rules: [...allowAll.rules, { effect: 'review', match: { kinds: ['message'] } }] },
    ])
    await connect(await newDapp(relay, { name: 'Gallery' }), admin, wallet)
    await admin.must('PATCH', `/v1/wallets/${wallet.id}/queues/${local}`, { paused: true })
    await admin.sign(wallet, {
      chain: local,
      method: 'eth_sendTransaction',
      params: [{ to: alice }],
    })
    await admin.sign(wallet, message('held'))
    for (const [path, ...shown] of [
      ['approvals', 'Sign the message "held"'],
      [`wallets/${wallet.id}`, 'Gallery', 'Queued'],
      [`policies/${wallet.policyIds[0]}`, 'It is valid.'],
    ]) {
      await page.goto(`${site}/console#/${path}`)
      for (const text of shown) await see(text)
      await eventually(async () => expect(await page.getByText('Loading…').count()).toBe(0))
      const name = /^(Approve|Reject|Cancel|Disconnect|Freeze|Save policy)$/
      expect(await page.getByRole('button', { name }).allTextContents()).toEqual([])
    }
    const { headers } = await fetch(`${server.url}/console`)
    expect(headers.get('content-security-policy')).toMatch(
      /default-src 'none'.*frame-ancestors 'none'/,
    )
    await page.close()
  })
})
