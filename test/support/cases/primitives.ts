// A rule for every check and derived layer of docs/reference/checks.md, with the hard cases of its kind.

import { covers } from "./covers.js";
import { spaces, widths } from "./distances.js";
import { derived, forms } from "./forms.js";
import { nets } from "./nets.js";

export const SOURCE = `
layer a gds 1/0
layer b gds 2/0
layer cut gds 3/0
layer m gds 4/0
layer via gds 5/0
layer top gds 6/0
connect a, m by cut
connect m, top by via

section "Checks" in nm {
  rule width "" width a >= 100
  rule max-width "" width a <= 301
  rule length "" length a <= 300
  rule space "" space a >= 100
  rule apart "" space a to b >= 100
  rule abutting "" space a to b >= 100 allow abutting
  rule crossing "" space a to b >= 100 allow crossing
  rule overlapping "" space a to b >= 100 allow overlap
  rule zero "" space a to b >= 0
  rule wide "" space (a wider 300) to a >= 200
  rule other "" space cut to other a >= 200
  rule other-net "" space a >= 300 between nets
  rule same-net "" space a >= 100 on one net
  rule two-layer-net "" space a to top >= 300 between nets
  rule enclosure "" enclosure a by b >= 100
  rule cover "" enclosure a by b >= 0
  rule opposite "" enclosure a by b >= 50 on opposite sides
  rule extension "" extension a past b >= 100
  rule overlap "" overlap a with b >= 100
  rule area "" area a >= 20000
  rule max-area "" area a <= 20000
  rule hole-area "" area holes of a >= 20000
  rule size "" size a == 100 x 100
  rule oblong "" size a == 100 x 200
  rule antenna-m "" antenna m to (a & b) <= 10
  rule antenna-top "" antenna top to (a & b) <= 2.5
  rule grid "" grid a on 50
  rule manhattan "" angle a in steps of 90
  rule octilinear "" angle a in steps of 45
  rule rectangle "" rectangle a
}
section "Derived layers" in nm {
  rule and "" forbid a & b
  rule or "" width (a + b) >= 100
  rule not "" forbid a - b
  rule xor "" forbid a ^ b
  rule grown "" forbid (a grown 100) & b
  rule shrunk "" forbid a shrunk 100
  rule holes "" forbid b & holes of a
  rule interacting "" forbid a interacting b
  rule count "" forbid a interacting b count == 2
  rule few "" forbid a interacting b count < 2
  rule inside "" forbid a inside b
  rule outside "" forbid a outside b
  rule by-area "" forbid (a with area > 20000) & b
}`;

export const CASES = [...widths, ...spaces, ...nets, ...covers, ...forms, ...derived];
