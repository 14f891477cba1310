# ---- Layers ----

# Merged at once: KLayout's selections would otherwise let a spike without area touch things.
def drawn(name)
  infos = indices_of(@run.layout, @run.layers[name]).map { |index| @run.layout.get_info(index) }
  (infos.map { |info| polygons(info) }.reduce(:+) || polygons).merged.tap do |layer|
    @run.bounds[name] = layer.data.bbox
  end
end

def any_shape?(name)
  indices_of(@run.layout, @run.layers[name]).any? do |index|
    @run.layout.each_cell.any? { |cell| !cell.shapes(index).is_empty? }
  end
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

def upright?(*layers)
  layers.all? { |layer| layer.data.non_rectilinear.is_empty? }
end

def slanted_edges(layer)
  edges = layer.polygons? ? layer.non_rectilinear.edges : layer
  edges_except(edges, ortho) { |edge| edge.dx == 0 || edge.dy == 0 }
end

# Leaves out the edges at some angles. KLayout misjudges those of long edges, so there the block decides.
def edges_except(edges, angles, &has_angle)
  long = 2**16
  rest = edges.with_length(0, long).without_angle(angles)
  exact = shapes_of(edges.with_length(long, nil).data).reject(&has_angle)
  exact.empty? ? rest : as_layer(flat_copy(rest.data).tap { |all| exact.each { |edge| all.insert(edge) } })
end

def wider(layer, width)
  layer.sized(-width / 2).sized(width / 2) & layer
end

def holes_of(layer)
  whole(layer).holes - layer
end

def extent_box(layer = nil)
  return layer.data.merged.bbox if layer
  (@run.layers.keys - @run.bounds.keys).each { |name| drawn(name).forget }
  @run.bounds.values.reduce(:+)
end

def extent_of(layer = nil)
  box = extent_box(layer)
  polygons.tap { |frame| frame.data.insert(box) unless box.empty? }
end

# KLayout's `&` and `-` can leave slanted pieces that touch in a point as two polygons.
def whole(layer)
  upright?(layer) ? layer : as_layer(layer.data.merged(false, 1))
end

# KLayout's own method can miss a contact in a single point of a slanted edge.
def interacting(layer, other, *counts)
  return layer.interacting(other, *counts) if upright?(layer, other)
  layer, other = whole(layer), whole(other)
  return layer.interacting(other) | layer.interacting(other.edges) if counts.empty?
  # To be counted, such a contact gets a patch.
  contacts = slanted_edges(layer).intersections(other.edges) + layer.edges.intersections(slanted_edges(other))
  patches = contacts.raw.extended(1, 1, 1, 1).outside(layer & other)
  layer.interacting(other | patches, *counts)
end

# In deep mode, KLayout's own method with a count loses the polygons that have no neighbour at all.
def not_interacting(layer, other, *counts)
  layer - interacting(layer, other, *counts)
end

def without_area(layer, relation, area)
  with_area(layer, relation, area, true)
end

# The whole numbers that compare so with a limit: the first of them, and the first past them.
def range_of(relation, limit)
  { "<" => [0, limit], "<=" => [0, limit + 1], "==" => [limit, limit + 1],
    ">=" => [limit, nil], ">" => [limit + 1, nil] }[relation]
end

def with_area(layer, relation, area, negate = false)
  as_layer(whole(layer).data.with_area(*range_of(relation, in_square_units(area)), negate))
end

def with_side(layer, side, relation, length, negate: false)
  method = side == :width ? :with_bbox_min : :with_bbox_max
  as_layer(whole(layer).data.send(method, *range_of(relation, in_units(length)), negate))
end

def labelled(layer, pattern, name, negate: false)
  # In KLayout's patterns, more characters than "*" and "?" have a meaning.
  glob = pattern.gsub(/[\[\]{}()\\,]/) { |character| "\\#{character}" }
  texts = indices_of(@run.layout, @run.layers[name]).map { |index| labels(@run.layout.get_info(index)).data.with_match(glob, false) }
  texts = texts.reduce(:+) || RBA::Texts.new
  own = whole(layer).data
  # KLayout takes a text on the top of a tip to be outside. The smallest square around it finds that.
  found = (own.interacting(texts) + own.non_rectilinear.overlapping(texts.polygons(1))).merged
  as_layer(negate ? own - found : found)
end

def grown_within(layer, frame, by, step)
  steps, rest = in_units(by).divmod(in_units(step))
  ([in_units(step)] * steps + [rest] - [0]).reduce(layer & frame) do |reached, length|
    grown = reached.sized(length)
    reached.forget
    (grown & frame).tap { grown.forget }
  end
end

# KLayout measures how far the outline turns at a corner, which is negative at a convex one.
def corners_of(layer, turn, angle, by)
  from, to, closed = { any: [0, 180, false], under: [90, 180, false], at: [90, 90, true], over: [0, 90, false] }[angle]
  ranges = { outer: [[-to, -from]], inner: [[from, to]], any: [[-to, -from], [from, to]] }[turn]
  polygons = whole(layer).data
  layer_of(ranges.map { |range| polygons.corners(*range, in_units(by), closed, closed) })
end
