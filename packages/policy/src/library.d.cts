/*
 * Libraries that few requests need, loaded on first use so that a cold start does not pay for them.
 * Reading a policy cannot wait for an `import()`, which is why this is CommonJS.
 */
export function yaml(): typeof import('yaml')
export function cel(): typeof import('@marcbachmann/cel-js')
