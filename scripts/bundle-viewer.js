import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { buildSync } from "esbuild";

const OUT = "dist/reports/viewer/page";

/** Every report holds the script, so the licences of the packages in it go along. */
export function bundleViewer() {
  const { metafile } = buildSync({
    entryPoints: ["reports/viewer/page/main.tsx"],
    outdir: OUT,
    bundle: true,
    minify: true,
    metafile: true,
    target: "es2023",
  });
  const packages = Object.keys(metafile.outputs[`${OUT}/main.js`].inputs).flatMap(
    (path) => /^.*node_modules\/[^/]+/.exec(path) ?? [],
  );
  for (const folder of new Set(packages)) {
    const file = readdirSync(folder).find((name) => /^licen[sc]e/i.test(name));
    const licence = readFileSync(`${folder}/${file}`, "utf8").replaceAll("*/", "* /");
    appendFileSync(`${OUT}/main.js`, `/*! ${folder.split("/").at(-1)}\n${licence}*/\n`);
  }
}
