// The figures of the MOSIS SCMOS manual, revision 8.00, and of the tables that its scan lacks.
// A model transcribed them without sight of tech/scmos.rules. Never correct them from that file.

export interface Variant {
  name: string;
  /** The technology code without its family, as in table 5. */
  code: string;
  family: "SCMOS" | "SUBM" | "DEEP";
  process: string;
  /** In nanometres. */
  lambda: number;
  metals: number;
  /** What the user has to set. */
  set: string[];
}

/** Tables 2a to 2c: process, lambda and codes. */
const MAPPINGS = `
  ABN       800  SCNA SCNE
  C3O       250  SCN4M SCN4ME
  C5        350  SCN3M SCN3ME
  AMOS14TB  350  SCN3M SCN3MLC
  TSMC035   250  SCN4ME SCN4M
  C3O       200  SCN4M_SUBM SCN4ME_SUBM
  C5        300  SCN3M_SUBM SCN3ME_SUBM
  AMOS14TB  300  SCN3M_SUBM SCN3MLC_SUBM
  TSMC035   200  SCN4ME_SUBM SCN4M_SUBM
  TSMC025   150  SCN5M_SUBM
  TSMC018   100  SCN6M_SUBM
  TSMC025   120  SCN5M_DEEP
  TSMC018    90  SCN6M_DEEP`;

/** The words of each line. */
export const rowsOf = (table: string) =>
  table
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/\s+/) as [string, ...string[]]);

export const MAPPED: Variant[] = rowsOf(MAPPINGS).flatMap(([process, lambda, ...codes]) =>
  codes.map((full) => {
    const [code, family = "SCMOS"] = full.split("_") as [string, Variant["family"]?];
    const metals = Number(/\d/.exec(code) ?? 2);
    const name = `${full}.${process}`;
    return { name, code, family, process, lambda: Number(lambda), metals, set: [] };
  }),
);

export const VARIANTS: Variant[] = [
  ...MAPPED,
  {
    name: "SCNPC",
    code: "SCNPC",
    family: "SCMOS",
    process: "",
    lambda: 600,
    metals: 2,
    set: ["lambda=0.6um"],
  },
];

/** Table 4: GDS numbers, then CIF names. */
export const LAYERS = {
  nwell: [[42], "CWN"],
  pwell: [[41], "CWP"],
  cap_well: [[59], "CWC"],
  active: [[43], "CAA"],
  thick_active: [[60], "CTA"],
  pbase: [[58], "CBA"],
  poly_cap1: [[28], "CPC"],
  poly: [[46], "CPG"],
  silicide_block: [[29], "CSB"],
  nselect: [[45], "CSN"],
  pselect: [[44], "CSP"],
  poly2: [[56], "CEL"],
  hi_res: [[34], "CHR"],
  contact: [[25, 47, 48, 55], "CCC CCG CCP CCA CCE"],
  metal1: [[49], "CM1 CMF"],
  via1: [[50], "CV1 CVA"],
  metal2: [[51], "CM2 CMS"],
  via2: [[61], "CV2 CVS"],
  metal3: [[62], "CM3 CMT"],
  via3: [[30], "CV3 CVT"],
  metal4: [[31], "CM4 CMQ"],
  cap_top_metal: [[35], "CTM"],
  via4: [[32], "CV4 CVQ"],
  metal5: [[33], "CM5 CMP"],
  via5: [[36], "CV5"],
  metal6: [[37], "CM6"],
  deep_nwell: [[38], "CDNW"],
  glass: [[52], "COG"],
  pads: [[26], "XP"],
  comments: [[], "CX"],
} as const;

export type LayerName = keyof typeof LAYERS;

/** Table 5, beyond what every code has. A process after the colon limits a layer to it. */
const OPTIONAL = rowsOf(`
  SCNE     poly2
  SCNA     poly2 pbase
  SCNPC    poly_cap1
  SCN3M    silicide_block:AMOS14TB hi_res
  SCN3ME   poly2 hi_res
  SCN3MLC  cap_well silicide_block
  SCN4M    thick_active:TSMC035 silicide_block:TSMC035
  SCN4ME   thick_active poly2
  SCN5M    thick_active silicide_block cap_top_metal deep_nwell
  SCN6M    thick_active silicide_block cap_top_metal deep_nwell`);

export function offers({ code, process, metals }: Variant, layer: string): boolean {
  const [, kind, level] = /^(metal|via)(\d)$/.exec(layer) ?? [];
  if (kind) return Number(level) <= (kind === "via" ? metals - 1 : metals);
  if (!OPTIONAL.some((row) => row.includes(layer))) return true;
  const row = OPTIONAL.find(([each]) => each === code)!;
  return row.includes(layer) || row.includes(`${layer}:${process}`);
}

