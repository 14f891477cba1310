# ---- Layers of edges ----

# KLayout is exact on Manhattan edges, and rounds the lengths and distances of slanted ones, so the two
# kinds are kept apart. Each is a list of merged RBA::Edges, and the slanted ones are always flat. A list
# has two only if edges lie on each other in opposite directions, which would cancel out in one.
EdgeLayer = Struct.new(:manhattan, :slanted) do
  def initialize(*kinds)
    super(*kinds.map { |parts| parts.reject(&:is_empty?) })
  end

  def parts
    manhattan + slanted
  end

  # The block gets each part and its kind. Its result must be merged.
  def map_parts
    EdgeLayer.new(*members.map { |kind| self[kind].map { |part| yield part, kind } })
  end

  # Other layers may share the parts, so those are left to the garbage collector.
  def forget
    each(&:clear)
  end
end

def edges_from(list)
  RBA::Edges.new.tap { |edges| list.each { |edge| edges.insert(edge) unless edge.is_degenerate? } }.merged
end

def square_length(edge)
  edge.dx**2 + edge.dy**2
end

def sorted_edges(list)
  EdgeLayer.new(*list.partition { |edge| edge.dx == 0 || edge.dy == 0 }.map { |some| [edges_from(some)] })
end

def edges_of(layer)
  return EdgeLayer.new([layer.data.edges], []) if upright?(layer)
  # A tip that touches a side cuts it in two, and merging joins those again.
  edges = whole(layer).edges
  slanted = slanted_edges(edges).data
  EdgeLayer.new([(edges.data - slanted).merged], [flat_copy(slanted).merged])
end

def ends_of(layer, width, length)
  width, length = in_units(width), in_units(length)
  polygons = whole(layer).data
  corners = polygons.rectilinear.corners_edge_pairs(-90, -90).with_length(0, width, false)
  # A corner is a pair of edges, and KLayout cannot ask for the length of only one of them.
  groups = [[corners.with_length(length, nil, false), 0, [length, width].min],
            [corners.with_length_both(length, nil, false), length, width]]
  ends = groups.filter_map do |pairs, from, to|
    [pairs.first_edges, pairs.second_edges].map { |edges| edges.with_length(from, to, false) }.reduce(:&) if from < to
  end
  edge_union(EdgeLayer.new([ends.reduce(:+).merged], []), slanted_ends(polygons.non_rectilinear, width, length))
end

def slanted_ends(polygons, width, length)
  corners = shapes_of(polygons.corners_edge_pairs(-91, -89).with_length(0, width + 1, false))
  corners = corners.map { |pair| [pair.first, pair.second] }.select { |a, b| a.dx * b.dx + a.dy * b.dy == 0 }
  ends = [corners, corners.map(&:reverse)].map do |pairs|
    pairs.filter_map { |edge, side| edge if square_length(edge) < width**2 && square_length(side) >= length**2 }
  end
  sorted_edges(ends.reduce(:&))
end

def edge_union(a, b)
  EdgeLayer.new(*EdgeLayer.members.map { |kind| joined_parts(a[kind] + b[kind]) })
end

def joined_parts(parts)
  return parts if parts.size < 2
  return [parts.reduce(:+).merged] if parts.size == 2 && parts.reduce(:&).is_empty?
  parts.flat_map { |part| shapes_of(part) }.partition { |edge| ([edge.dx, edge.dy] <=> [0, 0]) > 0 }.map { |some| edges_from(some) }
end

# `where` is :inside, :outside or :along. `other` has polygons or edges.
def edge_part(edges, other, where, negate: false)
  return along(edges, other.is_a?(EdgeLayer) ? other : edges_of(other), negate) if where == :along
  if other.is_a?(EdgeLayer)
    return along(edges, where == :outside ? other : EdgeLayer.new([], []), negate == (where == :inside))
  end
  method = { inside: %i[inside_part outside_part], outside: %i[- &] }[where][negate ? 1 : 0]
  polygons = other.data.merged
  edges.map_parts do |part|
    next part.send(method, polygons).merged unless where == :inside && part.is_deep?
    # In deep mode, KLayout's own method overlooks the polygons around an edge that bounds its cell.
    inside = (part & polygons) - polygons.edges
    (negate ? part - inside : inside).merged
  end
end

def along(edges, other, negate)
  edges.map_parts do |part, kind|
    next (part & other[kind].first).merged if !negate && other[kind].size == 1
    rest = other[kind].reduce(part, :-)
    (negate ? rest : part - rest).merged
  end
end

def edges_touching(edges, other, negate: false)
  others = other.is_a?(EdgeLayer) ? other.parts : [other.data]
  # KLayout can miss a contact between an edge and a polygon in a single point of a slant.
  others << other.data.edges unless other.is_a?(EdgeLayer) || (edges.slanted.empty? && upright?(other))
  edges.map_parts do |part|
    next part.interacting(others.first) if !negate && others.size == 1
    rest = others.reduce(part, :not_interacting)
    negate ? rest : (part - rest).merged
  end
end

def edges_with_length(edges, relation, length, negate: false)
  limit = in_units(length)
  edges.map_parts do |part, kind|
    next part.with_length(*range_of(relation, limit), negate) if kind == :manhattan
    edges_from(shapes_of(part).select { |edge| square_length(edge).send(relation, limit**2) != negate })
  end
end

