import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The licence of each package that one of these files belongs to, since a bundle must carry them. */
export function licencesOf(files) {
  const folders = files.flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].map((folder) => {
    const { name, version, license } = JSON.parse(
      readFileSync(join(folder, "package.json"), "utf8"),
    );
    const texts = readdirSync(folder)
      .filter((file) => /^(licen[cs]e|copying|notice|thirdpartynotices)/i.test(file))
      .map((file) => readFileSync(join(folder, file), "utf8").trim());
    if (texts.length === 0) throw new Error(`${name} has no licence file: leave it external`);
    return [`${name} ${version} (${license})`, ...texts].join("\n\n");
  });
  const intro = "The files in this folder hold code of the following packages.";
  return `${[intro, ...notices.sort()].join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}
