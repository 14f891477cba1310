# KLayout loads this before a hand-written deck, so that the deck's findings land in a known folder,
# whatever path it names and also if it names none.
module RulecAudit
  def self.path(suffix)
    @count = (@count || 0) + 1
    File.join($rulec_folder, "found#{@count}.#{suffix}")
  end

  def report(description, _path = nil, *rest, &block)
    super(description, RulecAudit.path("lyrdb"), *rest, &block)
  end

  def new_report(description, _path = nil, *rest, &block)
    super(description, RulecAudit.path("lyrdb"), *rest, &block)
  end

  def target(_path, *rest, &block)
    super(RulecAudit.path("gds"), *rest, &block)
  end

  def new_target(_path, *rest, &block)
    super(RulecAudit.path("gds"), *rest, &block)
  end
end

DRC::DRCEngine.prepend(RulecAudit)

# In deep mode a report places each marker in one copy of its cell, or of a variant that the layout
# does not have. Flat markers need no placing. A deck may wrap this method in turn, so it is not prepended.
class DRC::DRCLayer
  alias_method :rulec_output, :output

  def output(*args)
    kept = @data
    @data = kept.dup.flatten if kept.respond_to?(:is_deep?) && kept.is_deep? && !kept.is_empty?
    rulec_output(*args)
  ensure
    @data = kept
  end
end
