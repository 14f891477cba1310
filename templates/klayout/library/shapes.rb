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
