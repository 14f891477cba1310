# ---- Shapes and density ----

def check_size(layer, short, long)
  flag layer.non_rectangles
  flag layer.without_bbox_min(short)
  flag layer.without_bbox_max(long)
end

def check_grid(layer, step)
  flag layer.ongrid(step)
end

def check_angle(layer, degrees)
  edges = slanted_edges(layer)
  flag degrees == 45 ? edges_except(edges, diagonal) { |edge| edge.dx_abs == edge.dy_abs } : edges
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
    breaks?(covered.(each), bound, ratio * (side * side - excluded.(each)))
  end
  flag failed
end

def check_coverage(layer, bound, ratio, per: nil, boundary: nil)
  return check_areas_on(per, layer, bound) { |frame| ratio * frame.area2 } if per
  box = boundary && !boundary.is_empty? ? extent_box(boundary) : die_box
  within = (box + layer.data.bbox) == box ? layer : layer & as_layer(RBA::Region.new(box))
  flag [box] if breaks?(double_area(within.data), bound, ratio * 2 * box.width * box.height)
end

def check_total_area(layer, bound, area, per: nil, boundary: nil)
  limit = 2 * in_square_units(area)
  return check_areas_on(per, layer, bound) { limit } if per
  flag [boundary_box(boundary)] if breaks?(double_area(layer.data), bound, limit)
end

# The block gives the limit for a polygon of `frames`, as twice an area.
def check_areas_on(frames, layer, bound)
  return if frames.is_empty?
  part_on = part_finder(layer & frames)
  flag(polygons_of(frames).select { |frame| breaks?(double_area(part_on.(frame)), bound, yield(frame)) })
end

# A frame on a layer that the technology does not have may be all that outlines the die.
def die_box
  layout = @run.top.layout
  layout.layer_indexes.reduce(extent_box) do |box, index|
    next box if box + @run.top.dbbox_per_layer(index).to_itype(dbu) == box
    box + RBA::Region.new(@run.top.begin_shapes_rec(index)).merged.bbox.to_dtype(layout.dbu).to_itype(dbu)
  end
end

def boundary_box(boundary)
  boundary && !boundary.is_empty? ? extent_box(boundary) : extent_box
end

def breaks?(value, bound, limit)
  bound == :min ? value < limit : value > limit
end

# Twice the area is a whole number on slanted polygons too.
def double_area(region)
  merged = region.merged
  2 * merged.rectilinear.area + shapes_of(merged.non_rectilinear).sum(&:area2)
end

def polygons_of(layer)
  shapes_of(whole(layer).data.merged)
end

# For a layer that lies within another: a function from a polygon of that to the part on it.
def part_finder(layer)
  index = RBA::Layout.new
  cell = index.create_cell("PARTS")
  cell.shapes(index.layer(1, 0)).insert(flat_copy(layer.data.merged))
  lambda do |frame|
    near = RBA::Region.new(cell.begin_shapes_rec_overlapping(index.layer(1, 0), frame.bbox))
    frame.is_box? && (frame.bbox + near.bbox) == frame.bbox ? near : near.overlapping(RBA::Region.new(frame))
  end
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
