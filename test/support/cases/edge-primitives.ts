// A second sheet, for layers of edges and for the selections, distances and sums that Magic may leave unchecked.

import { edgeChecks, edgeLayers } from "./edges.js";
import { distances, selections } from "./selections.js";
import { antennas, sums } from "./sums.js";

export const EDGE_SOURCE = `
layer a gds 1/0
layer b gds 2/0
layer cut gds 3/0
layer m gds 4/0
layer via gds 5/0
layer top gds 6/0
layer diode gds 7/0
connect a, m by cut
connect diode, m by cut
connect m, top by via
conductor m thickness 200nm
let gate = a & b

section "Layers of edges" in nm {
  rule inside "" forbid (edges of a) inside b
  rule outside "" forbid (edges of a) - b
  rule along "" forbid (edges of a) along b
  rule inside-or-along "" forbid (edges of a) & b
  rule not-inside "" forbid (edges of a) not inside b
  rule not-along "" forbid ((edges of a) & b) not along b
  rule union "" length ((edges of a) + (edges of b)) <= 300
  rule union-sides "" forbid (strips of ((edges of a) + (edges of b)) outward 10) & cut
  rule touching "" forbid (edges of a) interacting b
  rule touching-edges "" forbid (edges of a) interacting (edges of b)
  rule by-edges "" forbid a interacting ((edges of b) having length == 100)
  rule length "" length (edges of a) >= 100
  rule diagonal "" forbid (edges of a) at 45
  rule slanted "" forbid (edges of a) not at 90
  rule ends "" forbid ends of a narrower 100
  rule long-ends "" forbid ends of a narrower 100 at least 200 long
  rule short-ends "" forbid ends of a narrower 100 at least 50 long
  rule facing "" forbid (edges of a) facing b < 100
  rule facing-part "" length ((edges of a) facing b <= 100) <= 200
  rule opposite "" forbid (edges of a) opposite a <= 100
  rule enclosed "" forbid a enclosed by b < 100
  rule gaps "" forbid gaps of a < 100
  rule gap-area "" area (gaps from a to b <= 100) <= 20000
  rule outward "" forbid (strips of (edges of a) outward 100) & b
  rule inward "" forbid (strips of (edges of a) inward 100) & b
}
section "Checks of edges" in nm {
  rule gate-length "" width (edges of a) inside b >= 100
  rule edge-space "" space (edges of a) to b >= 100
  rule edge-enclosure "" enclosure a by (edges of b) >= 100
  rule line-end "" enclosure cut by (ends of m narrower 200) >= 60
  rule run "" space a >= 100 where run > 300
  rule wide-run "" space (a wider 200) to a >= 100 where run >= 300
  rule across "" space a to b >= 100 where run > 0
  rule max-enclosure "" enclosure a by b <= 100
  rule exact-extension "" extension a past b == 100
}
section "Selections and distances" in nm {
  rule narrow "" forbid a having width < 100
  rule long "" forbid a not having length <= 300
  rule box "" size a >= 100 x 200
  rule squares "" forbid squares of a
  rule rectangles "" forbid rectangles of a
  rule boxes "" forbid (boxes of a) & b
  rule array "" forbid cut in array 3 x 3 spaced <= 100
  rule within "" forbid (cut grown 250 inside of a step 100) & b
  rule right-corners "" forbid (corners of a at 90) inside b
  rule inner-corners "" forbid inner corners of a
  rule acute-corners "" forbid outer corners of a under 90
  rule obtuse-corners "" forbid corners of a over 90
  rule distance "" distance a to b <= 500
  rule distance-within "" distance cut to b <= 500 within a step 50
  rule everywhere "" distance a to b <= 500 from every point
}
section "Sums" in nm {
  rule min-share "" density b >= 25% per a
  rule max-share "" density b <= 25% per a
  rule min-sum "" area b >= 20000 per a
  rule max-sum "" area b <= 20000 per a
  rule antenna-area "" antenna area of m to gate <= 10
  rule antenna-sides "" antenna sides of m to gate <= 40
  rule antenna-sum "" antenna area of m, top to gate <= 10
  rule antenna-weight "" antenna area of m to gate + 2 * diode <= 5
  rule antenna-with "" antenna area of m to gate <= 5 where diode >= 10000
  rule antenna-without "" antenna area of m to gate <= 5 where diode < 10000
}`;

export const EDGE_CASES = [
  ...edgeLayers,
  ...edgeChecks,
  ...selections,
  ...distances,
  ...sums,
  ...antennas,
];
