// A tech file cannot state colours: it picks among the display styles that come with Magic.

import type { Deck, Style } from "../../ir/types.js";
import { stylesOf } from "../layermap/styles.js";
import { wiringOf } from "../lef/wiring.js";

/** By the pattern that each is most like, with its colour. Cuts are drawn over the metals. */
const STOCK: Record<Style["pattern"] | "cut", string> = {
  solid: `polysilicon dc5f5f poly_light ea8449 ndiffusion 42d542 mvndiff 7cbf94 hvndiff 00b500
    ncontact 28a9a6 pdiffusion caa073 mvpdiff c69800 hvpdiff 8b6c00 pcontact 2d5eb3 via 000000`,
  hatched: `metal1 7da6fa metal5 28a9a6 metal7 d2009b metal9 89d2b3 metal10 c8b9ff implant1 c69800
    nselect2 42d542 metal8 919191`,
  backhatched: `metal6 a700c8 metal3tight ff77ca metal2 be99de cwell e6e600 pselect2 caa073
    silicide_block aacaf2 ntransistor_stripes 42d542`,
  crossed: `electrode_stripes dc5f5f metal3 ff77ca metal4 aaaaaa electrode e6e600 cwellnsc 42d542
    metal1tight 7da6fa metal2tight be99de overglass 919191`,
  dotted: `highvolt_nwell 828282 highvolt_pwell c0888d hvndiff_mask b84953 hvpdiff_mask a98365
    ndop_stripes 42d542 pdop_stripes caa073 obsmetal1 7da6fa obsmetal2 be99de obsmetal3 ff77ca
    obsmetal5 28a9a6 obsmetal6 a700c8 obsmetal9 89d2b3 implant2 ffff00`,
  hollow: `pselect caa073 nselect 42d542 subcircuit a030bf obspoly dc5f5f obsmetal4 aaaaaa
    obsmetal7 d2009b obsmetal8 919191 obsmetal10 c8b9ff`,
  cut: `contact_waffle 000000 via1 0000fa via2alt ff77ca via3alt e6e600 via5 ffffff via6 a700c8
    via7 c69800 via8 000000 via9 000000`,
};
/** In squared steps of colour: what sharing a style with one more layer is as bad as. */
const SHARING_COST = 120 ** 2;

/** For each layer, the stock style that is nearest to its own. */
export function displayStyles(deck: Deck): string[] {
  const wiring = wiringOf(deck);
  const uses = new Map<string, number>();
  return stylesOf(deck, wiring).map(({ colour, pattern }, id) => {
    const isCut = wiring.layers.some(({ layer, role }) => layer === id && role === "cut");
    const choices = STOCK[isCut && pattern === "solid" ? "cut" : pattern].matchAll(/(\w+) (\w+)/g);
    const costs = [...choices].map(([, name, rgb]) => {
      const sharing = SHARING_COST * (uses.get(name!) ?? 0);
      return { name: name!, cost: squaredDistance(colour.slice(1), rgb!) + sharing };
    });
    const { name } = costs.sort((a, b) => a.cost - b.cost)[0]!;
    uses.set(name, (uses.get(name) ?? 0) + 1);
    return name;
  });
}

function squaredDistance(one: string, other: string): number {
  const channel = (rgb: string, at: number): number => parseInt(rgb.slice(at, at + 2), 16);
  return [0, 2, 4].reduce((sum, at) => sum + (channel(one, at) - channel(other, at)) ** 2, 0);
}
