// Makes build-web/site from the page and the module, and bundles what runs under Node into build-web/node.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, buildSync } from "esbuild";
import { readExamples } from "./examples.ts";
import { buildFolder, ownFolder, root, siteFolder } from "./folders.ts";

const moduleFolder = join(buildFolder, "module");
const common: BuildOptions = {
  absWorkingDir: ownFolder,
  alias: { "snobol-glue": join(moduleFolder, "snobol.js") },
  bundle: true,
  entryNames: "[name]",
  logLevel: "warning",
};

/** Those of the packages in the bundle, which ask to be passed on. */
function licences(inputs: string[]): string {
  const packages = new Set(inputs.flatMap((path) => /^node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notice = (folder: string) =>
    `${folder.replace("node_modules/", "")}\n\n${readFileSync(join(ownFolder, folder, "LICENSE"))}`;
  return [`snobol\n\n${readFileSync(join(root, "LICENSE"))}`, ...[...packages].sort().map(notice)].join("\n\n");
}

rmSync(siteFolder, { recursive: true, force: true });
mkdirSync(siteFolder);
const examples = readExamples().map(({ program, title }) => ({ ...program, title }));
const { metafile } = buildSync({
  ...common,
  entryPoints: ["page/main.ts", "page/style.css", "engine/worker.ts"],
  outdir: siteFolder,
  define: { examples: JSON.stringify(examples) },
  target: "es2022",
  minify: true,
  metafile: true,
});
for (const name of ["index.html", "icon.svg"]) copyFileSync(join(ownFolder, "page", name), join(siteFolder, name));
copyFileSync(join(moduleFolder, "snobol.wasm"), join(siteFolder, "snobol.wasm"));
writeFileSync(join(siteFolder, "licences.txt"), licences(Object.keys(metafile.inputs)));

const tests = readdirSync(join(ownFolder, "tests")).filter((name) => name.endsWith(".test.ts"));
buildSync({
  ...common,
  entryPoints: [
    "scripts/serve.ts",
    "scripts/command.ts",
    "scripts/screenshots.ts",
    ...tests.map((name) => `tests/${name}`),
  ],
  outdir: join(buildFolder, "node"),
  outExtension: { ".js": ".cjs" },
  platform: "node",
  external: ["playwright-core"],
});
