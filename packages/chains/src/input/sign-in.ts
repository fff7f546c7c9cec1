/** Looser than the real header on purpose: whatever a lax verifier might accept is caught. */
const anyHeader = /wants\s+you\s+to\s+sign\s+in\s+with\s+your/i

/** Whether text presents itself as a sign-in message. */
export function looksLikeLogin(text: string): boolean {
  return anyHeader.test(text)
}
