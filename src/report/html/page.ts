import { gzipSync } from "node:zlib";
import Handlebars from "handlebars";
import { readTemplate } from "../../support/templates.js";
import type { Report } from "../report.js";
import { offersOf } from "../waivers/offers.js";
import { packGeometry } from "./geometry.js";
import { layersOf, markersOf, type StyledLayout, viewOf } from "./view.js";

/** Each comes after those that it imports. */
const MODULES = [
  ...["geometry", "raster", "scene", "paint", "overlay", "camera"],
  ...["panels", "links", "list", "waivers", "card", "main"],
];

/** One page that needs no other file. Users' text is escaped by Handlebars, or packed as data. */
export async function toHtml(report: Report, picture: StyledLayout): Promise<string> {
  const { layout, top } = picture;
  const { layers, shownAs } = layersOf(report, picture);
  const { bytes, matrices } = packGeometry(layout, top, shownAs);
  const data = {
    unitsPerMicron: layout.unitsPerMicron,
    matrices,
    layers,
    ...markersOf(report, await offersOf(report, picture)),
  };
  return Handlebars.compile(readTemplate("report/page.html.hbs"))({
    ...viewOf(report),
    style: readTemplate("report/page.css"),
    data: gzipSync(JSON.stringify(data)).toString("base64"),
    geometry: bytes.toString("base64"),
    script: MODULES.map(inlined).join(""),
  });
}

/** The modules share one scope in the page, since it cannot load files. */
function inlined(name: string): string {
  return readTemplate(`report/${name}.js`).replace(/^import .*\n|^export /gm, "");
}
