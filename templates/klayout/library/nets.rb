# ---- Nets ----

# `links` are pairs of layers that join where they touch. `labels` pair a conductor with a text layer.
def with_nets(links, labels = [])
  netter = DRC::DRCNetter.new(self)
  links.each { |a, b| netter.connect(a, b) }
  labels.each { |conductor, name| netter.connect(conductor, top_labels(name)) }
  netter.connect_implicit("*") unless labels.empty?
  yield netter
ensure
  netter.clear_connections
end

def top_labels(name)
  scale = RBA::ICplxTrans.new(@run.layout.dbu / dbu)
  texts = RBA::Texts.new
  indices_of(@run.layout, @run.layers[name]).each do |index|
    @run.top.shapes(index).each(RBA::Shapes::STexts) do |shape|
      texts.insert(shape.text.transformed(scale)) unless shape.text_string.strip.empty?
    end
  end
  as_layer(texts)
end

def check_net_space(a, b, min, links, labels = [])
  return if a.is_empty? || b.is_empty?
  single = a.equal?(b)
  measure = single ? [:isolated, [a]] : [:separation, [a, b]]
  close = close_pairs(*measure, min, transparent)
  suspects = close.polygons(1)
  if !single && (links.include?([a, b]) || links.include?([b, a]))
    # What touches is one net, so a gap from a shape to the polygon that it lies in needs no nets.
    suspects = suspects.interacting(b, 2) + suspects.interacting(a.interacting(a - b)) unless close.is_empty?
  elsif !single
    suspects += a & b
  end
  tips = tip_gaps(a, b, min)
  tips += overlooked_pairs(*measure, min).map { |pair| RBA::Edge.new(pair.first.p1, pair.second.p2) }
  suspects += as_layer(region_of(tips.map { |gap| gap.bbox.enlarged(1, 1) })) unless tips.empty?
  return if suspects.is_empty?

  # With copies of the suspects in the top cell, each of their nets is a net of the top cell.
  copies = [a, b].uniq.map { |layer| [layer, layer.interacting(suspects).tap { |it| it.data.flatten }] }
  scratch = RBA::Layout.new
  # Fewer links can only split nets. So if the ways out from the suspects join them, the rest need not be traced.
  return if links.size > 2 && clashes(copies, tips, min, scratch, *ways_out(copies, links, labels)).all?(&:none?)
  clashes(copies, tips, min, scratch, links + copies, labels).each { |markers| flag markers }
end

# Nets tell which polygons touch, except for those that a chain may link. These are measured one by one.
def check_other_space(a, b, min)
  return if a.is_empty? || b.is_empty?
  hubs = interacting(a, b, 2)
  chained = hubs.is_empty? ? hubs : interacting(a, interacting(interacting(b, hubs), a, 2))
  plain = chained.is_empty? ? a : a - chained
  check_net_space(plain, b, min, [[plain, b]])
  return if chained.is_empty?
  near = shape_finder(shapes_of(whole(b).interacting(chained.sized(2 * min)).data.merged))
  shapes_of(whole(chained).data.merged).each do |polygon|
    own = RBA::Region.new(polygon)
    halo = own.sized(in_units(min) + (polygon.is_rectilinear? ? 0 : 2))
    others = RBA::Region.new(near.(halo.bbox).uniq.reject { |other| polygon.touches?(other) }).overlapping(halo)
    check_separation(as_layer(own), as_layer(others), min) unless others.is_empty?
  end
end

# Links and labels on only those polygons that a path from the copies reaches without returning to a layer.
# A layer of few polygons is cheap, and is kept whole, since a supply mesh goes up and down among such layers.
def ways_out(copies, links, labels)
  reached = copies.to_h.compare_by_identity
  steps = links + links.map(&:reverse)
  few = links.flatten.uniq.sum(&:count) / 100
  while (step = steps.find { |from, to| reached.key?(from) && !reached.key?(to) })
    from, to = step
    reached[to] = to.count < few ? to : to.interacting(reached[from])
  end
  [links.map { |pair| reached.values_at(*pair) }.select(&:all?) + copies.map { |_, copy| [copy, copy] },
   labels.map { |conductor, name| [reached[conductor], name] }.select(&:first)]
end

# Lists of markers, for the copies' polygons that are too close and on different nets.
def clashes(copies, tips, min, scratch, links, labels)
  with_nets(links, labels) do |netter|
    net_at = ->(copy, point) { netter.l2n_data.probe_net(copy.data, point).cluster_id }
    apart = tips.reject { |gap| net_at.(copies.first.last, gap.p1) == net_at.(copies.last.last, gap.p2) }
    a, b = copies.map { |_, copy| tagged_by_net(copy, netter, scratch) }
    options = [merged_first, transparent, props_ne]
    found = b ? [a.separation(b, min, *options), a.and(b, props_ne)] : [a.space(min, *options)]
    [apart, *found.map { |markers| shapes_of(markers.data) }]
  end