def edges_at(edges, degrees, negate: false)
  return negate ? EdgeLayer.new([], edges.slanted) : EdgeLayer.new(edges.manhattan, []) if degrees == 90
  return edges.map_parts { |part| part.with_angle(0, negate) } if degrees == 0
  slanted = edges.slanted.map { |part| edges_from(shapes_of(part).select { |edge| (edge.dx_abs == edge.dy_abs) != negate }) }
  EdgeLayer.new(negate ? edges.manhattan : [], slanted)
end

def layer_of(regions)
  as_layer((regions.reduce(:+) || polygons.data).merged)
end

def strips_of(edges, toward, by)
  layer_of(edges.parts.map { |part| part.send(toward == :outward ? :extended_out : :extended_in, in_units(by)) })
end

# ---- Edges that face each other ----

# KLayout's check between two sets of edges. Where they are the same, it gives each pair only once.
def facing_pairs(own, other, side, reach, *options)
  return own.send("#{side}_check", reach, *options) if own.equal?(other) && side != :overhang
  method = { space: :separation_check, width: :overlap_check, overhang: :inside_check }[side]
  own.send(method, own.equal?(other) ? other.dup : other, reach, *options)
end

# The stretches of Manhattan edges that lie across from each other for more than `run`, closer than `reach`.
def manhattan_across(own, other, side, reach, run = 0)
  facing_pairs(own, other, side, reach, false, RBA::Edges::Projection, nil, run + 1, nil)
end

# Pairs of whole slanted edges that are parallel, among which are all that come within `reach`.
def slanted_parallels(own, other, side, reach)
  # KLayout divides by an edge's rounded length, so a short edge seems to be farther away than it is.
  shortest = [1, 4, 16, 64].find { |length| [own, other].any? { |edges| !edges.with_length(0, 4 * length, false).is_empty? } }
  pairs = facing_pairs(own, other, side, reach + reach / (2 * (shortest || 256)) + 2, true, RBA::Edges::Euclidian, 1)
  shapes_of(pairs).map { |pair| [pair.first, pair.second] }.select { |a, b| a.dx * b.dy == a.dy * b.dx }
end

# As `manhattan_across`, as a list of pairs of edges whose distance compares so with `limit`.
def slanted_across(own, other, side, relation, limit, run = 0)
  slanted_parallels(own, other, side, limit).filter_map do |a, b|
    square = square_length(a)
    next unless ((b.x1 - a.x1) * a.dy - (b.y1 - a.y1) * a.dx).pow(2).send(relation, limit**2 * square)
    from, to = shadow(a, b)
    [stretch(a, from, to), stretch(b, *shadow(b, a))] if (to - from)**2 * square > run**2
  end
end

# Where another edge begins and ends beside an edge, as fractions of that.
def shadow(edge, other)
  [other.p1, other.p2].map do |point|
    Rational((point.x - edge.x1) * edge.dx + (point.y - edge.y1) * edge.dy, square_length(edge)).clamp(0, 1)
  end.sort
end

def stretch(edge, from, to)
  RBA::Edge.new(*[from, to].flat_map { |at| [edge.x1 + at * edge.dx, edge.y1 + at * edge.dy].map { |value| (value + 0.5r).floor } })
end

def edges_facing(edges, others, side, relation, distance)
  limit = in_units(distance)
  edges.map_parts do |own, kind|
    found = others[kind].map do |other|
      both = own.equal?(other) && side != :overhang
      if kind == :manhattan
        manhattan_across(own, other, side, range_of(relation, limit).last).send(both ? :edges : :first_edges)
      else
        pairs = slanted_across(own, other, side, relation, limit)
        edges_from(both ? pairs.flatten : pairs.map(&:first))
      end
    end
    (found.reduce(:+) || RBA::Edges.new).merged
  end
end

def gaps_between(a, b, relation, distance)
  limit = in_units(distance)
  manhattan = a.manhattan.product(b.manhattan).map do |own, other|
    manhattan_across(own, other, :space, range_of(relation, limit).last).extents
  end
  slanted = a.slanted.product(b.slanted).map do |own, other|
    pairs = slanted_across(own, other, :space, relation, limit)
    region_of(pairs.map { |first, second| [first.p1, first.p2, second.p1, second.p2] })
  end
  layer_of(manhattan + slanted)
end

def check_edges(a, b, side, min)
  reach = in_units(min)
  # Newer versions would also pair two edges that touch with their backs to each other.
  zero = :IncludeZeroDistanceWhenCollinearAndTouching
  options = RBA::Edges.const_defined?(zero) ? [false, RBA::Edges::Euclidian, nil, nil, nil, RBA::Edges.const_get(zero)] : []
  pairs = a.parts.product(b.parts).flat_map { |own, other| shapes_of(facing_pairs(own, other, side, reach, *options)) }
  a.slanted.product(b.slanted).flat_map { |own, other| slanted_parallels(own, other, side, reach) }.each do |first, second|
    parts = [part_near(first, second, reach), part_near(second, first, reach)]
    pairs << RBA::EdgePair.new(*parts) if parts.all?
  end
  # An edge that only continues the cover's edge does not lie under it.
  pairs.reject! { |pair| continues?(pair.first, pair.second) || continues?(pair.second, pair.first) } if side == :overhang
  flag pairs
end

def continues?(edge, other)
  edge.p1 == other.p2 && edge.dx * other.dy == edge.dy * other.dx
end

def check_run(a, b, side, min, run)
  reach, run = in_units(min), in_units(run)
  a.manhattan.product(b.manhattan).each { |own, other| flag manhattan_across(own, other, side, reach, run) }
  a.slanted.product(b.slanted).each do |own, other|
    flag(slanted_across(own, other, side, "<", reach, run).map { |pair| RBA::EdgePair.new(*pair) })
  end
end
