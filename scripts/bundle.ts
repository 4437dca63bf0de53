/** Bundles the interactive page into dist/page/bundle, from which `--html` copies it. */
import { readdirSync, readFileSync } from "node:fs";
import { type BuildOptions, build, type Plugin } from "esbuild";

/** The libraries that go into every page, whose licences ask to go with them. */
const BUNDLED = ["preact", "fastest-levenshtein"];

const licences = BUNDLED.map((name) => {
  const file = readdirSync(`node_modules/${name}`).find((entry) => entry.startsWith("LICENSE"));
  return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, "utf8").replaceAll("\r", "")}`;
});

const onlyBundled: Plugin = {
  name: "only-bundled",
  setup({ onResolve }) {
    onResolve({ filter: /^[@\w]/ }, ({ path, kind }) =>
      kind === "entry-point" || BUNDLED.includes(path.split("/")[0])
        ? undefined
        : {
            errors: [
              {
                text: `the page would load ${path}; split this module, so that the page's part is free of it`,
              },
            ],
          },
    );
  },
};

const options: BuildOptions = {
  outdir: "dist/page/bundle",
  bundle: true,
  minify: true,
  // Naming the browsers makes esbuild add the prefixes that their CSS needs.
  target: ["es2023", "chrome120", "firefox121", "safari17"],
  logLevel: "warning",
  plugins: [onlyBundled],
};

await build({
  ...options,
  entryPoints: ["src/page/browser/main.tsx", "src/page/browser/style.css"],
  banner: { js: `/*!\n${licences.join("\n")}*/` },
});
await build({ ...options, entryPoints: ["src/page/browser/worker.ts"] });
