require "etc"

# ---- Set-up and report ----

DeckRun = Struct.new(:mode, :layout, :top, :layers, :rdb, :cell, :category, :seen, :markers, :gaps)

# Reads the layout and refuses one that could only give a false "clean".
def start_deck(title, units_per_um, layers)
  remove_old_report
  mode = ($mode || "deep").to_s
  raise "mode must be flat, deep or tiled, not #{mode.inspect}" unless %w[flat deep tiled].include?(mode)
  count = ($threads || Etc.nprocessors).to_s
  raise "threads must be a number above 0, not #{count.inspect}" unless count =~ /\A[1-9]\d{0,3}\z/

  layout, top = read_layout
  keep_only(layout, top)
  require_known_layers(layout, top, layers.values.flatten)
  source(top)
  # A unit that divides both the layout's and the rules', so that no value is rounded.
  own = layout.dbu.rationalize(Rational(1, 10**12))
  own /= 2 if slanted?(layout) # Two diagonals may cross halfway between the layout's points.
  dbu(Rational((own.numerator * units_per_um).gcd(own.denominator), own.denominator * units_per_um).to_f)
  if top.dbbox.then { |box| [box.left, box.bottom, box.right, box.top].map(&:abs).max } / dbu > 2**30
    raise "the layout reaches too far from the origin for 32-bit coordinates in units of #{dbu} um"
  end
  threads(count.to_i)
  deep if mode == "deep"

  rdb = RBA::ReportDatabase.new(title)
  rdb.description = title
  rdb.top_cell_name = top.name
  rdb.original_file = $input.to_s
  @run = DeckRun.new(mode, layout, top, layers, rdb, rdb.create_cell(top.name), nil, nil, 0, [])
end

# A run that fails must not leave an earlier run's report to be taken for its own.
def remove_old_report
  return unless $report && File.file?($report)
  raise "the report would overwrite the layout" if $input && File.identical?($report, $input)
  File.delete($report)
end

def read_layout
  layout = RBA::Layout.new(true)
  name = $top
  if $input
    layout.read($input)
  else
    view = RBA::CellView.active
    raise "no layout: open one, or give -rd input=FILE" unless view && view.is_valid?
    layout.assign(view.layout)
    name ||= view.cell.name
  end
  tops = layout.top_cells.map(&:name).sort
  raise "the layout has no cells" if tops.empty?
  raise "the layout has several top cells; choose one of: #{tops.join(', ')}" if !name && tops.size > 1
  top = layout.cell((name || tops.first).to_s)
  raise "the layout has no cell named #{name}; its top cells are: #{tops.join(', ')}" unless top
  [layout, top]
end

def keep_only(layout, top)
  used = top.called_cells << top.cell_index
  missing = used.map { |index| layout.cell(index) }.select(&:is_ghost_cell?).map(&:name).sort
  raise "the layout uses cells that it does not define: #{missing.join(', ')}" unless missing.empty?
  # Hierarchical checks take each cell to look the same wherever it is placed.
  layout.each_cell_top_down.to_a.each do |index|
    layout.cell(index).each_inst.select(&:is_complex?).each(&:flatten)
  end
  layout.delete_cells(layout.each_cell.map(&:cell_index) - top.called_cells - [top.cell_index])
end

def slanted?(layout)
  layout.each_cell.to_a.product(layout.layer_indices).any? do |cell, index|
    next if cell.shapes(index).is_empty?
    own = cell.begin_shapes_rec(index)
    own.max_depth = 0
    own.shape_flags = RBA::Shapes::SPolygons | RBA::Shapes::SPaths
    !RBA::Region.new(own).tap { |shapes| shapes.merged_semantics = false }.non_rectilinear.is_empty?
  end
end

