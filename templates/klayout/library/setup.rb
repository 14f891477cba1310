require "etc"

# ---- Set-up and report ----

DeckRun = Struct.new(:mode, :layout, :top, :layers, :rdb, :cell, :category, :seen, :markers, :gaps, :bounds, :masks)

# Reads the layout and refuses one that could only give a false "clean".
def start_deck(title, units_per_um, layers, not_masks)
  masks = layers.keys - not_masks
  mode = (setting("mode", "run_mode") || "flat").sub(/\Atiling\z/, "tiled")
  raise "mode must be flat, deep or tiled, not #{mode.inspect}" unless %w[flat deep tiled].include?(mode)
  count = setting("threads", "thr") || Etc.nprocessors.to_s
  raise "threads must be a number above 0, not #{count.inspect}" unless count =~ /\A[1-9]\d{0,3}\z/

  layout, top = read_layout
  keep_only(layout, top)
  require_known_layers(layout, top, layers.values.flatten)
  # A unit that divides both the layout's and the rules', so that no value is rounded.
  # Some writers store the layout's unit in single precision.
  own = layout.dbu.rationalize(layout.dbu * 1e-7)
  layout.dbu = own.to_f
  own /= 2 if slanted?(layout) # Two diagonals may cross halfway between the layout's points.
  source(top)
  dbu(Rational((own.numerator * units_per_um).gcd(own.denominator), own.denominator * units_per_um).to_f)
  if top.dbbox.then { |box| [box.left, box.bottom, box.right, box.top].map(&:abs).max } / dbu > 2**30
    raise "the layout reaches too far from the origin for 32-bit coordinates in units of #{dbu} um"
  end
  threads(count.to_i)
  deep if mode == "deep"

  rdb = RBA::ReportDatabase.new(title)
  rdb.description = title
  rdb.top_cell_name = one_line(top.name)
  rdb.original_file = one_line($input.to_s)
  @run = DeckRun.new(mode, layout, top, layers, rdb, rdb.create_cell(rdb.top_cell_name), nil, nil, 0, [], {}, masks)
end

# KLayout's texts come as bytes. XML cannot hold some characters, and a line end would forge a log line.
def one_line(text)
  text.dup.force_encoding("UTF-8").scrub.gsub(/[[:cntrl:]\u2028\u2029\uFFFE\uFFFF]/, " ")
end

# KLayout would take a name that starts with "pipe:" for a command.
def as_file(path)
  path.b.match?(/\A(\w\w+)?:/) ? "./#{path}" : path
end

# Some flows name the report twice.
def reports
  [setting("report"), setting("report_file")].compact.uniq
end

# A run that fails must not leave an earlier run's report to be taken for its own.
def remove_old_report(path)
  return unless File.file?(path)
  is_report = path =~ /\.lyrdb(\.gz)?\z/ || (File.binread(path, 200) || "<report-database").include?("<report-database")
  raise "#{path} is no report, so it is not overwritten" if !is_report || ($input && File.identical?(path, $input))
  File.delete(path)
end

# KLayout would replace a cell that came from a library with the installed library's cell of that
# name. A library that belongs to another technology is not consulted, so the file's own cell counts.
def without_libraries
  libraries = RBA::Library.library_ids.filter_map { |id| RBA::Library.library_by_id(id) }
  before = libraries.map { |library| [library, library.technologies] }
  libraries.each { |library| library.technology = "(hidden during DRC)" }
  yield
ensure
  before&.each do |library, technologies|
    library.clear_technologies
    technologies.each { |technology| library.add_technology(technology) }
  end
end

def read_layout
  layout = RBA::Layout.new(true)
  name = setting("top", "topcell")
  if $input
    without_libraries { layout.read(as_file($input)) }
  else
    view = RBA.const_defined?(:CellView) && RBA::CellView.active
    raise "no layout: open one, or give -rd input=FILE" unless view && view.is_valid?
    layout.assign(view.layout)
    name ||= view.cell.name
  end
  tops = layout.top_cells.map { |cell| one_line(cell.name) }.sort
  raise "the layout has no cells" if tops.empty?
  raise "the layout has several top cells; choose one of: #{tops.join(', ')}" if !name && tops.size > 1
  top = name ? layout.cell(name.to_s) : layout.top_cell
  raise "the layout has no cell named #{one_line(name.to_s)}; its top cells are: #{tops.join(', ')}" unless top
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
  puts "NOTE layers that the technology does not know are not checked: #{one_line(names)}" unless names.empty?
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
def report_rule(id, description)
  @run.category = @run.rdb.create_category(id)
  @run.category.description = description
  @run.seen = {}
  yield
  puts "FOUND #{id}: #{@run.seen.size}" unless @run.seen.empty?
end

def unchecked(reason)
  @run.category.description = "UNCHECKED (#{reason}) #{one_line(@run.category.description)}"
  @run.gaps |= [@run.category.name]
  puts "UNCHECKED #{@run.category.name}: #{reason}"
end

# Markers are listed flat, in the top cell's coordinates, and once each, so that all modes read alike.
def flag(markers)
  return markers.parts.each { |part| flag part } if markers.is_a?(EdgeLayer)
  markers = markers.data if markers.respond_to?(:data)
  markers = markers.merged if markers.is_a?(RBA::Region)
  to_um = RBA::CplxTrans.new(dbu)
  (markers.is_a?(Array) ? markers : shapes_of(markers)).each do |marker|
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

# From KLayout 0.30 on, a layer yields shapes with properties, which many methods refuse or misread.
def shapes_of(data)
  flat_copy(data).each.map { |shape| shape.respond_to?(:downcast) ? shape.downcast : shape.dup }
end

# Only a run that gets here writes a report, and prints the last line.
def finish_deck(skipped)
  # Another technology's numbers may all fall on marker layers, which few rules read.
  has_mask = ->(name) { !(@run.bounds[name] || drawn(name).data.bbox).empty? }
  unless @run.markers > 0 || @run.masks.empty? || @run.masks.any?(&has_mask)
    raise "#{@run.top.name} has no polygon on any of the technology's mask layers"
  end
  rdb = @run.rdb
  rdb.description += " (unchecked: #{@run.gaps.join(', ')})" unless @run.gaps.empty?
  rdb.description += " (#{skipped} rules switched off)" if skipped > 0
  reports.each do |report|
    path = as_file(report)
    partial = File.join(File.dirname(path), ".#{Process.pid}.#{File.basename(path)}")
    direct = File.exist?(path) # A device or a pipe.
    rdb.save(direct ? path : partial)
    File.rename(partial, path) unless direct
  end
  view = RBA.const_defined?(:LayoutView) && RBA::LayoutView.current
  view.show_rdb(view.add_rdb(rdb), view.active_cellview_index) if view
  puts "DONE #{@run.markers} markers, #{@run.gaps.size} rules unchecked"
end
