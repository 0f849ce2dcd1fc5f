/** Emits a process warning on Node, and writes to the console on any other runtime. */
export function warn(message: string, options: { code?: string; cause?: unknown }): void {
  const { code, cause } = options;
  const util = globalThis.process?.getBuiltinModule?.('util');
  const causes = cause === undefined ? [] : [cause];
  if (!util) console.warn(message, ...causes);
  else process.emitWarning(message, { code, detail: util.format(...causes) || undefined });
}