def require_known_layers(layout, top, known)
  drawn = layout.layer_indices.select do |index|
    shapes = top.begin_shapes_rec(index)
    shapes.shape_flags = RBA::Shapes::SBoxes | RBA::Shapes::SPolygons | RBA::Shapes::SPaths
    !shapes.at_end?
  end
  ours = drawn & indices_of(layout, known)
  names = (drawn - ours).map { |index| layout.get_info(index).to_s }.sort.join(", ")
  raise "#{top.name} has none of the technology's layers; it has #{drawn.empty? ? 'no shapes' : names}" if ours.empty?
  puts "NOTE layers that the technology does not know are not checked: #{names}" unless names.empty?
end

# Keys are GDS numbers, as "1/0" or "1/*", and CIF names, which count where a layer has no number.
def indices_of(layout, keys)
  layout.layer_indices.select do |index|
    info = layout.get_info(index)
    # KLayout leaves a CIF name such as L1D0 without its number if another spelling has taken it.
    spelt = info.is_named? ? info.name.match(/\AL?(\d+)(?:[D.](\d+))?\z/)&.captures : [info.layer, info.datatype]
    layer, datatype = spelt&.map(&:to_i)
    !((layer ? ["#{layer}/*", "#{layer}/#{datatype}"] : [info.name]) & keys).empty?
  end
end

# One report category. Its block flags the markers.
def rule(id, description)
  @run.category = @run.rdb.create_category(id)
  @run.category.description = description
  @run.seen = {}
  yield if block_given?
  puts "FOUND #{id}: #{@run.seen.size}" unless @run.seen.empty?
end

def unchecked(reason)
  @run.category.description = "UNCHECKED (#{reason}) #{@run.category.description}"
  @run.gaps |= [@run.category.name]
  puts "UNCHECKED #{@run.category.name}: #{reason}"
end

# Markers are listed flat, in the top cell's coordinates, and once each, so that all modes read alike.
def flag(markers)
  markers = markers.data if markers.respond_to?(:data)
  markers = markers.merged if markers.is_a?(RBA::Region)
  to_um = RBA::CplxTrans.new(dbu)
  (markers.is_a?(Array) ? markers : flat_copy(markers)).each do |marker|
    box = marker.bbox
    next if @run.seen[key = [box.left, box.bottom, box.right, box.top]]
    @run.seen[key] = true
    @run.rdb.create_item(@run.cell.rdb_id, @run.category.rdb_id).add_value(marker.transformed(to_um))
    @run.markers += 1
  end
end

# Ruby must not walk a deep layer: KLayout crashes if the garbage collector frees another meanwhile.
def flat_copy(data)
  data.class.new.tap { |copy| copy.insert(data) }
end

# Only a run that gets here writes a report, and prints the last line.
def finish_deck
  rdb = @run.rdb
  rdb.description += " (unchecked: #{@run.gaps.join(', ')})" unless @run.gaps.empty?
  if $report
    partial = File.join(File.dirname($report), ".#{Process.pid}.#{File.basename($report)}")
    direct = File.exist?($report) # A device or a pipe.
    rdb.save(direct ? $report : partial)
    File.rename(partial, $report) unless direct
  end
  view = RBA::LayoutView.current
  view.show_rdb(view.add_rdb(rdb), view.active_cellview_index) if view
  puts "DONE #{@run.markers} markers, #{@run.gaps.size} rules unchecked"
end

# ---- Layers ----

# Merged at once: KLayout's selections would otherwise let a spike without area touch things.
def drawn(name)
  infos = indices_of(@run.layout, @run.layers[name]).map { |index| @run.layout.get_info(index) }
  (infos.map { |info| polygons(info) }.reduce(:+) || polygons).merged
end

def in_units(length)
  (length / dbu).round
end

def in_square_units(area)
  (area / dbu / dbu).round
end

def as_layer(data)
  DRC::DRCLayer.new(self, data)
end

def region_of(boxes)
  RBA::Region.new(boxes.map { |box| RBA::Polygon.new(box) })
end

