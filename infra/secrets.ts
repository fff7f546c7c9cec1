import type { Part, StoredSecrets } from './grants.ts'

type Text = $util.Output<string>

/** A part's name as it stands in the names of its resources. */
export function titleOf(part: Part): string {
  return part.replace(/^./, (letter) => letter.toUpperCase())
}

/**
 * Keeps a part's secret variables as one JSON object in Secrets Manager. Parameter Store would
 * refuse a burst of cold starts, as by default it serves 40 reads a second.
 */
export function storeSecrets(
  part: Part,
  secrets: Record<string, Text | string>,
): StoredSecrets<Text> {
  const { id, arn } = new aws.secretsmanager.Secret(`${titleOf(part)}Secrets`, {
    namePrefix: `keyward-${$app.stage}-${part}-`,
    // SST has the values, and the next deploy would store them again.
    recoveryWindowInDays: 0,
  })
  const { versionId } = new aws.secretsmanager.SecretVersion(`${titleOf(part)}SecretsVersion`, {
    secretId: id,
    secretString: $util.secret($jsonStringify(secrets)),
  })
  return { arn, versionId }
}