/**
 * Id, the columns SCMOS, SUBM and DEEP, and conditions that must all hold: a layer on offer, a count
 * of metals, a style of contacts or a list of processes. A later row replaces an earlier one.
 * Values are lambda or, with "u", microns. "." is a rule without a figure, and "-" no rule.
 */
const RULES = rowsOf(`
  1.1    10  12  12
  1.2     9  18  18
  1.2    16  21   -  C3O
  1.3     6   6   6
  1.3     8  11   -  C3O
  1.4     0   0   0
  2.1     3   3   3
  2.2     3   3   3
  2.3     5   6   6
  2.4     3   3   3
  2.5     4   4   4
  3.1     2   2   2
  3.2     2   3   3
  3.2.a   2   3   4
  3.3     2   2 2.5
  3.4     3   3   4
  3.5     1   1   1
  4.1     3   3   3
  4.2     2   2   2
  4.3     1   1 1.5
  4.4     2   2   4
  4.4     2   3   -  C3O
  5.1     2   2   2
  5.2   1.5 1.5 1.5  simple
  5.3     2   3   4
  5.4     2   2   2
  5.2.b   1   1   1  alternative
  5.5.b   4   5   5  alternative
  5.6.b   2   2   2  alternative
  5.7.b   3   3   3  alternative
  6.1     2   2   2
  6.2   1.5 1.5 1.5  simple
  6.3     2   3   4
  6.4     2   2   2
  6.2.b   1   1   1  alternative
  6.5.b   5   5   5  alternative
  6.6.b   2   2   2  alternative
  6.7.b   3   3   3  alternative
  6.8.b   4   4   4  alternative
  7.1     3   3   3
  7.2     2   3   3
  7.3     1   1   1
  7.4     4   6   6
  8.1     2   2   3
  8.2     3   3   3
  8.3     1   1   1
  8.4     2   -   -  =2
  8.4     2   2   -  AMOS14TB
  8.5     2   -   -  =2
  9.1     3   3   3
  9.2     3   3   4
  9.3     1   1   1
  9.4     6   6   8
  10.1  60u 60u 60u
  10.2  20u 20u 20u
  10.3   6u  6u  6u
  10.4  30u 30u 30u
  10.5  15u 15u 15u
  11.1    3   7   -  poly2
  11.1    8  10   -  poly2 C3O
  11.2    3   3   -  poly2
  11.2    4   4   -  poly2 C3O
  11.3    2   5   -  poly2
  11.3    5   6   -  poly2 C3O
  11.4    2   2   -  poly2
  11.5    3   6   -  poly2
  11.6    2   2   -  poly2
  12.1    2   2   -  poly2
  12.2    3   3   -  poly2
  12.2    4   4   -  poly2 C3O
  12.3    2   2   -  poly2
  12.4    1   1   -  poly2
  12.5    2   2   -  poly2
  12.6    3   3   -  poly2
  13.1    2   2   -  poly2
  13.2    2   3   -  poly2
  13.3    3   3   -  poly2
  13.4    2   2   -  poly2
  13.5    3   3   -  poly2
  14.1    2   2   3  via2
  14.2    3   3   3  via2
  14.3    1   1   1  via2
  14.4    2   2   -  =3
  14.5    .   .   .  via2
  15.1    3   3   3  metal3
  15.2    3   3   4  metal3
  15.3    1   1   1  metal3
  15.4    6   6   8  metal3
  15.1    6   5   -  =3
  15.2    4   3   -  =3
  15.3    2   2   -  =3
  15.4    8   6   -  =3
  16.1    2   -   -  pbase
  16.2    3   -   -  pbase
  16.3    2   -   -  pbase
  16.4    4   -   -  pbase
  16.5    2   -   -  pbase
  16.6    2   -   -  pbase
  16.7    6   -   -  pbase
  16.8    4   -   -  pbase
  16.9    2   -   -  pbase
  16.10   3   -   -  pbase
  16.11   2   -   -  pbase
  17.1   10  12   -  cap_well
  17.2    9  18   -  cap_well
  17.3    5   6   -  cap_well
  17.4    5   6   -  cap_well
  18.1    3   3   -  cap_well
  18.2    2   2   -  cap_well
  18.3    3   3   -  cap_well
  18.4    2   2   -  cap_well
  18.5    6   6   -  cap_well
  20.1    4   4   4  silicide_block
  20.2    4   4   4  silicide_block
  20.3    2   2   2  silicide_block
  20.4    2   2   2  silicide_block
  20.5    2   2   2  silicide_block
  20.6    .   .   .  silicide_block
  20.7    5   5   5  silicide_block
  20.8    7   7   7  silicide_block
  20.9    2   2   2  silicide_block
  20.10   3   3   3  silicide_block
  20.11   3   5   5  silicide_block
  21.1    2   2   3  via3
  21.2    3   3   3  via3
  21.3    1   1   1  via3
  22.1    6   6   -  =4
  22.2    6   6   -  =4
  22.3    2   2   -  =4
  22.4   12  12   -  =4
  22.1    -   3   3  metal5
  22.2    -   3   4  metal5
  22.3    -   1   1  metal5
  22.4    -   6   8  metal5
  23.1    8   -   -  poly_cap1
  23.2    4   -   -  poly_cap1
  23.3    8   -   -  poly_cap1
  23.4    3   -   -  poly_cap1
  23.5    2   -   -  poly_cap1
  23.6    2   -   -  poly_cap1
  23.7    2   -   -  poly_cap1
  23.8    4   -   -  poly_cap1
  23.9    2   -   -  poly_cap1
  24.1    4   4   4  thick_active
  24.2    4   4   4  thick_active
  24.3    4   4   4  thick_active
  24.4    4   4   4  thick_active
  24.5    3   3   3  thick_active
  24.6    .   .   .  thick_active
  25.1    -   2   3  via4
  25.2    -   3   3  via4
  25.3    -   1   1  via4
  26.1    -   4   4  =5
  26.2    -   4   4  =5
  26.3    -   1   2  =5
  26.4    -   8   8  =5
  26.1    -   3   3  =6
  26.2    -   3   4  =6
  26.3    -   1   1  =6
  26.4    -   6   8  =6
  27.1    4   4   -  hi_res
  27.2    4   4   -  hi_res
  27.3    2   2   -  hi_res
  27.4    2   2   -  hi_res
  27.5    2   2   -  hi_res
  27.6    .   .   -  hi_res
  27.7    5   5   -  hi_res
  27.8    7   7   -  hi_res
  27.9    2   2   -  hi_res
  28.1    -  40  45  cap_top_metal
  28.2    -  12  14  cap_top_metal
  28.3    -   4   5  cap_top_metal
  28.4    -   3   3  cap_top_metal
  28.5    -   4   5  cap_top_metal
  28.6    -   2   2  cap_top_metal
  28.7    -   .   .  cap_top_metal
  28.8    -   4   5  cap_top_metal
  28.9    -   8   9  cap_top_metal
  28.10   -  20  23  cap_top_metal
  28.11   -  40  45  cap_top_metal
  28.12   - 30u 30u  cap_top_metal
  28.13   - 35u 35u  cap_top_metal
  28.14   -   .   .  cap_top_metal
  28.15   -   .   .  cap_top_metal
  29.1    -   3   4  via5
  29.2    -   4   4  via5
  29.3    -   1   1  via5
  30.1    -   5   5  metal6
  30.2    -   5   5  metal6
  30.3    -   1   2  metal6
  30.4    -  10  10  metal6
  31.1    -  30  34  deep_nwell
  31.2    -  50  56  deep_nwell
  31.3    -  15  17  deep_nwell
  31.4    -  20  23  deep_nwell
  31.5    -  35  39  deep_nwell
  31.6    -   5   6  deep_nwell
  31.7    -  30  34  deep_nwell
  31.8    -  10  13  deep_nwell
  channel.width  5   -  -  ABN
  channel.width  9  10  -  C5`);