def wider(layer, width)
  layer.sized(-width / 2).sized(width / 2) & layer
end

def holes_of(layer)
  whole(layer).holes - layer
end

def extent_box(layer = nil)
  layers = layer ? [layer] : @run.layers.keys.map { |name| drawn(name) }
  layers.map { |each| each.data.merged.bbox }.reduce(:+)
end

def extent_of(layer = nil)
  box = extent_box(layer)
  polygons.tap { |frame| frame.data.insert(box) unless box.empty? }
end

# KLayout's `&` and `-` can leave slanted pieces that touch in a point as two polygons.
def whole(layer)
  layer.non_rectilinear.is_empty? ? layer : as_layer(layer.data.merged(false, 1))
end

# KLayout's own method can miss a contact in a single point of a slanted edge.
def interacting(layer, other, *counts)
  return layer.interacting(other, *counts) if [layer, other].all? { |each| each.non_rectilinear.is_empty? }
  layer, other = whole(layer), whole(other)
  return layer.interacting(other) | layer.interacting(other.edges) if counts.empty?
  # To be counted, such a contact gets a patch.
  patches = layer.edges.intersections(other.edges).extended(1, 1, 1, 1).outside(layer & other)
  layer.interacting(other | patches, *counts)
end

# In deep mode, KLayout's own method with a count loses the polygons that have no neighbour at all.
def not_interacting(layer, other, *counts)
  layer - interacting(layer, other, *counts)
end

def without_area(layer, relation, area)
  with_area(layer, relation, area, true)
end

def with_area(layer, relation, area, negate = false)
  limit = in_square_units(area)
  ranges = { "<" => [0, limit], "<=" => [0, limit + 1], "==" => [limit, limit + 1],
             ">=" => [limit, nil], ">" => [limit + 1, nil] }
  as_layer(whole(layer).data.with_area(*ranges[relation], negate))
end

# ---- Checks ----

# Only distance checks run in tiles: a tile would cut the polygons that a selection or net needs whole.
def near(distance)
  return yield unless @run.mode == "tiled"
  tiles([100.um, 20 * distance].max)
  tile_borders(2 * distance)
  yield.tap { flat }
end

# An acute tip can be too close to another corner while no edge of the one faces an edge of the other.
# The result has an edge from a to b for each such pair. `b_turns` are the angles of b's tips.
def tip_gaps(a, b, min, b_turns = [-180, -90])
  corners_near(a, [-180, -90], b, min) + corners_near(b, b_turns, a, min).map(&:swapped_points)
end

def corners_near(layer, turns, other, min)
  tips = flat_copy(layer.data.non_rectilinear.corners_dots(*turns, false, false)).each.map(&:p1)
  return [] if tips.empty?
  reach = in_units(min)
  zones = tips.map { |tip| RBA::Box.new(tip, tip).enlarged(reach + 1, reach + 1) }
  index = RBA::Layout.new
  edges = index.create_cell("EDGES").shapes(index.layer(1, 0))
  edges.insert(other.data.edges.interacting(region_of(zones)))
  tips.zip(zones).flat_map do |tip, zone|
    gaps = edges.each_touching(zone).map { |shape| RBA::Edge.new(tip, shape.edge.p1) }
    gaps.select { |gap| gap.dx**2 + gap.dy**2 < [reach**2, 1].max }
  end
end

# KLayout drops a pair only if one edge hides all of it, but steps can hide two corners as well.
# `blocked` selects the part of a line that leaves the space, or the layer, that is measured.
def unshielded(pairs, layer, blocked)
  lines = flat_copy(pairs.data).each.map { |pair| [pair, diagonal_of(pair.first, pair.second)] }
  zones = lines.filter_map { |_, line| line&.bbox&.enlarged(2, 2) }
  return pairs if zones.empty?
  within = piece_finder(layer.data & region_of(zones))
  clear = ->(line) { RBA::Edges.new(line).send(blocked, within.(line.bbox.enlarged(1, 1))).is_empty? }
  lines.filter_map { |pair, line| pair if !line || clear.(line) }
