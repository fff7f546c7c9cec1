exports.tonCore = () => require('@ton/core')
// The package's own entry would bring its HTTP clients.
exports.tonWallets = () => require('@ton/ton/dist/wallets/v4/WalletContractV4.js')
