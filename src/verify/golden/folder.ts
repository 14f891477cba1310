// Pairs the layouts of a folder with their expectations.

import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { attempt, UserError } from "../../support/errors.js";
import { decodeText, listOf } from "../../support/text.js";
import { parseExpectation, type Expectation } from "./expectation.js";

const LAYOUT = /\.(gds|gds2|gdsii|cif|oas|oasis)(\.gz)?$/i;
const EXPECTATION = /\.ya?ml$/i;
const PROSE = /\.(md|txt)$/i;

export interface Golden {
  /** The path of the layout. */
  layout: string;
  expectation: Expectation;
}

export interface GoldenFolder {
  goldens: Golden[];
  /** Layouts without an expectation, and the file that each should have. */
  lone: { layout: string; wanted: string }[];
  /** Files that are neither, and so may be layouts by another name. */
  others: string[];
}

export function readFolder(folder: string): GoldenFolder {
  if (!existsSync(folder)) {
    throw new UserError(
      `there is no folder ${folder}: name one that holds golden layouts, or leave it out to run only the patterns`,
    );
  }
  const files = filesUnder(folder, new Set());
  const layouts = files.filter((path) => LAYOUT.test(path));
  const named = (stem: string): string[] =>
    layouts.filter((path) => path.replace(LAYOUT, "") === stem);
  const goldens = files
    .filter((path) => EXPECTATION.test(path))
    .map((path) => {
      const bytes = attempt(`read ${path}`, () => readFileSync(path));
      const expectation = parseExpectation(decodeText(bytes, path), path);
      const stem = path.replace(EXPECTATION, "");
      const beside = files.includes(stem) ? [stem] : named(stem);
      return { layout: layoutOf(expectation, beside), expectation };
    });
  if (goldens.length + layouts.length === 0) {
    throw new UserError(
      `${folder} holds no golden layout: put a .gds, .cif or .oas file there, and draft its expectation with --update`,
    );
  }
  const used = new Set(
    goldens.flatMap(({ layout, expectation }) => [resolve(layout), resolve(expectation.path)]),
  );
  const unused = files.filter((path) => !used.has(resolve(path)));
  const lone = unused
    .filter((path) => LAYOUT.test(path))
    .map((layout) => {
      const stem = layout.replace(LAYOUT, "");
      const isFree = named(stem).length === 1 && !files.includes(`${stem}.yaml`);
      return { layout, wanted: `${isFree ? stem : layout}.yaml` };
    });
  return {
    goldens,
    lone,
    others: unused.filter((path) => !LAYOUT.test(path) && !PROSE.test(path)),
  };
}

function layoutOf(expectation: Expectation, beside: string[]): string {
  const { path, layout } = expectation;
  if (layout !== undefined) {
    const named = isAbsolute(layout) ? layout : join(dirname(path), layout);
    if (attempt(`read ${named}`, () => statSync(named, { throwIfNoEntry: false }))?.isFile())
      return named;
    throw expectation.file.fault(["layout"], `there is no file ${named}`);
  }
  if (beside.length === 1) return beside[0]!;
  const cause =
    beside.length === 0
      ? `has no layout: put ${path.replace(EXPECTATION, "")}.gds, .cif or .oas beside it`
      : `could belong to ${listOf(beside, "or")}: rename one`;
  throw new UserError(`${path} ${cause}, or name its layout in a line "layout: FILE"`);
}

/** Follows links, enters each folder once, and leaves out hidden files. */
function filesUnder(folder: string, seen: Set<string>): string[] {
  const real = attempt(`read ${folder}`, () => realpathSync(folder));
  if (seen.has(real)) return [];
  seen.add(real);
  if (!statSync(real).isDirectory())
    throw new UserError(`${folder} is not a folder of golden layouts`);
  return attempt(`read ${folder}`, () => readdirSync(folder))
    .filter((name) => !name.startsWith("."))
    .sort()
    .flatMap((name) => {
      const path = join(folder, name);
      const stats = attempt(`read ${path}`, () => statSync(path));
      return stats.isDirectory() ? filesUnder(path, seen) : stats.isFile() ? path : [];
    });
}
