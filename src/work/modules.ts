/**
 * A module beside the caller's, with the flags that another process needs to load it: none in the
 * built package, and tsx when running from the TypeScript sources.
 */
export function siblingModule(name: string, base: string): { url: URL; execArgv: string[] } {
  if (!base.endsWith(".ts")) return { url: new URL(`${name}.js`, base), execArgv: [] };
  return { url: new URL(`${name}.ts`, base), execArgv: ["--import", import.meta.resolve("tsx")] };
}
