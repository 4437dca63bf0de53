/**
 * A module beside the caller's, with the flags that another process or thread needs to load it: none in
 * the built package, and tsx's hooks when running from the TypeScript sources.
 */
export function siblingModule(name: string, base: string): { url: URL; execArgv: string[] } {
  if (!base.endsWith(".ts")) return { url: new URL(`${name}.js`, base), execArgv: [] };
  // A plain `--import tsx` does nothing on a worker thread.
  const hooks = `import { register } from ${JSON.stringify(import.meta.resolve("tsx/esm/api"))}; register();`;
  return {
    url: new URL(`${name}.ts`, base),
    execArgv: ["--import", `data:text/javascript,${encodeURIComponent(hooks)}`],
  };
}
