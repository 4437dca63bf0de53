/** Stands in for src/work/modules.ts. Threads and solvers start from the build, which saves compiling the sources in each. */
export function siblingModule(name, base) {
  const url = new URL(`${name}.js`, base);
  return { url: new URL(url.href.replace(/(.*)\/src\//, "$1/dist/")), execArgv: [] };
}
