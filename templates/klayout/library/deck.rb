# ---- Choosing and running the rules ----

DeckRule = Struct.new(:id, :description, :groups, :needs, :body)
DeckText = Struct.new(:title, :units_per_um, :parameters, :layers, :not_masks, :layer_names, :definitions, :nets, :rules)

# The rules above run in this. A bare name is a layer or a list of connections, and any other call goes to the handler.
class DeckScope < BasicObject
  def initialize(&handler)
    @handler = handler
  end

  def method_missing(name, *values, **named, &block)
    @handler.(name, values, named, block)
  end
end

def run_deck(statements)
  reports.each { |path| remove_old_report(path) }
  deck = read_deck(statements)
  deck.parameters.each do |name, value|
    given = setting(name)
    raise "this deck is for #{name}=#{value}, not #{one_line(given)}: build one for that variant" if given && given != value
  end
  rules = chosen_rules(deck.rules)
  start_deck(deck.title, deck.units_per_um, deck.layers, deck.not_masks)

  layers = {}
  scope = DeckScope.new do |name, values, named, block|
    next scope.instance_exec(&deck.nets[name]) if values.empty? && deck.nets[name]
    names, body = deck.definitions[name] if values.empty?
    next send(name, *values, **named, &block) unless body
    layers.merge!(names.zip(scope.instance_exec(&body).then { |made| names.one? ? [made] : made }).to_h) unless layers.key?(name)
    layers[name]
  end
  # A rule cannot fail where a layer that it needs has no shape, so its layers are not computed.
  absent = deck.layer_names.reject { |_, name| any_shape?(name) }.keys
  rules.each { |rule| rule.body = nil if (rule.needs & absent).any? }
  unused = last_uses(deck, rules)
  rules.each do |rule|
    report_rule(rule.id, rule.description) { scope.instance_exec(&rule.body) if rule.body }
    unused.fetch(rule.id, []).each { |name| layers.delete(name).then { |layer| layer.forget if layer.respond_to?(:forget) } }
  end
  finish_deck(deck.rules.size - rules.size)
end

def read_deck(statements)
  deck = DeckText.new(nil, nil, {}, {}, [], {}, {}, {}, [])
  DeckScope.new do |word, (first, *rest), named, block|
    case word
    when :technology then deck.title, deck.units_per_um = first, *rest
    when :parameter then deck.parameters[first] = rest.first
    when :let then [first, *rest].then { |names| names.each { |name| deck.definitions[name] = [names, block] } }
    when :nets then deck.nets[first] = block
    when :rule then deck.rules << DeckRule.new(first, rest[0], rest[1] || [], named[:needs] || [], block)
    when :mask, :marker
      name, *deck.layers[rest.first] = rest
      deck.not_masks << name if word == :marker
      deck.layer_names[first] = name
      deck.definitions[first] = [[first], proc { drawn(name) }]
    else raise "#{word} can stand only inside a rule or a let"
    end
  end.instance_exec(&statements)
  deck
end

# The text that -rd gave to any of these names, or nil.
def setting(*names)
  given = names.map { |name| eval("$#{name}") if global_variables.include?(:"$#{name}") }
  given = given.grep(String).reject(&:empty?).uniq
  raise "#{names.join(' and ')} mean the same, but have different values" if given.size > 1
  given.first
end

def switch(name)
  value = setting(name)
  raise "#{name} must be true or false, not #{one_line(value)}" unless value.nil? || value.match?(/\A(true|false|1|0)\z/i)
  value&.match?(/\A(true|1)\z/i)
end

def chosen_rules(all)
  own = %w[input report report_file top topcell mode run_mode threads thr rules variant]
  off = all.flat_map(&:groups).uniq.select { |group| switch("no_#{group}") || (!own.include?(group) && switch(group) == false) }
  patterns = setting("rules")&.split(",")&.map(&:strip) || ["*"]
  # A misspelt id must not pass as clean.
  stray = patterns.find { |pattern| all.any? && all.none? { |rule| File.fnmatch?(pattern, rule.id) } }
  raise "no rule matches #{one_line(stray)}" if stray
  chosen = all.select { |rule| (rule.groups & off).empty? && patterns.any? { |pattern| File.fnmatch?(pattern, rule.id) } }
  raise "the switches leave no rule to check" if chosen.empty? && all.any?
  puts "SKIPPED #{all.size - chosen.size} rules#{", as these groups are off: #{off.join(', ')}" if off.any?}" if chosen.size < all.size
  chosen
end

# By rule id, the layers that no later rule needs. A rehearsal, in which nothing is computed, shows what each rule reads.
def last_uses(deck, rules)
  last = {}
  current = nil
  stand_in = DeckScope.new { stand_in }
  scope = DeckScope.new do |name, values|
    scope.instance_exec(&deck.nets[name]) if values.empty? && deck.nets[name]
    names, body = deck.definitions[name] if values.empty?
    if body
      scope.instance_exec(&body) unless last.key?(name)
      names.each { |each| last[each] ||= current }
      last[name] = current
    end
    stand_in
  end
  rules.each do |rule|
    current = rule.id
    scope.instance_exec(&rule.body) if rule.body
  end
  last.keys.group_by(&last)
end
