# ---- Distances ----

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

# Without `transparent`, an edge of the polygon that a shape lies in would hide every pair.
def pairs_between(a, b, min)
  near(min, a, b) { |own, other| own.separation(other, min, transparent) }
end

def check_width(layer, min)
  # Not `outside_part`, for which a line that runs along an edge has left the layer.
  flag unshielded(near(min, whole(layer)) { |own| own.width(min) }, layer, :-)
end

def check_max_width(layer, max)
  flag wider(layer, max)
end

def check_max_length(layer, max)
  flag layer.with_bbox_max(in_units(max) + 1, nil)
end

def check_space(layer, min)
  # Shielding doubles the time, so only a layer with a close pair pays for it.
  return if near(min, layer) { |own| own.space(min, transparent) }.is_empty?
  flag unshielded(near(min, layer) { |own| own.space(min) }, layer, :inside_part)
end

def check_separation(a, b, min, allow = :nothing)
  return if a.is_empty? || b.is_empty?
  flag a & b if allow == :nothing || allow == :abutting
  flag tip_gaps(a, b, min) if allow == :nothing
  close = pairs_between(a, b, min)
  return flag close if allow == :nothing || close.is_empty?
  # Edge operations are slow, so they get only the polygons that come close at all.
  suspects = close.polygons(1)
  a_edges, b_edges = [[a, b], [b, a]].map do |layer, other|
    own = layer.interacting(suspects)
    allow == :crossing ? own.edges & (own - other).edges : own.edges - other
  end
  flag near(min) { a_edges.separation(b_edges, min) }
end

def check_part_space(part, layer, min)
  flag pairs_between(part, layer, min) unless part.is_empty?
end

# `enclosed` ignores what lies outside the outer layer.
def check_enclosure(inner, outer, min)
  return if inner.is_empty?
  return flag inner - outer if min == 0
  if upright?(inner, outer)
    # A square margin holds the round one, and one Boolean is far cheaper than measuring.
    bare = inner.sized(min) - outer
    return if bare.is_empty?
    inner = inner.interacting(bare.sized(min))
    flag inner & bare
  else
    flag inner - outer
  end
  flag near(min, inner, outer) { |own, other| own.enclosed(other, min, transparent) }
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

def check_extension(layer, past, min, overlap = layer & past)
  return if overlap.is_empty?
  leaving = ending = overlap
  if upright?(layer, past)
    # Most overlaps have no edge of the layer just ahead and no corner of it, and to ask that is cheap.
    close = near(min, layer, past) { |own, other| own.enclosing(other, min, projection, transparent, projection_limits(1, nil)) }
    leaving = overlap.interacting(close.polygons(1))
    ending = overlap.interacting(layer.corners(-180.0..-0.001).raw)
  end
  check_exits(layer, leaving.edges & past.edges, min, upright?(leaving)) unless leaving.is_empty?
  return if ending.is_empty?
  ends = ending.interacting(ending.corners(-180.0..-0.001).raw.inside(past))
  flag not_interacting(ends, (ends.sized(1) & past) - layer, 2) unless ends.is_empty?
end

def check_exits(layer, exits, min, upright)
  unless upright
    slanted = exits.without_angle(0).without_angle(90)
    exits = exits.with_angle(0) + exits.with_angle(90)
    # The strip beyond a slanted edge has rounded corners, so it is drawn short and the rest measured.
    flag slanted.with_length(8, nil).extended(-2, -2, [in_units(min) - 2, 1].max, 0) - layer
    flag slanted.enclosed(layer.edges, min, projection, projection_limits(1, nil))
  end
  flag exits.extended_out(min) - layer
end
