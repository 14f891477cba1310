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
  with_nets(links + [[layer, layer], [gate, gate]]) do |netter|
    flag netter.antenna_check(gate, layer, ratio.to_f)
  end
end
