// The figures of the SAED 90 nm manual, revision 1.2. A model transcribed them without sight of
// tech/saed90.rules. Never correct them from that file.

import { rowsOf } from "./manuals-scmos.js";

const upTo = (last: number, first = 1) =>
  Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);

export const TOP_METALS = upTo(9, 2);

/** Name, GDS layer, datatype, tape-out, DRC name and LVS name. */
export const LAYERS = rowsOf(`
  NWELL       1 0 YES NWELLi   NWELLi
  DNW         2 0 YES DNWi     DNWi
  DIFF        3 0 YES DIFFi    DIFFi
  DDMY        3 1 YES DDMYi    DDMYi
  PIMP        4 0 YES PIMPi    PIMPi
  NIMP        5 0 YES NIMPi    NIMPi
  DIFF_25     6 0 YES DIFF_25i DIFF_25i
  PAD         7 0 YES PADi     PADi
  ESD_25      8 0 YES ESD_25   ESD_25
  SBLK        9 0 YES SBLKi    SBLKi
  PO         10 0 YES POi      POi
  PODMY      10 1 YES PODMYi   PODMYi
  CO         20 0 YES COi      COi
  HVTIMP     29 0 YES HVTIMPi  HVTIMPi
  LVTIMP     30 0 YES LVTIMPi  LVTIMPi
  HOTNWL     41 0 NO  HOTNWLi  HOTNWLi
  DIOD       43 0 NO  DIODi    DIODi
  BJTDMY     44 0 NO  BJTDMYi  BJTDMYi
  RNW        45 0 NO  RNWi     RNWi
  RPOLY      46 0 NO  RPOLYi   RPOLYi
  RDIFF      47 0 NO  RDIFFi   RDIFFi
  LOGO       48 0 NO  LOGO
  IP         49 0 NO  IP
  prBoundary 50 0 NO
  ${upTo(9)
    .flatMap((x) => [
      `M${x}      ${10 + x} 0 YES M${x}i      M${x}i`,
      `M${x}DMY   ${10 + x} 1 YES M${x}DMYi   M${x}DMYi`,
      `M${x}PIN   ${30 + x} 0 NO  M${x}PIN    M${x}PIN`,
      `RM${x}     ${50 + x} 0 NO  RM${x}i     RM${x}i`,
      `DM${x}EXCL ${60 + x} 0 NO  DM${x}EXCLi`,
      ...(x < 9 ? [`VIA${x} ${20 + x} 0 YES VIA${x}i VIA${x}i`] : []),
    ])
    .join("\n")}`);

/** Id and figures. Lengths are microns, and density is bound and per cent, window and step. */
const FRONT_END = `
  NWELL.W.1 0.65
  NWELL.S.1 0.65
  NWELL.S.2 1.2
  DNW.W.1 3.5
  DNW.S.1 5
  DNW.S.2 3.5
  DNW.S.3 2
  DNW.S.4 1
  DNW.E.1 0.7
  DNW.E.2 1.5
  DNW.O.1 0.5
  DIFF.W.1 0.12
  DIFF.S.1 0.14
  DIFF.S.2 0.18
  DIFF.E.1 0.24
  DIFF.E.2 0.2
  DIFF.R.1
  ${["PIMP", "NIMP"]
    .map(
      (imp) => `${imp}.W.1 0.24
        ${imp}.E.1 0.14
        ${imp}.E.2 0.04
        ${imp}.E.3
        ${imp}.S.1 0.24
        ${imp}.S.2
        ${imp}.S.3 0.14
        ${imp}.O.1 0.14`,
    )
    .join("\n")}
  DIFF_25.W.1 0.66
  DIFF_25.S.1 0.66
  DIFF_25.E.1 0.3
  DIFF_25.S.2 0.3
  PAD.W.1 60
  PAD.E.1 2
  PAD.S.1 10
  PAD.S.2 3
  SBLK.W.1 0.44
  SBLK.S.1 0.44
  SBLK.S.2 0.24
  SBLK.S.3 0.24
  SBLK.S.4 0.3
  SBLK.S.5 0.3
  SBLK.S.6 0.4
  SBLK.C.1
  SBLK.W.2 0.4
  SBLK.O.1 0.24
  SBLK.O.2 0.24
  PO.W.1 0.1
  PO.W.2 0.3
  PO.S.1 0.18
  PO.S.2 0.2
  PO.EX.1 0.18
  PO.EX.2 0.16
  PO.S.3 0.05
  PO.G.1
  CO.W.1 0.13
  CO.S.1 0.13
  CO.S.2 0.12
  CO.S.3 0.12
  CO.E.1 0.04
  CO.E.2 0.04
  CO.E.3 0.05
  CO.E.4 0.05
  CO.E.5 0.06
  CO.E.6 0.005
  CO.E.7 0.05
  HVTIMP.W.1 0.24
  HVTIMP.S.1 0.24
  HVTIMP.E.1 0.14
  LVTIMP.W.1 0.24
  LVTIMP.S.1 0.24
  LVTIMP.E.1 0.14`;

const M1 = `
  M1.W.1 0.14
  M1.S.1 0.14
  M1.S.2 1.5 wider:5
  M1.DN.1 min:10%:50:25 max:60%:100:50
  M1.DN.2 max:90%:20:10`;

const MX = `
  M#.W.1 0.16
  M#.S.1 0.16
  M#.S.2 1.5 wider:5
  M#.DN.1 min:15%:50:25 max:70%:100:50
  M#.DN.2 max:90%:20:10`;

const MT = `
  M#.W.1 0.45
  M#.S.1 0.45
  M#.S.2 1.5 wider:5
  M#.DN.1 min:15%:50:25 max:60%:100:50
  M#.DN.2 max:90%:100:50`;

const VIAX = `
  VIA#.W.1 0.14
  VIA#.S.1 0.16
  VIA#.E.1 0.005
  VIA#.E.2 0.05`;

const VIAT = `
  VIA#.W.1 0.36
  VIA#.S.1 0.34
  VIA#.E.1 0.05
  VIA#.E.2 0.08`;

/** The figures of each rule with `top` metals. */
export function figuresOf(top: number): Map<string, string[]> {
  const numbered = (table: string, x: number) => table.replaceAll("#", String(x));
  const tables = [
    FRONT_END,
    M1,
    ...upTo(top - 1, 2).map((x) => numbered(MX, x)),
    numbered(MT, top),
    ...upTo(top - 2).map((x) => numbered(VIAX, x)),
    numbered(VIAT, top - 1),
  ];
  return new Map(tables.flatMap(rowsOf).map(([id, ...figures]) => [id, figures]));
}

/** Name, sheet resistance or permittivity, and thickness in nanometres, with nine metals. */
export const CONDUCTORS = [...upTo(8).map((x) => [`M${x}`, 0.009, 280]), ["M9", 0.028, 900]];
export const DIELECTRICS = [
  ["GOX", 3.9, 2],
  ["FOX", 3.9, 200],
  ...upTo(9).map((x) => [`D${x}`, 3.9, 900]),
  ["PASS", 3.9, 5000],
];