end

# From corner to corner, if two edges are parallel and do not lie across from each other.
def diagonal_of(first, second)
  return unless first.is_parallel?(second)
  return RBA::Edge.new(first.p2, second.p2) if first.d.sprod_sign(second.p2 - first.p2) > 0
  RBA::Edge.new(first.p1, second.p1) if first.d.sprod_sign(second.p1 - first.p1) < 0
end

def check_width(layer, min)
  joined = whole(layer)
  flag unshielded(near(min) { joined.width(min) }, layer, :outside_part)
end

def check_max_width(layer, max)
  flag wider(layer, max)
end

def check_max_length(layer, max)
  flag layer.with_bbox_max(in_units(max) + 1, nil)
end

def check_space(layer, min)
  flag unshielded(near(min) { layer.space(min) }, layer, :inside_part)
end

def check_separation(a, b, min, allow = :nothing)
  return if a.is_empty? || b.is_empty?
  flag a & b if allow == :nothing || allow == :abutting
  flag tip_gaps(a, b, min) if allow == :nothing
  return flag near(min) { a.separation(b, min, transparent) } if allow == :nothing
  a_edges, b_edges = [[a, b], [b, a]].map do |own, other|
    allow == :crossing ? own.edges & (own - other).edges : own.edges - other
  end
  flag near(min) { a_edges.separation(b_edges, min) }
end

# Without `transparent`, the layer's own edge would hide every pair.
def check_part_space(part, layer, min)
  flag near(min) { part.separation(layer, min, transparent) } unless part.is_empty?
end

# `enclosed` ignores what lies outside the outer layer.
def check_enclosure(inner, outer, min)
  return if inner.is_empty?
  flag inner - outer
  return if min == 0
  flag near(min) { inner.enclosed(outer, min, transparent) }
  flag tip_gaps(inner, outer, min, [90, 180])
end

def check_opposite_enclosure(inner, outer, min)
  reach = in_units(min)
  axes = [RBA::Edge.new(-reach, 0, reach, 0), RBA::Edge.new(0, -reach, 0, reach)]
  short = axes.reduce(inner) do |left, axis|
    bare = as_layer(left.data.minkowski_sum(axis)) - outer
    left.overlapping(as_layer(bare.data.minkowski_sum(axis)))
  end
  flag short
end

def check_extension(layer, past, min)
  overlap = layer & past
  return if overlap.is_empty?
  exits = overlap.edges & past.edges
  unless overlap.non_rectilinear.is_empty?
    slanted = exits.without_angle(0).without_angle(90)
    exits = exits.with_angle(0) + exits.with_angle(90)
    # The strip beyond a slanted edge has rounded corners, so it is drawn short and the rest measured.
    flag slanted.with_length(8, nil).extended(-2, -2, [in_units(min) - 2, 1].max, 0) - layer
    flag slanted.enclosed(layer.edges, min, projection, projection_limits(1, nil))
  end
  flag exits.extended_out(min) - layer

  ends = overlap.interacting(overlap.corners(-180.0..-0.001).raw.inside(past))
  flag not_interacting(ends, (ends.sized(1) & past) - layer, 2) unless ends.is_empty?
end

def check_area(layer, bound, area)
  flag with_area(layer, bound == :min ? "<" : ">", area)
end

def check_size(layer, short, long)
  flag layer.non_rectangles
  flag layer.without_bbox_min(short)
  flag layer.without_bbox_max(long)
end

def check_grid(layer, step)
  flag layer.ongrid(step)
end

def check_angle(layer, degrees)
  angles = degrees == 45 ? [0, 90, 45, -45] : [0, 90]
  flag angles.reduce(layer.non_rectilinear.edges) { |edges, angle| edges.without_angle(angle) }