end

# A flat layer whose polygons carry their net as a property. KLayout's own `nets` serves only one
# netlist per deep run.
def tagged_by_net(layer, netter, scratch)
  cell = scratch.cell("NETS") || scratch.create_cell("NETS")
  index = scratch.insert_layer(RBA::LayerInfo.new)
  l2n = netter.l2n_data
  l2n.netlist.each_circuit_top_down.first.each_net do |net|
    shapes = l2n.shapes_of_net(net, layer.data, false)
    next if shapes.is_empty?
    id = scratch.properties_id([[0, net.cluster_id]])
    shapes_of(shapes).each { |polygon| cell.shapes(index).insert(polygon, id) }
  end
  as_layer(RBA::Region.new(cell.begin_shapes_rec(index).tap(&:enable_properties)))
end

def check_antenna(layer, gate, ratio, links)
  return if layer.is_empty? || gate.is_empty?
  # KLayout 0.28 forgets how a cell is turned when it gathers a net's shapes, so these two go into the top cell.
  own = Hash.new { |_, other| other }.compare_by_identity
  [layer, gate].each { |each| own[each] = each.dup.tap { |copy| copy.data.flatten } if each.is_deep? }
  with_nets((links + [[layer, layer], [gate, gate]]).map { |pair| own.values_at(*pair) }) do |netter|
    flag netter.antenna_check(own[gate], own[layer], ratio.to_f)
  end
end

# Each stage is a layer, the thickness of its side walls if those count, and the links that exist once it is made.
# `only` is a relation and an area, which limit the check to some nets by what they have on `diode`.
def check_gate_antenna(gate, ratio, stages, diode: nil, weight: 0, only: nil)
  return if gate.is_empty?
  gates = nil
  sums = Hash.new(0)
  stages.each do |layer, thickness, links|
    with_nets(links + [layer, gate, *diode].map { |own| [own, own] }) do |netter|
      l2n = netter.l2n_data
      suspects = stages.size == 1 && @run.mode != "deep" && suspect_nets(l2n, gate, layer, thickness, ratio)
      next if suspects && suspects.empty?
      gates ||= polygons_of(gate).map { |polygon| [polygon, point_in(polygon)] }
      known = {}
      failed = gates.each_with_index.filter_map do |(polygon, point), index|
        net = l2n.probe_net(gate.data, point)
        key = key_of(net)
        next if suspects && !suspects[key]
        share, applies = known[key] ||= antenna_share(l2n, net, gate, layer, thickness, diode, weight, only)
        polygon if (sums[index] += share) > ratio && applies
      end
      flag failed
    end
  end
end

# KLayout's own check knows no diode of this kind and computes in floating point, so it only finds the nets worth measuring.
# It cannot be trusted in deep mode: see `check_antenna`.
def suspect_nets(l2n, gate, layer, thickness, ratio)
  # The nets' layout may state another unit than the deck works in.
  factors = thickness ? [0.0, in_units(thickness) * l2n.internal_layout.dbu] : [1.0, 0.0]
  found = l2n.antenna_check(gate.data, 1.0, 0.0, layer.data, *factors, ratio.to_f * 0.99 - 1e-9, [])
  shapes_of(found).to_h { |polygon| [key_of(l2n.probe_net(layer.data, point_in(polygon))), true] }
end

# A net that lies within one cell is the same in each placement of it.
def key_of(net)
  [net.circuit.cell_index, net.cluster_id]
end

# A probe also finds what lies one unit from its point, so that should be well inside.
def point_in(polygon)
  return polygon.bbox.center if polygon.is_box?
  points = polygon.decompose_trapezoids.max_by(&:area).each_point.map { |point| [point.x, point.y] }
  RBA::Point.new(*points.transpose.map { |values| values.sum / values.size })
end

# A net's ratio on one layer, and whether the rule applies to the net.
def antenna_share(l2n, net, gate, layer, thickness, diode, weight, only)
  part_of = ->(whole) { l2n.shapes_of_net(net, whole.data, true) }
  on_diode = diode ? double_area(part_of.(diode)) : 0
  exposed = thickness ? 2 * perimeter_of(part_of.(layer)) * in_units(thickness) : double_area(part_of.(layer))
  share = exposed == 0 ? 0 : exposed.to_r / (double_area(part_of.(gate)) + weight * on_diode)
  [share, !only || on_diode.send(only.first, 2 * in_square_units(only.last))]
end

def perimeter_of(region)
  merged = region.merged
  merged.rectilinear.perimeter + shapes_of(merged.non_rectilinear.edges).sum { |edge| Math.sqrt(square_length(edge)) }
end