/** The rules for metal wider than `WIDE` lambda. */
export const WIDE_RULES = ["7.4", "9.4", "15.4", "22.4", "26.4", "30.4"];
export const WIDE = 10;

export type Contacts = "simple" | "alternative";

/** The rules of a variant, each with its figure in nanometres, or 0 if it has none. */
export function figuresOf(variant: Variant, contacts: Contacts): Map<string, number> {
  const holds = (condition: string) =>
    condition in LAYERS
      ? offers(variant, condition)
      : [`=${variant.metals}`, variant.process, contacts].includes(condition);
  const figures = new Map<string, number>();
  for (const [id, ...cells] of RULES) {
    const cell = cells[["SCMOS", "SUBM", "DEEP"].indexOf(variant.family)]!;
    if (cell === "-" || !cells.slice(3).every(holds)) continue;
    figures.set(id, (parseFloat(cell) || 0) * (cell.endsWith("u") ? 1000 : variant.lambda));
  }
  return figures;
}

/** The side of the smallest region to which density applies, in nanometres. */
export const DENSITY_WINDOW = 1_000_000;

/** The least density of each layer, in per cent. */
export function densitiesOf(variant: Variant): Map<string, number> {
  const { process, metals } = variant;
  if (metals === 2) return new Map();
  const densities = new Map([["poly", 15]]);
  const last = process.startsWith("TSMC") ? metals : metals - 1;
  for (let level = 1; level <= last; level++) densities.set(`metal${level}`, 30);
  if (offers(variant, "cap_top_metal")) densities.set("cap_top_metal", 3);
  return densities;
}