end

def check_rectangle(layer)
  flag layer.non_rectangles
end

def check_density(layer, bound, ratio, window, step, boundary: nil, exclude: nil)
  side = in_units(window)
  small = ->(box) { box.empty? || box.width < side || box.height < side }
  box = boundary && !boundary.is_empty? ? extent_box(boundary) : @run.top.dbbox.to_itype(dbu)
  box = extent_box unless small.(box) || (boundary && !boundary.is_empty?)
  return unchecked("the layout is smaller than the #{format('%g', window)} um density window") if small.(box)

  starts = ->(first, last) { first.step(last - side, in_units(step)).to_a | [last - side] }
  covered = area_meter(exclude ? layer - exclude : layer)
  excluded = exclude ? area_meter(exclude) : ->(_) { 0 }
  windows = starts.(box.bottom, box.top).product(starts.(box.left, box.right)).map do |y, x|
    RBA::Box.new(x, y, x + side, y + side)
  end
  failed = windows.select do |each|
    limit = ratio * (side * side - excluded.(each))
    bound == :min ? covered.(each) < limit : covered.(each) > limit
  end
  flag failed
end

# A function from a box to the layer's area within it.
def area_meter(layer)
  within = piece_finder(layer.data)
  ->(box) { within.(box).tap { |found| found.merged_semantics = false }.area(box) }
end

# A function from a box to small pieces of a region that cover all it has there.
def piece_finder(region)
  pieces = flat_copy(region.merged)
  pieces.merged_semantics = false
  pieces.break(64, 0.0)
  index = RBA::Layout.new
  cell = index.create_cell("PIECES")
  cell.shapes(index.layer(1, 0)).insert(pieces)
  ->(box) { RBA::Region.new(cell.begin_shapes_rec_overlapping(index.layer(1, 0), box)) }
end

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
    @run.top.shapes(index).each(RBA::Shapes::STexts) { |shape| texts.insert(shape.text.transformed(scale)) }
  end
  as_layer(texts)
end

def check_net_space(a, b, min, links, labels = [])
  return if a.is_empty? || b.is_empty?
  single = a.equal?(b)
  close = near(min) { single ? a.isolated(min, transparent) : a.separation(b, min, transparent) }
  suspects = single ? close.polygons(1) : close.polygons(1) + (a & b)
  tips = tip_gaps(a, b, min)
  suspects += as_layer(region_of(tips.map { |gap| gap.bbox.enlarged(1, 1) })) unless tips.empty?
  return if suspects.is_empty?

  # With copies of the suspects in the top cell, each of their nets is a net of the top cell.
  copies = [a, b].uniq.map { |layer| [layer, layer.interacting(suspects).tap { |it| it.data.flatten }] }
  scratch = RBA::Layout.new
  a_nets, b_nets = with_nets(links + copies, labels) do |netter|
    net_at = ->(copy, point) { netter.l2n_data.probe_net(copy.data, point).cluster_id }
    flag tips.reject { |gap| net_at.(copies.first.last, gap.p1) == net_at.(copies.last.last, gap.p2) }
    copies.map { |_, copy| tagged_by_net(copy, netter, scratch) }
  end
  if single
    flag a_nets.space(min, transparent, props_ne)
  else
    flag a_nets.separation(b_nets, min, transparent, props_ne)
    flag a_nets.and(b_nets, props_ne).data.each.to_a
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
    shapes.each { |polygon| cell.shapes(index).insert(polygon, id) }
  end
  as_layer(RBA::Region.new(cell.begin_shapes_rec(index).tap(&:enable_properties)))
end

def check_antenna(layer, gate, ratio, links)
  return if layer.is_empty? || gate.is_empty?
  with_nets(links + [[layer, layer], [gate, gate]]) do |netter|
    flag netter.antenna_check(gate, layer, ratio.to_f)
  end
end
