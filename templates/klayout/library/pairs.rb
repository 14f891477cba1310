# ---- Pairs of edges that are too close ----

# The pairs of edges that one of KLayout's checks, such as :width or :separation, finds too close.
def close_pairs(check, layers, min, *options, straight_across: false)
  options += straight_across ? [projection, projection_limits(1, nil)] : [merged_first]
  pairs = near(min, *layers) { |own, *other| own.send(check, *other, min, *options) }
  overlooked = overlooked_pairs(check, layers, min)
  overlooked.reject! { |pair| diagonal_of(pair.first, pair.second) } if straight_across
  return pairs if overlooked.empty?
  as_layer(flat_copy(pairs.data).tap { |all| overlooked.each { |pair| all.insert(pair) } })
end

# KLayout 0.30.10 measures the pieces of the first layer one by one, and then reports inner edges.
# Any limit on the projection makes it merge them, and no edge reaches this one.
def merged_first
  projection_limits(0, 2**32 - 2)
end

# Only distance checks run in tiles: a tile would cut the polygons that a selection or net needs whole.
def near(distance, *layers)
  # Against unmerged pieces, as a union leaves them, a check can take fifty times as long.
  layers = layers.map { |layer| layer.polygons? && !layer.is_merged? ? layer.merged : layer }
  return yield(*layers) unless @run.mode == "tiled"
  pieces = layers.map { |layer| layer.polygons? ? in_pieces(layer) : layer }
  tiles([100.um, 20 * distance].max)
  tile_borders(2 * distance)
  yield(*pieces).tap { flat }
end

# Every tile would otherwise work through the whole of a supply mesh. Cutting a slant would round it.
def in_pieces(layer)
  pieces = layer.data.rectilinear.tap { |upright| upright.break(64, 0.0) }
  # Only a fresh region is merged again within each tile.
  as_layer(flat_copy(pieces).tap { |all| all.insert(layer.data.non_rectilinear) })
end

# KLayout rounds the distance of parallel slanted edges, and before 0.30.5 divides by a rounded length
# to get it. A pair with a short edge can so pass at well under the limit. These are such pairs.
def overlooked_pairs(check, layers, min)
  own, *other = sides = layers.lazy.map { |layer| flat_copy(slanted_edges(layer).data) }.take_while { |edges| !edges.is_empty? }.to_a
  return [] if sides.size < layers.size
  reach = in_units(min)
  shortest = [1, 4, 16, 64].find { |length| sides.any? { |edges| !edges.with_length(0, 4 * length, false).is_empty? } }
  wide = reach + reach / (2 * (shortest || 256)) + 2
  method = { isolated: :space, enclosed: :inside }.fetch(check, check)
  # Whole edges, within one degree of being parallel.
  candidates = own.send("#{method}_check", *other, wide, true, RBA::Edges::Euclidian, 1)
  shapes_of(candidates).filter_map do |pair|
    a, b = pair.first, pair.second
    next unless a.is_parallel?(b) && [a.distance_abs(b.p1), b.distance_abs(a.p1)].max >= reach
    parts = [part_near(a, b, reach), part_near(b, a, reach)]
    RBA::EdgePair.new(*parts) if parts.all?
  end
end

# The part of an edge that is closer than `reach` to a parallel one, or nil. Its ends are whole points of the edge.
def part_near(edge, other, reach)
  steps = edge.dx.gcd(edge.dy)
  x, y = edge.dx / steps, edge.dy / steps
  square = x * x + y * y
  # Distances along and across the edge are all multiplied by the length of one step, to stay whole.
  from, to = [other.p1, other.p2].map { |point| (point.x - edge.x1) * x + (point.y - edge.y1) * y }.minmax
  spare = reach**2 * square - ((other.x1 - edge.x1) * y - (other.y1 - edge.y1) * x)**2
  return if spare <= [from - steps * square, -to, 0].max**2
  past = Integer.sqrt(spare)
  ends = [(from - past) / square, (to + past + square - 1) / square].map { |step| step.clamp(0, steps) }
  RBA::Edge.new(*ends.map { |step| edge.p1 + RBA::Vector.new(step * x, step * y) })
end

# An acute tip can be too close to another corner while no edge of the one faces an edge of the other.
# The result has an edge from a to b for each such pair. `b_turns` are the angles of b's tips.
def tip_gaps(a, b, min, b_turns = [-180, -90])
  corners_near(a, [-180, -90], b, min) + corners_near(b, b_turns, a, min).map(&:swapped_points)
end

def corners_near(layer, turns, other, min)
  tips = shapes_of(layer.data.non_rectilinear.corners_dots(*turns, false, false)).map(&:p1)
  return [] if tips.empty?
  reach = in_units(min)
  zones = tips.map { |tip| RBA::Box.new(tip, tip).enlarged(reach + 1, reach + 1) }
  touching = shape_finder(shapes_of(other.data.edges.interacting(region_of(zones))))
  tips.zip(zones).flat_map do |tip, zone|
    gaps = touching.(zone).map { |edge| RBA::Edge.new(tip, edge.p1) }
    gaps.select { |gap| gap.dx**2 + gap.dy**2 < [reach**2, 1].max }
  end
end

# KLayout drops a pair only if one edge hides all of it, but steps can hide two corners as well.
# `blocked` selects the part of a line that leaves the space, or the layer, that is measured.
def unshielded(pairs, layer, blocked)
  lines = shapes_of(pairs.data).map { |pair| [pair, diagonal_of(pair.first, pair.second)] }
  zones = lines.filter_map { |_, line| line&.bbox&.enlarged(2, 2) }
  return lines.map(&:first) if zones.empty?
  within = piece_finder(layer.data & region_of(zones))
  clear = ->(line) { RBA::Edges.new(line).send(blocked, within.(line.bbox.enlarged(1, 1))).is_empty? }
  lines.filter_map { |pair, line| pair if !line || clear.(line) }
end

# From corner to corner, if two edges are parallel and do not lie across from each other.
def diagonal_of(first, second)
  return unless first.is_parallel?(second)
  second = second.swapped_points if first.d.sprod_sign(second.d) > 0
  return RBA::Edge.new(first.p2, second.p2) if first.d.sprod_sign(second.p2 - first.p2) > 0
  RBA::Edge.new(first.p1, second.p1) if first.d.sprod_sign(second.p1 - first.p1) < 0
end

# Without `transparent`, an edge of the polygon that a shape lies in would hide every pair.
def pairs_between(a, b, min)
  close_pairs(:separation, [a, b], min, transparent)
end

# Whether two parts of edges run one way along one line, but for the rounding of their ends.
def in_line?(*parts)
  short, long = parts.sort_by(&:length)
  (short.is_degenerate? || short.d.sprod_sign(long.d) > 0) && [short.p1, short.p2].any? { |point| long.distance_abs(point) <= 2 }
end

# A function from a box to those of the edges or polygons whose bounding boxes touch it.
def shape_finder(shapes)
  index = RBA::Layout.new
  cell = index.create_cell("EDGES")
  shapes.each { |shape| cell.shapes(index.layer(1, 0)).insert(shape) }
  ->(box) { cell.shapes(index.layer(1, 0)).each_touching(box).map { |shape| shape.edge || shape.polygon } }
end
