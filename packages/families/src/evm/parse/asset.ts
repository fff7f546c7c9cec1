import { type Asset, type Catalog, InputError, quote, readUint } from '@keyward/chains'
import { readAddress } from './address.ts'

/** Checks the parts of an asset id, and gives it in canonical form. */
export function readAsset(asset: Asset, path: string, catalog: Catalog): Asset {
  const { chain, standard, tokenId } = asset
  const isCollection = standard === 'erc721' || standard === 'erc1155'
  if (tokenId !== undefined && !isCollection) {
    throw new InputError(path, `${quote(standard)} assets have no token id`)
  }
  // A chain has one coin, and people number it in different ways: Polygon's is 60 or 966.
  if (standard === 'slip44' && /^\d+$/.test(asset.reference)) return catalog.coin(chain)
  if (standard !== 'erc20' && !isCollection) {
    throw new InputError(path, 'needs slip44:<number>, erc20, erc721 or erc1155 after the chain')
  }
  const contract = { chain, standard, reference: readAddress(asset.reference, path) }
  return tokenId === undefined ? contract : { ...contract, tokenId: `${readUint(tokenId, path)}` }
}
