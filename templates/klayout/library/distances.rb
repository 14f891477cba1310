# ---- Distances ----

def check_width(layer, min)
  # Not `outside_part`, for which a line that runs along an edge has left the layer.
  pairs = unshielded(close_pairs(:width, [whole(layer)], min), layer, :-)
  # KLayout 0.30 also pairs edges that meet in a point with their backs to each other. That is a space.
  flag(pairs.reject { |pair| [pair.first, pair.second].permutation.any? { |dot, edge| dot.is_degenerate? && edge.contains?(dot.p1) } })
end

def check_max_length(layer, max)
  flag layer.with_bbox_max(in_units(max) + 1, nil)
end

def narrow_spaces(layer, min)
  unshielded(close_pairs(:space, [layer], min), layer, :inside_part)
end

def check_space(layer, min)
  # Shielding doubles the time, so only a layer with a close pair pays for it.
  flag narrow_spaces(layer, min) unless close_pairs(:space, [layer], min, transparent).is_empty?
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
  flag close_pairs(:separation, [a_edges, b_edges], min)
end

# An edge of the part can lie inside the layer. So a pair counts only where the layer's edge borders a gap that is too narrow.
def check_part_space(part, layer, min)
  return if part.is_empty?
  close = pairs_between(part, layer, min)
  return if close.is_empty?
  gaps = narrow_spaces(layer.interacting(close.polygons(1).sized(min)), min)
  # Edges that meet end to end have no space between them but that point.
  end_to_end = ->(pair) { pair.first.is_parallel?(pair.second) && pair.first.intersect?(pair.second) }
  corners, borders = gaps.partition(&end_to_end).map { |some| shape_finder(some.flat_map { |gap| [gap.first, gap.second] }) }
  flag(shapes_of(close.data).select do |pair|
    edge, finder = end_to_end.(pair) ? [pair.first, corners] : [pair.second, borders]
    finder.(edge.bbox).any? { |border| in_line?(border, edge) }
  end)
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
  flag close_pairs(:enclosed, [inner, outer], min, transparent)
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
    close = close_pairs(:enclosing, [layer, past], min, transparent, straight_across: true)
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
    slanted = slanted_edges(exits)
    exits -= slanted
    # The strip beyond a slanted edge has rounded corners, so it is drawn short and the rest measured.
    flag slanted.with_length(8, nil).extended(-2, -2, [in_units(min) - 2, 1].max, 0) - layer
    flag close_pairs(:enclosed, [slanted, layer.edges], min, straight_across: true)
  end
  flag exits.extended_out(min) - layer
end

# No polygon of `a` touches `b`. With `within`, both lie on that layer, and only pairs on one polygon of it count.
def check_nearest(a, b, max, within = nil)
  return if a.is_empty?
  return flag far_from(polygons_of(a), b.data, in_units(max)) unless within
  own, targets = [a, b].map { |layer| part_finder(layer) }
  polygons_of(within.overlapping(a)).each do |frame|
    flag far_from(polygons_of(as_layer(own.(frame))), targets.(frame), in_units(max))
  end
end

def far_from(polygons, targets, reach)
  edges_in = shape_finder(shapes_of(targets.edges))
  polygons.reject do |polygon|
    own = polygon.each_edge.map(&:dup)
    edges_in.(polygon.bbox.enlarged(reach, reach)).any? do |other|
      own.any? { |edge| [[edge, other.p1], [edge, other.p2], [other, edge.p1]].any? { |pair| reaches?(*pair, reach) } }
    end
  end
end

def reaches?(edge, point, reach)
  x, y, dx, dy = point.x - edge.x1, point.y - edge.y1, edge.dx, edge.dy
  along, square = x * dx + y * dy, dx * dx + dy * dy
  return x * x + y * y <= reach**2 if along <= 0
  along >= square ? (x - dx)**2 + (y - dy)**2 <= reach**2 : (x * dy - y * dx)**2 <= reach**2 * square
end
